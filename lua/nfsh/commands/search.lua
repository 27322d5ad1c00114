-- enumerate.
local family = require "nfsh.query.family"
local frames = require "nfsh.table.frames"
local tables = require "nfsh.table.tables"
local verbs = require "nfsh.table.verbs"

---@param query Query
---@return FieldTable
local function enumerate(query)
  local rows = query.family and family.rows(query, query.family)
  local T = rows and tables.of_frame(frames.of_rows(rows), frames.STORED) or tables.of_query(query)
  T = query.where and verbs.where(T, query.where) or T
  return query.limit and verbs.head(T, query.limit) or T
end

---@type Command[]
return {
  {
    name = "enumerate",
    help = "list all fields that pass the filters",
    args = { "filters" },
    usage = "enumerate FILTER...",
    elsewhere = { "nflist", "list", "search" },
    details = [[
Each field appears once, as its canonical polynomial (see 'help reduce'). Rows are sorted by degree,
|disc|, r2, then the coefficients from the leading one down. The list is proved complete and does
not assume GRH. 'help filters' lists the filters, and 'help shards' those for long searches.
Keys of a row: poly, degree, r1, r2, disc, galois.]],
    examples = {
      "enumerate totallyreal deg=4 disc<3000",
      "enumerate sig=1,1 100<disc<=140",
      "enumerate galois=C4 subfield=Qsqrt5 disc<1e4",
    },
    run = enumerate,
  },
}
