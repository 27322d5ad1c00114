-- nfsh from a package, a tarball and a clone, each with its source deleted afterwards.
local t = require "tests.harness"

local MAKE = "env -u MAKEFLAGS -u MAKELEVEL -u BUILD -u ASSERT make -s -j2 CFLAGS=-O0"

local function must(folder, command)
  local output, errors, status = folder.shell("set -e; " .. command)
  t.equal(status, 0, command .. "\n" .. errors)
  return output
end

local function check_main_job(folder, program)
  local job = "cd /; %s/%s --format json -c 'enumerate totallyreal deg=4 disc<1e6 | count'"
  t.equal(must(folder, job:format(folder.path, program)), '{"count": 13073}\n')
end

local root = t.shell("pwd"):match "[^\n]+"

local function unpack_source(folder)
  must(folder, ("%s -C %s dist BUILD=$PWD/dist"):format(MAKE, t.quote(root)))
  must(folder, "tar xf dist/*.tar.gz; mv nfsh-* source")
end

t.test("the tarball installs, makes a package that installs, and uninstalls", function()
  local folder <close> = t.folder()
  unpack_source(folder)
  local staged = " -C source PREFIX=/opt/nfsh DESTDIR=" .. folder.path
  must(folder, MAKE .. staged .. "/kept install")
  must(folder, MAKE .. staged .. "/removed install")
  must(folder, MAKE .. staged .. "/removed uninstall")
  t.equal(must(folder, "find removed -type f"), "")
  local has_dpkg = t.shell "command -v dpkg" ~= ""
  if has_dpkg then
    must(folder, MAKE .. " -C source deb; mv source/build/*.deb nfsh.deb")
  end
  must(folder, "rm -r source dist")
  check_main_job(folder, "kept/opt/nfsh/bin/nfsh")
  local example = "cd /; %s/kept/opt/nfsh/bin/nfsh %s examples/%s"
  t.contains(must(folder, example:format(folder.path, "run", "tour.nf")), "725")
  t.contains(must(folder, example:format(folder.path, "lecture", "lecture_galois.nf")), "nfsh> ")
  t.contains(folder.read "kept/opt/nfsh/share/man/man1/nfsh.1", ".TH NFSH")
  if has_dpkg then
    t.contains(must(folder, "dpkg-deb --field nfsh.deb Depends"), "libflint")
    -- A copy of this system's list of packages lets dpkg check the dependencies.
    must(folder, "mkdir -p root db/info db/updates; cp /var/lib/dpkg/status db")
    local dpkg = "PATH=$PATH:/usr/sbin:/sbin dpkg --force-not-root --no-triggers --log=log"
    must(folder, dpkg .. " --instdir=root --admindir=db --install nfsh.deb")
    check_main_job(folder, "root/usr/bin/nfsh")
  end
end)

t.test("a clone installs", function()
  local folder <close> = t.folder()
  unpack_source(folder)
  local git = "git -C source -c user.name=test -c user.email=test@localhost"
  must(folder, ("%s init -q; %s add .; %s commit -qm all"):format(git, git, git))
  must(folder, "git clone -q file://$PWD/source clone; rm -rf source")
  must(folder, MAKE .. " -C clone install PREFIX=$PWD/local; rm -rf clone")
  check_main_job(folder, "local/bin/nfsh")
end)

-- The Makefile declares only POSIX, so the compiler refuses any other call.
t.test("only base/system.c asks for a system's extensions", function()
  local pattern =
    "define +_(GNU|DEFAULT|BSD|DARWIN_C)_SOURCE|<(linux/|malloc.h|sys/(syscall|prctl))"
  t.equal(t.shell(("grep -rlE '%s' src"):format(pattern)), "src/base/system.c\n")
  t.equal(t.read_file("Makefile"):match "%-D_[%u_]*_SOURCE[^=]", nil, "the Makefile asks for them")
end)

t.test("bash completes commands, options, filters and formats", function()
  local script = [[
source scripts/completion.bash
COMP_LINE="nfsh $2" COMP_POINT=${#COMP_LINE} COMP_WORDS=(nfsh $2)
COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
_nfsh "$1"; echo "${COMPREPLY[*]}"]]
  for typed, offered in pairs {
    ["classg"] = "classgroup",
    ["--thr"] = "--threads",
    ["--format js"] = "json",
    ["--quiet enumerate totallyr"] = "totallyreal",
    ["reproduce voi"] = "voight",
    ["./fi"] = "",
  } do
    local words = { t.quote(script), "bash", t.quote(t.program), t.quote(typed) }
    t.equal(t.shell("bash -c " .. table.concat(words, " ")), offered .. "\n", typed)
  end
end)
