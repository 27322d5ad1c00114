# make          builds build/nfsh
# make check    runs the tests; make check-long adds the slow ones
# make check-asan  and check-tsan run them under a sanitizer; make check-flint3 against FLINT 3
# make coverage runs them and reports the lines of C that they reach
# make lint     runs the formatter, the linters and the layer check
# make bench    times nfsh beside gp and Sage; make bench-long adds the slow parts
# make bench-release  times it beside the last release
# make install  and uninstall honour PREFIX and DESTDIR; make deps installs what a build needs
# make dist     and make deb write a tarball and a Debian package into build/
# ONLY=word narrows a check or bench to the parts with that word in their name; a check takes several.
# WERROR=1 turns warnings into errors. BUILD=dir builds elsewhere.
# ASSERT=1 turns the assertions on. The tests always have them, and the benchmarks never; where ASSERT
# says otherwise, they build in a folder of their own, build/assert or build/plain.

BUILD ?= build
CFLAGS ?= -O3 -g
PREFIX ?= /usr/local
PKG_CONFIG ?= pkg-config
TAR ?= $(if $(shell command -v gtar),gtar,tar)
SYSTEM := $(shell uname -s)

# Homebrew's headers are off the compiler's path, and macOS's own Readline is another library.
ifeq ($(SYSTEM),Darwin)
BREW := $(shell brew --prefix 2>/dev/null)
override CPPFLAGS += $(if $(BREW),-isystem $(BREW)/opt/readline/include -isystem $(BREW)/include)
override LDFLAGS += $(if $(BREW),-L$(BREW)/opt/readline/lib -L$(BREW)/lib)
endif

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wcast-qual \
	-Wformat=2 -Wmissing-prototypes -Wstrict-prototypes -Wundef -Wvla -Wwrite-strings \
	$(if $(WERROR),-Werror)

LUA_PACKAGE := $(firstword $(foreach name,lua5.4 lua-5.4 lua54 lua,\
	$(shell $(PKG_CONFIG) --exists $(name) && echo $(name))))
LUA_CFLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(LUA_PACKAGE)))
LUA_LIBS := $(shell $(PKG_CONFIG) --libs $(LUA_PACKAGE))

# FLINT 3 holds Arb; with FLINT 2.9 it is a library of its own. Off Debian, set ARB_LIBS=-larb.
FLINT_MAJOR := $(shell echo __FLINT_VERSION | $(CC) $(CPPFLAGS) -include flint/flint.h -E -P - | tail -n 1)
ARB_LIBS ?= $(if $(filter 2,$(FLINT_MAJOR)),-lflint-arb)
CORE_LIBS := -lflint $(ARB_LIBS) -lmpfr -lgmp -lsqlite3 -lz -lm -pthread \
	$(if $(filter Darwin,$(SYSTEM)),-liconv)

# Only POSIX 2008 is declared, so a call of anything else does not compile; src/base/system.c holds
# what must go beyond it. macOS and the BSDs would hide even SIGWINCH, so they keep their default.
FEATURES := $(if $(filter Darwin %BSD,$(SYSTEM)),,-D_XOPEN_SOURCE=700)

# The error arguments in man/methods/floating-point.md assume IEEE arithmetic: never add -ffast-math.
LANGUAGE := -std=c11 $(FEATURES) -Werror=implicit-function-declaration -fno-math-errno -pthread \
	-Isrc $(LUA_CFLAGS)
COMPILE = $(CC) $(LANGUAGE) $(if $(ASSERT),-DNFSH_ASSERT) $(CPPFLAGS) $(CFLAGS) -MMD -MP

