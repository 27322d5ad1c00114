-- enumerate.
local core = require "nfsh.core"
local family = require "nfsh.query.family"
local frames = require "nfsh.table.frames"
local tables = require "nfsh.table.tables"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"
local verbs = require "nfsh.table.verbs"

---What rows are sorted by, from the first key on.
---@param K Field
---@return Exact[]
local function sort_keys(K)
  local size = K:disc() < 0 and core.subtract(0, K:disc()) or K:disc()
  local keys, coefficients =
    { K:degree(), size, (select(2, K:signature())) }, K:poly():coefficients()
  for i = #coefficients, 1, -1 do
    keys[#keys + 1] = coefficients[i]
  end
  return keys
end

---The table of a query's large fields, which packed rows cannot hold.
---@param query Query
---@return FieldTable
local function large_table(query)
  local start, fields = core.clock(), {}
  for i, K in ipairs(query.large_fields) do
    fields[i] = core.reduce(K)
  end
  table.sort(fields, function(K, L)
    local left, right, i = sort_keys(K), sort_keys(L), 1
    while i < #left and left[i] == right[i] do
      i = i + 1
    end
    return left[i] < right[i]
  end)
  local rows = util.map(fields, function(K)
    local row = { poly = K:poly(), degree = K:degree(), disc = K:disc() }
    row.galois, row.r1, row.r2 = K:degree() .. "T" .. core.galois_number(K), K:signature()
    return row
  end)
  if query.report then
    query.report { query = query, fields = #rows, stages = {}, seconds = core.clock() - start }
  end
  local listing = values.listing(util.copy(frames.STORED), rows)
  return tables.of_frame(frames.of_listing(listing), frames.STORED)
end

---@param query Query
---@return FieldTable
local function enumerate(query)
  local rows = query.family and family.rows(query, query.family)
  local T = rows and tables.of_frame(frames.of_rows(rows), frames.STORED)
    or query.large_fields and large_table(query)
    or tables.of_query(query)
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
not assume GRH. For primitive fields of degree 10 the proof uses a preprint, and the summary says
so; proof=refereed avoids it, and takes about five times as long. No bound is needed if the
subfields leave only finitely many fields. 'help filters' lists the filters, and 'help shards' those
for long searches.
Keys of a row: poly, degree, r1, r2, disc, galois.]],
    examples = {
      "enumerate totallyreal deg=4 disc<3000",
      "enumerate sig=1,1 100<disc<=140",
      "enumerate galois=C4 subfield=Qsqrt5 disc<1e4",
    },
    run = enumerate,
  },
}
