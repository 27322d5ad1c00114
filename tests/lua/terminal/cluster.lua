-- The drivers for GNU parallel and Slurm.
local t = require "tests.harness"

local ROOT = t.shell("pwd"):match("[^\n]+")
local SEARCH = "totallyreal deg=4..5 'disc<2e5'"

-- A program that is killed the first time that it gets shard 2, and so often as `deaths` says.
local function with_deaths(folder, deaths)
  folder.write("deaths", ("x"):rep(deaths))
  folder.write(
    "mortal",
    ([[#!/bin/sh
case "$*" in *shard=2/*) [ -s %s/deaths ] && truncate -s -1 %s/deaths && kill -KILL $$ ;; esac
exec %s "$@"
]]):format(folder.path, folder.path, t.program)
  )
  folder.shell "chmod +x mortal"
  return ("HOME=%s NFSH=./mortal "):format(folder.path)
end

local function driver(options)
  return ("%s/scripts/nfsh-cluster %s 'my table.csv' %s"):format(ROOT, options, SEARCH)
end

local function check_done(folder, command)
  local _, errors, status = folder.shell(command)
  t.equal(status, 0, errors)
  t.equal(folder.read "my table.csv", t.output("enumerate " .. SEARCH:gsub("'", ""), "csv"))
  t.equal(folder.read "deaths", "")
  return errors
end

t.test("under GNU parallel a failed shard is tried again", function()
  local folder <close> = t.folder()
  check_done(folder, "CDPATH=. " .. with_deaths(folder, 2) .. driver "parallel -n 5")
end)

t.test("a shard that always fails is named, and the same command resumes", function()
  local folder <close> = t.folder()
  local command = with_deaths(folder, 3) .. driver "parallel -n 5 -r 2"
  local _, errors, status = folder.shell(command)
  t.equal(status, 1)
  t.contains(errors, "the shards 2 failed")
  assert(not io.open(folder.path .. "/my table.csv"), "a partial table was written")
  t.equal(select(2, check_done(folder, command):gsub("only shard", "")), 1)
  t.contains(
    select(2, folder.shell(command .. " r2=0")),
    "holds 'totallyreal deg=4..5 disc<2e5 in 5 shards'"
  )
  t.contains(select(2, folder.shell(command .. " oops")), "unknown filter 'oops'")
  t.equal(select(3, folder.shell((command:gsub("%-r 2", "-t 5000")))), 2)
end)

-- The stand-in for ssh sets HOME and SHELL, as sshd does: parallel runs a remote job with $SHELL.
t.test("shards come back from hosts that share no folder", function()
  local folder <close> = t.folder()
  folder.write(
    "ssh",
    [[#!/bin/sh
mkdir -p "$HOME/$1" && cd "$HOME/$1" && shift || exit 255
[ "$1" != -- ] || shift
HOME=$PWD SHELL=/bin/sh exec sh -c "$*"
]]
  )
  folder.shell "chmod +x ssh"
  local hosts = ("'1/%s/ssh one,1/%s/ssh two'"):format(folder.path, folder.path)
  check_done(folder, with_deaths(folder, 1) .. driver("parallel -n 4 -S " .. hosts))
  t.equal(folder.shell "ls one/.nfsh-shards/*/*.db two/.nfsh-shards/*/*.db | wc -l", "4\n")
end)

t.long_test("under a real Slurm a failed shard is submitted again", function()
  local folder <close> = t.folder()
  local command = with_deaths(folder, 1) .. ROOT .. "/scripts/slurm-node " .. driver "slurm -n 5"
  t.contains(check_done(folder, command), "try 2 of 3, for the shards 2\n")
end)