SOURCES := $(sort $(shell find src -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/lua_modules.o
CORE_OBJECTS := $(filter-out $(BUILD)/src/bind/% $(BUILD)/src/shell/% %/lua_modules.o,$(OBJECTS))
LUA_MODULES := $(sort $(shell find lua/nfsh -name '*.lua'))

TEST_SOURCES := $(sort $(wildcard tests/core/*/*.c))
TEST_PROGRAMS := $(TEST_SOURCES:%.c=$(BUILD)/%)
TEST_KERNEL := $(BUILD)/tests/support/eight_lanes.o
ALL_TESTS := $(TEST_PROGRAMS) $(sort $(wildcard tests/lua/*/*.lua))
CHOSEN_TESTS := $(foreach test,$(ALL_TESTS),$(if $(strip $(foreach word,$(or $(ONLY),/),$(findstring $(word),$(test)))),$(test)))
BENCHES := bench bench-long bench-release
RELEASE := f1d559b
RELEASE_PROGRAM ?= $(BUILD)/release-$(RELEASE)/build/nfsh
LINTS := lint-format lint-c lint-lua lint-shell lint-layers
C_FILES := $(sort $(shell find src tests scripts -name '*.[ch]'))
SHELL_FILES := $(filter-out %.lua %.c %.g,$(wildcard scripts/* .ci/run))
TIDY_TARGETS := $(addprefix tidy/,$(filter %.c,$(C_FILES)))

.PHONY: all test-programs check check-long check-asan check-tsan check-flint3 coverage lint format \
	reference groups clean deps install uninstall dist deb $(BENCHES) $(LINTS) $(TIDY_TARGETS)
.DELETE_ON_ERROR:

all: $(BUILD)/nfsh

# FLINT goes first: the loader resolves its many symbols by searching the libraries in order.
$(BUILD)/nfsh: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(CORE_LIBS) $(LUA_LIBS) -lreadline

# Changing ASSERT rebuilds every object, so that a folder never holds both kinds.
ASSERT_STAMP := $(BUILD)/assertions-$(if $(ASSERT),on,off)
$(ASSERT_STAMP):
	@mkdir -p $(@D) && rm -f $(BUILD)/assertions-* && touch $@

$(BUILD)/%.o: %.c Makefile $(ASSERT_STAMP)
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) -c -o $@ $<

$(BUILD)/embed_lua: scripts/embed_lua.c
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) $(LDFLAGS) -o $@ $< $(LUA_LIBS)

$(BUILD)/lua_modules.c: $(BUILD)/embed_lua $(LUA_MODULES) $(sort $(wildcard examples/*))
	@$^ > $@

$(BUILD)/lua_modules.o: $(BUILD)/lua_modules.c
	$(COMPILE) $(WARNINGS) -c -o $@ $<

# With vectors wider than the CPU's, gcc takes over a minute at -O2.
$(TEST_KERNEL): WARNINGS += -Wno-psabi
$(TEST_KERNEL): override CFLAGS += -O1 -g1

$(TEST_PROGRAMS): $(BUILD)/%: %.c $(CORE_OBJECTS) $(TEST_KERNEL)
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS) $(LDFLAGS) -o $@ $< $(filter %.o,$^) -lcmocka -lutil $(CORE_LIBS)

# scripts/fuzz builds these, with clang.
$(BUILD)/tests/fuzz/%: tests/fuzz/%.c $(filter-out %/main.o,$(OBJECTS))
	@mkdir -p $(@D)
	$(COMPILE) -fsanitize=fuzzer -o $@ $< $(filter %.o,$^) $(CORE_LIBS) $(LUA_LIBS) -lreadline

# The user's own init files stay out of the tests and the benchmark.
check check-long $(BENCHES) reference: export XDG_CONFIG_HOME := /nonexistent

ifeq ($(ASSERT),)
test-programs check check-long:
	@$(MAKE) --no-print-directory $@ ASSERT=1 BUILD=$(BUILD)/assert
else
test-programs: $(BUILD)/nfsh $(TEST_PROGRAMS)

check check-long: $(BUILD)/nfsh $(filter-out %.lua,$(CHOSEN_TESTS))
	@NFSH=$(abspath $(BUILD)/nfsh) $(if $(filter check-long,$@),NFSH_LONG_TESTS=1) \
		$(BUILD)/nfsh tests/run.lua $(CHOSEN_TESTS)
endif

# check-asan has UBSan and the search for leaks too.
check-asan: SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
check-tsan: SANITIZE := -fsanitize=thread
check-asan check-tsan: check-%:
	@NFSH_SANITIZED=1 $(MAKE) --no-print-directory check ASSERT=1 BUILD=$(BUILD)/$* WARNINGS= \
		CFLAGS="-O1 -g1 -fno-omit-frame-pointer $(SANITIZE)"

check-flint3:
	@MAKE="$(MAKE)" scripts/with-flint3 $(BUILD)/flint3 check ASSERT=1 WERROR=1 CFLAGS=-O1

coverage:
	@. scripts/packages.sh && require_packages "$$TEST_PACKAGES" "$$COVERAGE_PACKAGES"
	@mkdir -p $(BUILD)/coverage/html && find $(BUILD)/coverage -name '*.gcda' -delete
	@NFSH_SANITIZED=1 $(MAKE) --no-print-directory check ASSERT=1 BUILD=$(BUILD)/coverage WARNINGS= \
		CFLAGS="-O1 --coverage -fprofile-update=atomic"; status=$$?; \
		gcovr --filter src/ --exclude-unreachable-branches --txt --html-details \
		$(BUILD)/coverage/html/index.html $(BUILD)/coverage && exit $$status
	@echo "each line's count is in $(BUILD)/coverage/html/index.html"

lint: $(LINTS)

lint-format:
	clang-format --dry-run --Werror $(C_FILES)

lint-c: $(TIDY_TARGETS)

# The analyser's budget for each function. Its default, 225000, is too slow for CI.
TIDY_NODES ?= 75000
$(TIDY_TARGETS): tidy/%:
	clang-tidy --quiet $* -- $(LANGUAGE) $(CPPFLAGS) -fno-caret-diagnostics \
		-Xclang -analyzer-config -Xclang max-nodes=$(TIDY_NODES)

lint-lua:
	luacheck --quiet --no-color lua tests examples scripts

lint-shell:
	shellcheck --external-sources $(SHELL_FILES)

lint-layers:
	scripts/check-layers

format:
	clang-format -i $(C_FILES)

ifneq ($(ASSERT),)
$(BENCHES):
	@$(MAKE) --no-print-directory $@ ASSERT= BUILD=$(BUILD)/plain
else
bench bench-long: $(BUILD)/nfsh
	@. scripts/packages.sh && require_packages "$$TEST_PACKAGES"
	@NFSH=$(abspath $(BUILD)/nfsh) $(if $(filter bench-long,$@),NFSH_LONG_TESTS=1) \
		$(BUILD)/nfsh tests/bench/run.lua $(ONLY)

bench-release: $(BUILD)/nfsh $(RELEASE_PROGRAM)
	@NFSH=$(abspath $(BUILD)/nfsh) $(BUILD)/nfsh tests/bench/release.lua $(RELEASE_PROGRAM) $(ONLY)
endif

# It is built from git's history, with the same compiler and CFLAGS.
$(BUILD)/release-$(RELEASE)/build/nfsh:
	@mkdir -p $(@D)
	git archive --output $(@D)/source.tar $(RELEASE)
	$(TAR) -xf $(@D)/source.tar -C $(@D)/..
	$(MAKE) --no-print-directory -C $(@D)/.. BUILD=build

reference: $(BUILD)/nfsh
	$(BUILD)/nfsh scripts/command-reference.lua > man/commands.md

# Needs GAP: on Debian, gap-core, gap-transgrp, gap-primgrp and gap-smallgrp.
groups:
	@mkdir -p $(BUILD)
	gap -q -b -A --quitonbreak scripts/transitive-groups.g </dev/null > $(BUILD)/group_data.c
	mv $(BUILD)/group_data.c src/galois/group_data.c

VERSION = $(shell sed -n 's/.*{ version = "\(.*\)" }/\1/p' lua/nfsh/language/module.lua)
ROOT = $(DESTDIR)$(PREFIX)

deps:
	@. scripts/packages.sh && require_packages "$$BUILD_PACKAGES"

install: $(BUILD)/nfsh
	install -d "$(ROOT)/bin" "$(ROOT)/share/man/man1" "$(ROOT)/share/doc/nfsh/examples" \
		"$(ROOT)/share/doc/nfsh/methods" "$(ROOT)/share/nfsh" \
		"$(ROOT)/share/bash-completion/completions"
	install -m 755 $(BUILD)/nfsh scripts/nfsh-cluster "$(ROOT)/bin"
	install -m 644 man/nfsh.1 "$(ROOT)/share/man/man1"
	install -m 644 man/*.md man/*.svg man/LICENSE "$(ROOT)/share/doc/nfsh"
	install -m 644 man/methods/*.md "$(ROOT)/share/doc/nfsh/methods"
	install -m 644 examples/* "$(ROOT)/share/doc/nfsh/examples"
	install -m 644 lua/annotations.lua "$(ROOT)/share/nfsh/nfsh.lua"
	install -m 644 scripts/completion.bash "$(ROOT)/share/bash-completion/completions/nfsh"

uninstall:
	rm -f "$(ROOT)/bin/nfsh" "$(ROOT)/bin/nfsh-cluster" "$(ROOT)/share/man/man1/nfsh.1" \
		"$(ROOT)/share/bash-completion/completions/nfsh"
	rm -rf "$(ROOT)/share/doc/nfsh" "$(ROOT)/share/nfsh"

dist:
	@mkdir -p $(BUILD)
	$(TAR) --create --gzip --file $(BUILD)/nfsh-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
		--transform 's|^|nfsh-$(VERSION)/|' Makefile README.md src lua scripts tests examples man \
		.ci .clang-format .clang-tidy .luacheckrc

deb: $(BUILD)/nfsh
	rm -rf $(BUILD)/debian
	$(MAKE) --no-print-directory install PREFIX=/usr DESTDIR=$(abspath $(BUILD))/debian/nfsh
	scripts/make-deb $(BUILD) $(VERSION)

clean:
	rm -rf $(BUILD)

-include $(OBJECTS:.o=.d) $(TEST_KERNEL:.o=.d) $(TEST_PROGRAMS:=.d)
