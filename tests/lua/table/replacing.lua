-- What export, merge, plot and save= may write over, and what they must leave alone.
local t = require "tests.harness"

local SEARCH = "enumerate deg=3 disc<500"

local function refused(folder, line, message)
  local before = folder.shell "ls -A; cat * | sha256sum"
  t.contains(folder.failure(line), message)
  t.equal(folder.shell "ls -A; cat * | sha256sum", before, line)
end

t.test("a store and a file of another kind do not replace each other, unless forced", function()
  local folder <close> = t.folder()
  folder.output(SEARCH .. " save=q.db | count; subfields Qi | export plain.db")
  folder.shell "echo notes >notes.txt; printf x >byte; ln -s q.db link.csv; cp q.db q.svg"
  for _, name in ipairs { "notes.txt", "byte" } do
    refused(folder, "merge q.db save=" .. name, "is not a store of nfsh")
    refused(folder, "load q.db | export " .. name .. " format=sqlite", "add 'force'")
    refused(folder, SEARCH .. " save=" .. name, "is not a store of nfsh")
  end
  for _, target in ipairs { "q.db format=csv", "./plain.db format=gp", "link.csv" } do
    refused(folder, "subfields Qi | export " .. target, "is a store")
  end
  refused(folder, "plot lattice Qi save=q.svg", "is a store")
  refused(folder, "plot lattice Qi | export q.svg", "is a store")
  folder.output "merge q.db save=notes.txt force; plot lattice Qi | export q.svg force"
  t.equal(folder.output "load notes.txt", (folder.output(SEARCH)))
  t.contains(folder.read "q.svg", "<svg")
  folder.output 'lua nfsh.export(nfsh.subfields "Q", "q.db", { format = "csv", force = true })'
  t.equal(folder.read "q.db", "poly,degree,disc,map\nx,1,1,0\n")
  folder.output "subfields Q | export force"
  t.equal(folder.read "force", folder.read "q.db")
end)

t.test("a search is not replaced by the export of its own pipeline", function()
  local folder <close> = t.folder()
  local steps = { ["a.db"] = "export ./a.db format=csv", ["b.db"] = "head | export b.db" }
  for name, step in pairs(steps) do
    folder.failure(("%s save=%s | %s"):format(SEARCH, name, step))
    t.equal(folder.output("load " .. name), (folder.output(SEARCH)))
  end
end)

t.test("a store keeps its columns, and the SQL tables of its user", function()
  local folder <close> = t.folder()
  for name, source in pairs {
    ["saved.db"] = SEARCH .. " save=saved.db",
    ["exported.db"] = SEARCH,
    ["plain.db"] = SEARCH .. " | where disc > 0",
  } do
    folder.output(
      ("%s | export %s; load %s | with regulator | export %s"):format(source, name, name, name)
    )
    local again = source:gsub(" save=.*", "")
    refused(folder, ("%s | export %s"):format(again, name), "this table lacks (regulator)")
    folder.output(("%s | with torsion, regulator | export %s"):format(again, name))
  end
  local _, said = folder.output "load plain.db | sort -disc | select poly | export plain.db"
  t.contains(said, "warning: plain.db had columns that this table lacks (degree, ")
  refused(folder, "enumerate deg=2 disc<9 | export exported.db", "this table lacks")
  folder.output(SEARCH .. " save=other.db | count")
  refused(folder, "merge other.db save=saved.db", "this table lacks")
  folder.shell "sqlite3 other.db 'CREATE TABLE notes (a)'"
  refused(folder, "load other.db | export other.db", "SQL tables of yours (notes)")
  folder.output(SEARCH .. " | export saved.db force")
  t.equal(folder.output "load saved.db", (folder.output(SEARCH)))
end)

t.test("a search that was only exported gives way to another table, with a warning", function()
  local folder <close> = t.folder()
  folder.output(SEARCH .. " | export t.db")
  t.equal(select(2, folder.output(SEARCH .. " | export t.db")):find "warning", nil)
  local _, said = folder.output "enumerate deg=2 disc<9 | export t.db"
  t.contains(said, "warning: t.db held the search 'deg=3 disc<500'")
end)

t.test("a link that leads nowhere yet is followed, and stays", function()
  local folder <close> = t.folder()
  folder.shell "mkdir a b; ln -s a/next.csv t.csv; ln -s ../b/t.csv a/next.csv; ln -s b/t.db t.db"
  folder.shell "ln -s none/t.csv lost.csv; ln -s loop.csv loop.csv"
  folder.output "subfields Q | export t.csv; subfields Q | export t.db"
  t.equal(folder.output "load b/t.csv", (folder.output "load b/t.db"))
  t.contains(folder.failure "subfields Q | export lost.csv", "No such file")
  t.contains(folder.failure "subfields Q | export loop.csv", "symbolic links")
  t.equal(folder.shell "find . -type l | wc -l", "5\n")
end)

t.test("an export into a pipe that closes fails, and nfsh goes on", function()
  local folder <close> = t.folder()
  local line = 'lua select(2, pcall(nfsh.export, nfsh.enumerate "deg=2 disc<1e5", "p.csv"))'
  local command = t.command { "-c", line, "-c", "disc Qi" }
  local output = folder.shell("mkfifo p.csv; head -c 1 p.csv >/dev/null & " .. command)
  t.contains(output, "cannot write p.csv: Broken pipe\n-4\n")
end)
