-- The commands that read tables from files.
local files = require "nfsh.table.files"
local loading = require "nfsh.table.loading"

---@type Command[]
return {
  {
    name = "load",
    help = "read a table from a file",
    args = { "file" },
    options = { skip = "flag" },
    usage = "load FILE [skip]",
    elsewhere = { "import", "readvec" },
    details = [[
It reads what export writes, but for LaTeX; lists of polynomials, coefficients or labels, alone or
in rows with other cells; and what the LMFDB gives. The content decides the format, and none of it
is run. The table has the file's rows and columns, in their order. The FILE - is standard input. The
first bad row is an error; skip leaves such rows out, and counts them. 'help files' says more.]],
    examples = { "load cubics.csv | with class_number" },
    remark = files.summary,
    run = loading.load,
  },
  {
    name = "merge",
    help = "join the stores of a search's shards",
    args = { "files" },
    options = { partial = "flag", save = "file", force = "flag" },
    usage = "merge FILE... [partial] [save=FILE]",
    details = [[
A FILE may be a pattern such as shards/*.db, or a folder of stores. A field that two shards found
appears once. If units are missing it names them and fails, unless partial is given. save= writes
the joined store, under the rules of export; force insists.]],
    examples = {
      "enumerate deg=3 disc<1e4 shard=1/2 save=part1.db | count",
      "enumerate deg=3 disc<1e4 shard=2/2 save=part2.db | count",
      "merge part*.db | count",
    },
    remark = files.summary,
    run = files.merge,
  },
}
