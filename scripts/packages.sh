# shellcheck shell=sh
# Sourced by the other scripts: what nfsh needs from the system, and how to get it.

# shellcheck disable=SC2034
{
    BUILD_PACKAGES="gcc libc6-dev make pkg-config libgmp-dev libmpfr-dev libflint-dev liblua5.4-dev libreadline-dev"
    BUILD_PACKAGES="$BUILD_PACKAGES libsqlite3-dev zlib1g-dev"
    TEST_PACKAGES="libcmocka-dev pari-gp pari-galdata pari-nflistdata time sqlite3 parallel rsync git valgrind"
    PACKAGING_PACKAGES="dpkg-dev"
    COVERAGE_PACKAGES="gcovr"
    FUZZ_PACKAGES="clang libclang-rt-dev"
    SLURM_PACKAGES="slurmctld slurmd slurm-client munge"
    LINT_PACKAGES="clang-format clang-tidy lua-check shellcheck"
}

is_installed() {
    [ "$(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    else
        sudo "$@"
    fi
}

# Arb is a package of its own beside FLINT 2, and part of FLINT 3.
lacks_arb() {
    case $(dpkg-query -W -f='${Version}' libflint-dev 2>/dev/null) in
    2.*) ! is_installed libflint-arb-dev ;;
    *) false ;;
    esac
}

install_packages() {
    echo "nfsh: installing with apt-get: $*" >&2
    if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
        echo "nfsh: that needs root, and there is no sudo. As root, run: apt-get install $*" >&2
        exit 1
    fi
    # Standard input and output belong to the command that the user asked for.
    as_root apt-get update -qq </dev/null >&2 || echo "nfsh: going on with the old package lists" >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" \
        </dev/null >&2
}

# Whether a package's program or header is here, on a system without dpkg.
is_present() {
    case $1 in
    gcc) command -v "${CC:-cc}" ;;
    pari-gp) command -v gp ;;
    pari-galdata) echo 'print(polgalois(x^8-2)[1])' | gp -q | grep -x 16 ;;
    lua-check) command -v luacheck ;;
    slurm-client) command -v sbatch ;;
    time) test -x /usr/bin/time ;;
    liblua5.4-dev) pkg-config --exists lua5.4 || pkg-config --exists lua-5.4 ||
        pkg-config --exists lua54 || pkg-config --exists 'lua >= 5.4' ;;
    libc6-dev) has_header stdio.h ;;
    zlib1g-dev) has_header zlib.h ;;
    libflint-dev) has_header flint/flint.h ;;
    libreadline-dev) has_header readline/readline.h ;;
    lib*-dev) has_header "$(echo "$1" | sed 's/^lib//; s/-dev$//').h" ;;
    *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

has_header() {
    # shellcheck disable=SC2086 # the flags are several words
    echo "#include <$1>" | "${CC:-cc}" ${CPPFLAGS:-} \
        ${HOMEBREW_PREFIX:+-I"$HOMEBREW_PREFIX/include"} -E -
}

# Installs those of the packages that are missing; elsewhere than on Debian's family, names them.
require_packages() {
    check=is_present
    if command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; then
        check=is_installed
    fi
    missing=
    # shellcheck disable=SC2048 # each argument is a list
    for package in $*; do
        "$check" "$package" || missing="$missing $package"
    done
    if [ "$check" = is_present ]; then
        [ -z "$missing" ] && return
        echo "nfsh: please install these with your package manager (Debian's names):$missing" >&2
        echo "nfsh: FLINT must be 3.x, or 2.9 with Arb" >&2
        exit 1
    fi
    # shellcheck disable=SC2086
    [ -z "$missing" ] || install_packages $missing
    if lacks_arb; then
        install_packages libflint-arb-dev
    fi
}

# make on all CPUs, quietly, with its output kept off standard output.
build() {
    make -s --no-print-directory -j"$(getconf _NPROCESSORS_ONLN)" "$@" </dev/null >&2
}
