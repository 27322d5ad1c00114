-- What can be said before a search: the bounds on discriminants, and the time that it would take.
local core = require "nfsh.core"
local filters = require "nfsh.query.filters"
local query = require "nfsh.query.ranges"
local search = require "nfsh.query.search"
local settings = require "nfsh.value.settings"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local BOUND_KINDS = { minkowski = "minkowski", odlyzko = "unconditional", odlyzko_grh = "GRH" }
local BOUND_COLUMNS = { "degree", "r1", "r2", "minkowski", "odlyzko", "odlyzko_grh", "min_disc" }
local LONGEST_DISC = core.power(10, 40)

---@param degree integer
---@param r2 integer
---@return table<string, any>
local function bounds_row(degree, r2)
  local row = { degree = degree, r1 = degree - 2 * r2, r2 = r2, min_disc = 1 }
  for column, kind in pairs(BOUND_KINDS) do
    local least, root = core.disc_bound(kind, degree, row.r1)
    root = degree == 1 and 10000 or root -- Q meets each bound, which no ball can show
    row[column] = ("%d.%04d"):format(root // 10000, root % 10000)
    row.min_disc = kind ~= "GRH" and least > row.min_disc and least or row.min_disc
  end
  row.min_disc = row.min_disc < LONGEST_DISC and row.min_disc or nil
  return row
end

---@param conditions Conditions|nil
---@return Listing
local function bounds(conditions)
  local rows = {}
  conditions = conditions or filters.read({ text = "" })
  for i, signature in ipairs(query.named_signatures(conditions)) do
    rows[i] = bounds_row(signature.degree, signature.r2)
  end
  return values.listing(util.copy(BOUND_COLUMNS), rows)
end

---@param wanted Query
---@param counting boolean|nil only its count is wanted
---@return Result
local function estimate(wanted, counting)
  local wall, cpu = search.estimate(wanted, not counting)
  local caveat = search.uses_preprint(wanted.ranges) and search.claim(true) or nil
  return values.result({ "time", "seconds", "cpu_seconds", "threads", caveat and "caveat" }, {
    caveat = caveat,
    time = util.duration(wall),
    seconds = tonumber(("%.2g"):format(wall)) + 0.0,
    cpu_seconds = tonumber(("%.2g"):format(cpu)) + 0.0,
    threads = settings.values.threads,
  })
end

---@type Command[]
return {
  {
    name = "estimate",
    help = "how long a search would take",
    args = { "search" },
    usage = "estimate enumerate ...",
    details = [[
It times samples of the work for about a second, and is meant to be right within a factor of 2. With
'| count' after it, it is for the count alone. A search that will take more than 10 seconds says so
itself, and one that would take more than a day is refused unless it has the filter 'force'.
Keys: time (in words), seconds, cpu_seconds, threads; caveat, if the proof would use a preprint.]],
    examples = { "estimate enumerate totallyreal deg=6 rd<=12" },
    run = estimate,
    on_count = function(wanted)
      return estimate(wanted, true)
    end,
  },
  {
    name = "bounds",
    help = "lower bounds on the discriminant",
    args = { "signatures?" },
    usage = "bounds [FILTER...]",
    elsewhere = { "odlyzko", "minkowski" },
    details = [[
The filters choose degrees and signatures; without a degree they are 2 to 10. The columns minkowski,
odlyzko and odlyzko_grh are lower bounds on the root discriminant, proved in ball arithmetic and cut
off downwards. The last assumes GRH; the others assume nothing. min_disc is the least |disc| that
those two leave possible, if it is below 1e40. Searches use odlyzko to end the list of degrees.
Columns: degree, r1, r2, minkowski, odlyzko, odlyzko_grh, min_disc.]],
    examples = { "bounds totallyreal", "bounds deg=8", "bounds sig=0,50" },
    run = bounds,
  },
}
