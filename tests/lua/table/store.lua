-- Saved searches: crashes, refusals, shards and the kept store of each format.
local t = require "tests.harness"

local function sql(folder, name, query)
  local output, errors = folder.shell(("sqlite3 %s %s"):format(name, t.quote(query)))
  t.equal(errors, "", query)
  return output
end

local function counting(filters, name, threads)
  local line = ("enumerate %s save=%s | count"):format(filters, name)
  return t.command { "--quiet", "--threads", tostring(threads or 2), "-c", line }
end

local FINISHED = "SELECT coalesce(sum(last - first + 1), 0) FROM units"

-- Starts a search, and goes on once its store has a finished unit.
local function started(filters, name)
  local wait = [[ & p=$!; until [ "$(sqlite3 -readonly %s '%s' 2>/dev/null)" -gt 0 ] 2>/dev/null
    do sleep 0.01; done; ]]
  return counting(filters, name) .. wait:format(name, FINISHED)
end

t.test("a search that is killed at 50 random moments ends with the same table", function()
  local folder <close> = t.folder()
  local searches = { "deg=2..4 disc<3e5", "totallyreal deg=5..6 disc<5e6", "deg=6 disc<1.2e5" }
  local kills, resumed = 0, 0
  math.randomseed(8)
  for round = 0, math.maxinteger do
    local filters = searches[round % #searches + 1]
    os.remove(folder.path .. "/s.db")
    local units, status = 0
    repeat -- The moments grow, so that a slow machine gets through too.
      local kernel = ({ "scalar", "avx2" })[math.random(2)]
      local command = ("NFSH_KERNEL=%s timeout -s KILL %.3f %s"):format(
        kernel,
        (0.005 + 0.12 * math.random()) * (1 + kills // 100),
        counting(filters, "s.db", math.random(3))
      )
      local _, errors
      _, errors, status = folder.shell(command)
      assert(status == 0 or status == 137, errors)
      kills = kills + (status == 137 and 1 or 0)
      -- Mostly nfsh itself must recover the file, so sqlite3 looks at a copy.
      folder.shell "rm -f c.db*; cp s.db c.db; cp s.db-journal c.db-journal"
      local now = tonumber((folder.shell(("sqlite3 c.db '%s'"):format(FINISHED)))) or 0
      assert(now >= units, "a finished unit was lost")
      resumed, units = resumed + (status == 137 and now > 0 and 1 or 0), now
    until status == 0
    local expected = folder.output("enumerate " .. filters)
    t.same_lines(folder.output "load s.db", expected, filters)
    t.equal(
      sql(folder, "s.db", "SELECT count(*) + 1, complete FROM fields, search"),
      #t.lines(expected) .. "|1\n"
    )
    if resumed >= 50 and round >= #searches - 1 then
      break
    end
  end
end)

t.test("a partial store never claims to be complete, and Ctrl-C keeps its work", function()
  local folder <close> = t.folder()
  local filters = "totallyreal deg=4 disc<1e7"
  t.equal(select(3, folder.shell(started(filters, "s.db") .. "kill -INT $p; wait $p")), 130)
  t.equal(sql(folder, "s.db", "SELECT complete FROM search"), "0\n")
  local _, errors = folder.output "load s.db | export copy.db; load copy.db | count"
  t.contains(errors, "copy.db is partial: it holds an unfinished run of 'enumerate " .. filters)
  assert(not errors:find("complete"), errors)
  t.contains(folder.failure "merge s.db", "lacks these units")
  local output
  output, errors = folder.output "enumerate sig=4,0 disc<=9999999 save=copy.db"
  t.contains(errors, "(copy.db had ")
  t.same_lines(output, folder.output("enumerate " .. filters), "resumed")
end)

t.test("sqlite3 can query a store, and big integers stay exact", function()
  local folder <close> = t.folder()
  folder.output "T = enumerate totallyreal deg=4 disc<1e4 save=s.db"
  t.equal(
    sql(folder, "s.db", "SELECT poly, typeof(disc), galois FROM fields WHERE disc < 1000"),
    "x^4 - x^3 - 3*x^2 + x + 1|integer|4T3\n"
  )
  t.equal(
    sql(folder, "s.db", "PRAGMA user_version; SELECT filters, complete, field_count FROM search"),
    "1\ntotallyreal deg=4 disc<1e4|1|50\n"
  )
  folder.write("f.txt", "x^2 - 10^30 - 57\n")
  folder.output "load f.txt | with disc | export big.db"
  t.equal(sql(folder, "big.db", "SELECT disc FROM fields"), "1" .. ("0"):rep(28) .. "57\n")
end)

t.test("computed columns are kept in a store, which stays that search's", function()
  local folder <close> = t.folder()
  local search = "enumerate deg=3 disc<2000"
  folder.output(
    search
      .. " save=s.db | with class_number | export s.db; load s.db | with regulator | export s.db"
  )
  local output, errors = folder.output "load s.db"
  t.equal(output, (folder.output(search .. " | with class_number, regulator")))
  t.contains(errors, "proved complete for 'deg=3 disc<2000'")
  t.equal(sql(folder, "s.db", "SELECT min(abs(disc)) FROM fields WHERE class_number = 2"), "283\n")
  t.equal(folder.output(search .. " save=s.db"), (folder.output(search)))
  for _, step in ipairs { "head", "where r2 = 0", "sort -disc", "select poly" } do
    t.contains(
      folder.failure(("load s.db | %s | export s.db"):format(step)),
      "s.db holds the search"
    )
    folder.output(("load s.db | %s | export other.db"):format(step))
    t.equal(sql(folder, "other.db", "SELECT count(*) FROM search"), "0\n")
  end
end)

t.test("the log that another program left beside a store does not outlive it", function()
  local folder <close> = t.folder()
  folder.shell "ln -s s.db link.db"
  for _, name in ipairs { "s.db", "link.db" } do
    folder.output "subfields Qzeta8 | export s.db"
    folder.shell [[sqlite3 s.db 'PRAGMA journal_mode = WAL' '.dbconfig no_ckpt_on_close on' \
      'UPDATE fields SET map = NULL']]
    assert(#folder.read "s.db-wal" > 0)
    folder.output("subfields Qi | export " .. name)
    t.equal(folder.output "load s.db", (folder.output "subfields Qi"), name)
  end
end)

t.test("another search, plan, shard or format is refused, and the file is not touched", function()
  local folder <close> = t.folder()
  local search = "enumerate totallyreal deg=5 disc<1e5"
  folder.output(
    search .. " shard=1/2 save=half.db; subfields Q | export plain.db; subfields Q | export t.csv"
  )
  local function refused(change, line, message)
    folder.shell "cp half.db s.db"
    sql(folder, "s.db", change)
    local before = folder.shell "sha256sum *"
    t.contains(folder.failure(line), message)
    t.equal(folder.shell "sha256sum *", before, line)
  end
  local resume = search .. " shard=1/2 save=s.db"
  refused("", resume .. " disc<9e4", "s.db holds another search, 'totallyreal deg=5 disc<1e5'")
  refused("", resume .. " galois=S5", "holds another search")
  refused("", search .. " save=s.db", "holds shard 1/2 of this search, not 1/1")
  refused("UPDATE search SET plan = 2", resume, "follows another plan")
  refused("UPDATE passes SET max_disc = 5", resume, "follows another plan")
  refused("UPDATE passes SET fingerprint = 1; DELETE FROM units", resume, "follows another plan")
  refused("UPDATE passes SET fingerprint = 1", "merge half.db s.db", "different units")
  for _, line in ipairs { resume, "load s.db", "merge s.db", "subfields Q | export s.db" } do
    refused("PRAGMA user_version = 2", line, "s.db has format 2")
    refused("PRAGMA application_id = 0", line, "not a store of nfsh")
  end
  refused("UPDATE search SET complete = 1", "load s.db", "contradict")
  refused(
    "DELETE FROM fields WHERE disc = (SELECT min(disc) FROM fields)",
    resume,
    "edited or damaged"
  )
  refused("UPDATE fields SET galois = '5T4'", "merge s.db", "edited or damaged")
  t.contains(select(2, folder.output "load s.db"), "so it is read as a plain table")
  refused("", search .. " save=plain.db", "holds a table that is not this search's")
  refused("", search .. " save=t.csv", "t.csv is not a store of nfsh")
  refused("", "merge plain.db", "no saved search")
  refused("", "enumerate deg=4 save=new.db | head 1", "needs a bound")
end)

t.test("a full disk gives a clear error, and loses no finished unit", function()
  local folder <close> = t.folder()
  local filters = "totallyreal deg=4 disc<1e7"
  local limits = { ["File too large"] = "ulimit -f 6000; mkdir disk; %s" }
  local mounted = "mkdir -p disk; unshare -rm sh -c %s"
  if select(3, folder.shell(mounted:format("'mount -t tmpfs none disk'"))) == 0 then
    limits["No space left on device"] = mounted
  end
  for cause, limit in pairs(limits) do
    local command = counting(filters, "disk/s.db") .. "; s=$?; cp disk/s.db* .; exit $s"
    folder.shell "rm -rf disk s.db*"
    local _, errors, status = folder.shell(
      limit:format(
        limit == mounted and t.quote("mount -t tmpfs -o size=3m none disk; " .. command) or command
      )
    )
    t.equal(status, 1, errors)
    t.contains(errors, "cannot use disk/s.db: " .. cause .. "; what was saved before is safe")
    assert(tonumber(sql(folder, "s.db", FINISHED)) > 0, "no unit was kept")
    t.same_lines(
      folder.output("enumerate save=s.db " .. filters),
      folder.output("enumerate " .. filters),
      cause
    )
  end
end)

t.test("a read-only folder gives a clear error, and a finished store in it opens", function()
  local folder <close> = t.folder()
  folder.output "enumerate deg=3 disc<1e3 save=done.db"
  folder.output "enumerate deg=3 disc<1e3 shard=1/2 save=half.db"
  folder.output "merge half.db partial save=open.db"
  local before = folder.shell(
    ("cp %s nfsh; chmod 666 open.db; chmod 444 done.db; chmod 555 .; sha256sum *"):format(t.program)
  )
  local as_user = folder.shell "id -u" == "0\n"
      and "setpriv --reuid=65534 --regid=65534 --clear-groups "
    or ""
  for line, message in pairs {
    ["enumerate deg=3 disc<1e3 save=new.db"] = "cannot write new.db: Permission denied",
    ["enumerate deg=3 disc<1e3 save=open.db"] = "open.db: the file or its folder is read-only",
    ["subfields Q | export new.csv"] = "cannot write new.csv: Permission denied",
    ["enumerate deg=3 disc<1e3 save=done.db | count"] = "154 fields",
  } do
    t.contains(select(2, folder.shell(as_user .. "./nfsh -c " .. t.quote(line))), message)
  end
  t.equal(folder.shell "sha256sum *", before)
end)

t.test("a truncated store gives a clear error, and stays as it is", function()
  local folder <close> = t.folder()
  folder.output "T = enumerate deg=3 disc<1e4 save=whole.db"
  local whole = folder.read "whole.db"
  for _, length in ipairs { 20, 100, 4096, #whole // 2, #whole - 4096, #whole - 1 } do
    folder.write("s.db", whole:sub(1, length))
    for _, line in ipairs { "load s.db", "merge s.db", "enumerate deg=3 disc<1e4 save=s.db" } do
      t.contains(folder.failure(line), "s.db is damaged or cut short")
    end
    t.equal(folder.read "s.db", whole:sub(1, length))
  end
end)

t.test("a second writer is refused, and the first goes on", function()
  local folder <close> = t.folder()
  local filters = "totallyreal deg=4 disc<1e7"
  local others = counting(filters, "s.db")
    .. "; "
    .. t.command { "-c", "subfields Q | export s.db" }
  local output, errors, status = folder.shell(
    started(filters, "s.db") .. "kill -STOP $p; " .. others .. "; kill -CONT $p; wait $p"
  )
  t.equal(errors, ("error: another nfsh is writing to s.db\n"):rep(2))
  t.equal(status, 0)
  t.equal(output, t.output("enumerate " .. filters .. " | count"))
end)

for _, filters in ipairs {
  "deg=1..4 disc<3e4",
  "deg=5 disc<2e4",
  "totallyreal deg=6 disc<2e6",
  "sig=0,3 subfield=Qi disc<1e6",
} do
  t.test("1, 7 and 64 shards merge to the same bytes: " .. filters, function()
    local folder <close> = t.folder()
    for _, count in ipairs { 1, 7, 64 } do
      local lines = {}
      for shard = 1, count do
        lines[shard] = ("enumerate %s shard=%d/%d save=%d-%d.db | count"):format(
          filters,
          shard,
          count,
          count,
          shard
        )
      end
      folder.output(table.concat(lines, "\n"))
      t.equal(
        folder.output(("merge %d-*.db save=all%d.db"):format(count, count)),
        (folder.output("enumerate " .. filters))
      )
      assert(folder.read(("all%d.db"):format(count)) == folder.read "all1.db", "the stores differ")
    end
    t.equal(
      folder.output "merge 7-[1-4].db 64-3?.db 64-[4-6]?.db 7-1.db",
      (folder.output "load all1.db")
    )
  end)
end

t.test("merge names what is missing, and a search can finish it", function()
  local folder <close> = t.folder()
  local search = "enumerate deg=3..4 disc<1e4"
  for _, shard in ipairs { 1, 3, 7 } do
    local _, errors = folder.output(("%s shard=%d/8 save=%d.db"):format(search, shard, shard))
    t.contains(errors, ("this is only shard %d/8"):format(shard))
    assert(not errors:find("complete"), errors)
  end
  local errors = folder.failure "merge 1.db 3.db 7.db"
  local units = tonumber(sql(folder, "1.db", "SELECT unit_count FROM passes WHERE pass = 1"))
  t.contains(
    errors,
    ("pass 1 (cubic fields, degree 3): units %d-%d, "):format(units // 8, units // 4 - 1)
  )
  t.contains(errors, "unfinished shards: 2/8, 4/8 to 6/8, 8/8\n")
  t.contains(select(2, folder.output "merge . partial save=rest.db"), "the table is partial")
  t.equal(folder.output(search .. " save=rest.db"), (folder.output(search)))
  folder.output "enumerate deg=3 disc<1e4 save=other.db"
  t.contains(
    folder.failure "merge 1.db other.db",
    "other.db holds the search 'deg=3 disc<1e4', but 1.db"
  )
end)

-- These files were written once, and are never written again.
t.test("the stores of format 1 open", function()
  local folder <close> = t.folder()
  t.shell("cp tests/data/format1/* " .. folder.path)
  local search = "enumerate deg=2..6 disc<12000 sig=0,3"
  t.equal(
    folder.output "load complete.db",
    (folder.output "enumerate deg=4 disc<1000 | with class_number, regulator, units")
  )
  t.equal(folder.output("load plain.db", "json"), folder.read "plain.jsonl")
  t.equal(folder.output "merge shard1.db shard2.db", (folder.output(search)))
  t.equal(
    folder.output "load shard1.db | count",
    "count\n" .. sql(folder, "shard1.db", "SELECT count(*) FROM fields")
  )
end)

-- A change that fails this has changed what units mean, and must raise SEARCH_PLAN_VERSION.
t.test("the units of plan 1 are what they were", function()
  local folder <close> = t.folder()
  local lines = {}
  local searches = { "deg=2..4 disc<2e6", "totallyreal deg=5..6 disc<6e6", "deg=6 disc<1e5" }
  for i, filters in ipairs(searches) do
    folder.output(("enumerate %s shard=2/5 save=%d.db | count"):format(filters, i))
    local query = "SELECT plan, method, unit_count, fingerprint FROM search, passes"
    lines[i] = sql(folder, i .. ".db", query .. (i == 1 and "; SELECT checksum FROM search" or ""))
  end
  t.same_lines(table.concat(lines), t.read_file "tests/data/plan.txt", "plan")
end)
