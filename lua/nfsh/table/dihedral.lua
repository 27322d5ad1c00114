-- The algorithm of Gaál and Nyul: the monogenic dihedral quartic fields with two real places over a
-- real quadratic field M. By Kable's bound their |disc| is at most 4 disc(M)^3.
local errors = require "nfsh.value.errors"
local filters = require "nfsh.query.filters"
local groups = require "nfsh.math.groups"
local ranges = require "nfsh.query.ranges"
local tables = require "nfsh.table.tables"
local verbs = require "nfsh.table.verbs"

local dihedral = {}

---@param M Field
---@return Conditions
local function conditions_over(M)
  local conditions, disc = filters.none(), M:disc()
  conditions.degree_lists, conditions.group_lists = { { 4 } }, { { groups.named("D4") } }
  conditions.r2 = { { operator = ">=", value = 1 }, { operator = "<=", value = 1 } }
  conditions.disc = { { operator = "<=", value = 4 * disc * disc * disc } }
  conditions.subfields = { M }
  -- A store that the table is exported to shows these as its search.
  conditions.written =
    { "sig=2,1", "galois=D4", "subfield=Qsqrt" .. disc, ("disc<=4*%d^3"):format(disc) }
  return conditions
end

---@param options {over: Field|nil, index: Exact|nil}
---@return FieldTable all fields up to the bound, with the columns monogenic and generators
function dihedral.table(options)
  local M = options.over
  if not M or options.index then
    errors.at(nil, "dihedral takes just a real quadratic field: monogenic dihedral over=Qsqrt2")
  elseif M:degree() ~= 2 or M:disc() < 0 then
    errors.at(nil, ("%s is not a real quadratic field"):format(M))
  elseif M:disc() > 6299 then
    errors.at(nil, "Kable's bound is past the search's limit of 1e12; disc(M) can be up to 6299")
  end
  local T = tables.of_query(ranges.of(conditions_over(M)))
  return verbs.with(T, { "monogenic", "generators" }, {})
end

return dihedral
