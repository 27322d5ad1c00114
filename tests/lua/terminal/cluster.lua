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

-- Slurm's commands, for a site that shows MaxArraySize = 1001 but takes only `most` tasks at once.
-- The file `queue` names the process and the script of the array that runs.
local function mock_slurm(folder, most)
  folder.shell "mkdir bin; : >queue"
  for name, body in pairs {
    scontrol = "echo 'MaxArraySize            = 1001'",
    squeue = 'echo 1 /elsewhere/task; cat "$HOME/queue"',
    scancel = '[ "$*" = "$(cut -d" " -f1 "$HOME/queue")" ] && kill -- "-$1" && : >"$HOME/queue"',
    sbatch = ([[
for script; do [ "${script#--array=1-}" = "$script" ] || last=${script#--array=1-}; done
[ "$last" -le %d ] || { echo "sbatch: error: too many jobs" >&2; exit 1; }
echo "$last" >>"$HOME/arrays"
set -m
{
    echo "$BASHPID $script" >"$HOME/queue"
    for i in $(seq "$last"); do SLURM_ARRAY_TASK_ID=$i bash "$script" </dev/null; done
    : >"$HOME/queue"
} &
echo $!
wait]]):format(most),
  } do
    folder.write("bin/" .. name, "#!/usr/bin/env bash\n" .. body .. "\n")
  end
  folder.shell "chmod +x bin/*"
  return ("PATH=%s/bin:$PATH "):format(folder.path)
end

-- Leaves the folder of a run in which only the odd shards up to `last` have failed. The shards are
-- empty files, and the program only notes which it is asked for.
local function with_scattered_failures(folder, shards, last)
  folder.shell "mkdir shards"
  for shard = 1, shards do
    if shard % 2 == 0 or shard > last then
      folder.write(("shards/%d.db"):format(shard), "")
    end
  end
  folder.write(
    "hollow",
    [[#!/bin/sh
case "$*" in *save=*) s=${4##*save=} && : >"${s%% *}" && echo "${s%%.*}" >>../asked ;; esac
]]
  )
  folder.shell "chmod +x hollow"
  return ("HOME=%s NFSH=./hollow "):format(folder.path)
end

t.test("Slurm gets scattered shards of any number, in arrays that it takes", function()
  local folder <close> = t.folder()
  local setting = mock_slurm(folder, 60) .. with_scattered_failures(folder, 2500, 299)
  folder.shell "rm shards/1041.db shards/2499.db shards/2500.db"
  local _, errors, status = folder.shell(setting .. driver "slurm -n 2500 -d shards")
  t.equal(status, 0, errors)
  t.contains(errors, ",...,2499-2500 (153 in all)\n")
  t.equal(folder.read "asked", t.shell "seq 1 2 299; echo 1041; seq 2499 2500")
  t.equal(folder.read "arrays", "38\n38\n38\n38\n1\n")
end)

t.test("Slurm gets a failed shard again, and its refusal is shown", function()
  local folder <close> = t.folder()
  local command = mock_slurm(folder, 0) .. with_deaths(folder, 1) .. driver "slurm -n 5"
  local _, errors, status = folder.shell(command)
  t.equal(status, 1)
  t.contains(errors, "too many jobs\nnfsh-cluster: the shards 1-5 failed")
  mock_slurm(folder, 1000)
  t.contains(check_done(folder, command), "try 2 of 3, for the shards 2\n")
end)

-- Sends the driver a signal while its shards are held up, runs it again, and lets the shards go on.
-- A held shard keeps writing to `held`, so the script times out if one outlives the driver.
local function check_signal(folder, setting, options, signal)
  folder.shell "rm -rf *.shards *.csv held second; touch hold deaths"
  folder.write(
    "slow",
    ([[#!/bin/sh
case "$*" in *shard=*) while [ -f ../hold ]; do echo $$ >>../held; sleep 0.1; done ;; esac
exec %s "$@"
]]):format(t.program)
  )
  folder.write(
    "scene",
    ([[
chmod +x slow
export HOME=$PWD NFSH=./slow
set -m
DRIVER &
until [ -s held ]; do sleep 0.05; done
kill -s SIGNAL $!
wait $!
echo $?
if [ SIGNAL != KILL ]; then
    until : >held && sleep 0.3 && [ ! -s held ]; do :; done
    rm hold
fi
DRIVER 2>second &
until [ -s second ]; do sleep 0.05; done
rm -f hold
wait $!
echo $?
]]):gsub("%u+", { DRIVER = driver(options .. " -n 3 -r 1"), SIGNAL = signal })
  )
  local output, errors = folder.shell(setting .. " timeout 120 bash scene")
  local number = ({ HUP = 1, INT = 2, KILL = 9, TERM = 15 })[signal]
  t.equal(output, ("%d\n0\n"):format(128 + number), signal .. "\n" .. errors)
  t.equal(folder.read "my table.csv", t.output("enumerate " .. SEARCH:gsub("'", ""), "csv"))
  if signal == "KILL" then
    t.contains(folder.read "second", "waiting for the job array")
    assert(not folder.read("second"):find "try 1", "the shards were submitted twice")
  else
    t.contains(errors, "stopped; run this again")
  end
end

t.test("a signal stops the shards, and the next run waits for those of a killed driver", function()
  local folder <close> = t.folder()
  for _, signal in ipairs { "INT", "TERM", "HUP", "KILL" } do
    check_signal(folder, mock_slurm(folder, 1000), "slurm", signal)
  end
  check_signal(folder, "", "parallel", "TERM")
end)

t.test("a shard waits while another process writes its store", function()
  local folder <close> = t.folder()
  folder.shell "mkdir shards"
  local rival = t.command { "-c", "enumerate deg=3 disc<1e11 force save=shards/1.part | count" }
  folder.write(
    "patient",
    ([[#!/bin/sh
%s "$@" && exit
kill "$(cat ../rival)" && rm 1.part*
exit 1
]]):format(t.program)
  )
  folder.shell "chmod +x patient; touch deaths"
  local start = rival .. " & echo $! >rival; until [ -s shards/1.part ]; do sleep 0.05; done; "
  check_done(folder, start .. "HOME=$PWD NFSH=./patient " .. driver "parallel -n 1 -r 1 -d shards")
end)

local REAL_SLURM = ROOT .. "/scripts/slurm-node "

t.long_test("under a real Slurm a failed shard is submitted again", function()
  local folder <close> = t.folder()
  local command = with_deaths(folder, 1) .. REAL_SLURM .. driver "slurm -n 5"
  local errors = check_done(folder, "SLURM_NODE_SETTINGS=MaxArraySize=4 " .. command)
  t.contains(errors, "try 2 of 3, for the shards 2\n")
end)

t.long_test("a real Slurm runs over a thousand scattered shards", function()
  local folder <close> = t.folder()
  local setting = with_scattered_failures(folder, 2500, 2199) .. "SLURM_NODE_CPUS=200 "
  local _, errors, status = folder.shell(setting .. REAL_SLURM .. driver "slurm -n 2500 -d shards")
  t.equal(status, 0, errors)
  t.equal(folder.shell "sort -n asked", t.shell "seq 1 2 2199")
end)

t.long_test("a real Slurm's array ends with the driver, or is awaited by the next", function()
  local folder <close> = t.folder()
  for _, signal in ipairs { "INT", "TERM", "HUP", "KILL" } do
    check_signal(folder, REAL_SLURM, "slurm", signal)
  end
end)
