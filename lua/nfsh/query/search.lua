-- Runs a query: counts it, lists it, or passes its rows on a window at a time.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local settings = require "nfsh.value.settings"
local util = require "nfsh.value.util"

local search = {}

---The fields of one degree; see search_range in src/search/search.h.
---@class Range
---@field degree integer
---@field min_disc integer
---@field max_disc integer
---@field signatures integer
---@field groups integer
---@field subfields Field[]
---@field is_refereed boolean|nil it takes a refereed bound in the place of a preprint's
---@field candidates Field[]|nil if it has them, no other field can lie in it

---@class Stage
---@field method string
---@field name string
---@field passed integer
---@field seconds number

---@class SearchReport
---@field fields integer
---@field seconds number
---@field stages Stage[]
---@field query Query
---@field uses_preprint boolean|nil the proof of what was searched does
---@field stopped_early boolean|nil
---@field has_run boolean|nil some window was searched
---@field earlier integer|nil the fields that its store had already

---@class Query
---@field ranges Range[]
---@field unbounded boolean no filter bounds the discriminant, and the fields may have no end
---@field large_fields Field[]|nil all its fields, if one has a disc that rows cannot hold
---@field filters string as they were written, without those on how it runs
---@field shard integer|nil
---@field shards integer|nil
---@field save string|nil
---@field family PolynomialFamily|nil
---@field where Span|function|nil
---@field limit Exact|nil
---@field record Record|nil of its store, once it has run
---@field force boolean|nil it runs however long it takes
---@field announce (fun(time: string))|nil told how long a long search will take
---@field report (fun(report: SearchReport))|nil

---@alias Tally {degree: integer, r1: integer, r2: integer, galois: string, count: integer}[]

local FIRST_WINDOW = 1000

-- The rows of one window. From degree 4 on a narrow window costs as much as a wide one.
local CHEAP_WINDOW_ROWS, DEAR_WINDOW_ROWS = 1 << 20, 1 << 24

-- In seconds: what a search must seem to take before it is sampled; what the samples must foresee
-- for a note, or for a refusal; and the time for sampling, unasked and asked.
local ESTIMATED_SECONDS, ANNOUNCED_SECONDS, HOPELESS_SECONDS = 3, 10, 24 * 3600
local MOST_EFFORT, ASKED_EFFORT = 0.3, 0.8

---@param tally Tally
---@return integer
function search.total(tally)
  local total = 0
  for _, entry in ipairs(tally) do
    total = total + entry.count
  end
  return total
end

---@param query Query
---@param polys boolean
---@return table
local function options(query, polys)
  return {
    threads = settings.values.threads,
    stages = settings.values.stages,
    polys = polys,
    shard = query.shard or 1,
    shards = query.shards or 1,
  }
end

---@param query Query
---@param ranges Range[]
---@param with_rows boolean
---@param effort number seconds to spend on samples
---@return number wall, number cpu seconds
local function foresee(query, ranges, with_rows, effort)
  local cpu = core.estimate(ranges, options(query, with_rows), with_rows, effort)
    / (query.shards or 1)
  return cpu / math.min(settings.values.threads, core.available_threads), cpu
end

---Announces a long search, and refuses a hopeless one. One that is resumed has passed here before.
---@param query Query
---@param ranges Range[]
---@param with_rows boolean
local function look_ahead(query, ranges, with_rows)
  local rough = core.rough_cost(ranges) / (query.shards or 1)
  local saved <close> = query.save and io.open(query.save) or nil
  if rough > ESTIMATED_SECONDS and not saved then
    local seconds = foresee(query, ranges, with_rows, math.min(rough / 50, MOST_EFFORT))
    if seconds > HOPELESS_SECONDS and not query.force then
      local message = "this search would take about %s on %s; narrow it, or add 'force' to insist"
      local threads = util.counted(settings.values.threads, "thread")
      error(message:format(util.duration(seconds), threads), 0)
    elseif seconds > ANNOUNCED_SECONDS and query.announce then
      query.announce(util.duration(seconds))
    end
  end
end

---The same text for all ways of asking for the same ranges. Stores keep it.
---@param query Query
---@return string
local function definition_of(query)
  local parts = {}
  for i, range in ipairs(query.ranges) do
    local signatures, low = {}, math.max(range.min_disc, 1)
    for r2 = 0, range.degree // 2 do
      signatures[#signatures + 1] = range.signatures >> r2 & 1 == 1 and r2 or nil
    end
    local line = "deg=%d disc=%d..%d r2=%s groups=0x%x"
    parts[i] =
      line:format(range.degree, low, range.max_disc, table.concat(signatures, ","), range.groups)
    parts[i] = parts[i] .. (range.is_refereed and " proof=refereed" or "")
    for _, K in ipairs(range.subfields) do
      parts[i] = parts[i] .. " subfield=" .. core.reduce(K):poly():text("x")
    end
  end
  return table.concat(parts, "; ")
end

---@param ranges Range[]
---@return boolean
function search.uses_preprint(ranges)
  for _, range in ipairs(ranges) do
    if core.uses_preprint(range) then
      return true
    end
  end
  return false
end

---The same from a store's definition. One that cannot be read gets the weaker claim.
---@param definition string
---@return boolean
function search.definition_uses_preprint(definition)
  local ranges = {}
  for part in definition:gmatch("[^;]+") do
    local degree, low, high, r2s, bits =
      part:match("^ ?deg=(%d+) disc=(%d+)%.%.(%d+) r2=([%d,]*) groups=(0x%x+)")
    if not degree then
      return true
    end
    local range = { degree = tonumber(degree), groups = tonumber(bits), signatures = 0 }
    range.min_disc, range.max_disc, range.subfields = tonumber(low), tonumber(high), {}
    range.is_refereed = part:find(" proof=refereed", 1, true) ~= nil
    for r2 in r2s:gmatch("%d%d?") do
      range.signatures = range.signatures | 1 << tonumber(r2)
    end
    for poly in part:gmatch("subfield=([^s]+)") do
      range.subfields[#range.subfields + 1] = core.read_field(poly)
    end
    ranges[#ranges + 1] = range
  end
  local is_valid, uses = errors.try(search.uses_preprint, ranges)
  return not is_valid or uses
end

---What a summary says of a whole list.
---@param uses_preprint boolean|nil
---@param extent string|nil such as " up to its last row"
---@return string
function search.claim(uses_preprint, extent)
  if not uses_preprint then
    return "the list is proved complete" .. (extent or "")
  end
  local text = "the list is complete%s if a preprint's value of Hermite's constant is right, which "
    .. "degree 10 uses; proof=refereed does without it"
  return text:format(extent or "")
end

---What a store is to say of a table that has all rows of the query. A saved one must have run.
---@param query Query
---@return Record|nil
function search.record(query)
  return query.record
    or query.shards == 1 and core.complete_record(query.filters, definition_of(query))
    or nil
end

---@param query Query
local function check_bounded(query)
  if query.unbounded then
    local can_end = not query.save and query.shards == 1
    local other = can_end and ", or an end, such as '| head 10'" or ""
    error("the search needs a bound, such as disc<1e6 or rd<=14" .. other, 0)
  end
end

---@param query Query
---@param with_rows boolean false for a count
---@return number wall, number cpu seconds
function search.estimate(query, with_rows)
  check_bounded(query)
  return foresee(query, query.ranges, with_rows, ASKED_EFFORT)
end

---@param query Query
---@param rows Rows|nil
---@return Tally
local function run_whole(query, rows)
  check_bounded(query)
  local start = core.clock()
  look_ahead(query, query.ranges, rows ~= nil)
  local definition = query.save and definition_of(query)
  local tally, stages, record, earlier = core.search(
    query.ranges,
    options(query, rows ~= nil),
    rows,
    query.save,
    query.filters,
    definition
  )
  query.record = record
  if query.report then
    local report =
      { query = query, fields = search.total(tally), stages = stages, earlier = earlier }
    report.seconds, report.uses_preprint = core.clock() - start, search.uses_preprint(query.ranges)
    query.report(report)
  end
  return tally
end

---@param query Query
---@return Tally
function search.tally(query)
  return run_whole(query, nil)
end

---@param query Query
---@return Rows
function search.rows(query)
  local rows = core.new_rows()
  run_whole(query, rows)
  return rows
end

---Adds the stages of one window to those of the earlier ones.
---@param total Stage[]
---@param stages Stage[]
local function add_stages(total, stages)
  for _, stage in ipairs(stages) do
    local key = stage.method .. stage.name
    local sum = total[key]
    if sum then
      sum.passed, sum.seconds = sum.passed + stage.passed, sum.seconds + stage.seconds
    else
      total[#total + 1], total[key] = stage, stage
    end
  end
end

---The windows of a range, each with no more rows than fit well in memory. If they grow, they do so
---geometrically: a window then costs about as much as all before it, so little is wasted.
---@param range Range
---@param grows integer|nil so many times as fast as that
---@return fun(): Range|nil
local function windows_of(range, grows)
  local limit, window = core.disc_limit(range), util.copy(range)
  window.max_disc = math.min(limit, range.max_disc)
  local density = select(2, core.rough_cost { window }) / (window.max_disc - range.min_disc + 1)
  local rows = range.degree <= 3 and CHEAP_WINDOW_ROWS or DEAR_WINDOW_ROWS
  local widest = math.floor(math.min(density > 0 and rows / density or math.huge, range.max_disc))
  -- Whatever its width, a window pays for the walk up to it.
  local width =
    math.max(FIRST_WINDOW, math.floor(range.min_disc ^ math.min(range.degree / 4, 1) / 64))
  if range.candidates then
    width, widest = range.max_disc, range.max_disc
  elseif range.degree > core.small_search_degree and range.signatures > 0 then
    -- The windows below Odlyzko's bound are empty.
    local r1 = range.degree - 2 * math.floor(math.log(range.signatures, 2))
    width = math.max(width, core.disc_bound("unconditional", range.degree, r1) // 4)
  end
  window.max_disc = range.min_disc - 1
  return function()
    local first = window.max_disc + 1
    local last = first <= limit and math.min(limit, range.max_disc) or range.max_disc
    window.min_disc = first
    window.max_disc = first + math.min(grows and width or widest, widest, last - first)
    -- From degree 5 on the cost grows as the power (n + 2)/4 of the bound.
    local growth = range.degree > 4 and 4 / (range.degree + 2) or 1
    width = math.floor(math.min(width * 2 ^ (growth * (grows or 1)), range.max_disc // 2))
    return first <= range.max_disc and window or nil
  end
end

---Calls visit at least once, with the rows in order. A shard is a share of one plan, so it is not
---cut into windows, and nor is a saved search.
---@param query Query
---@param demand Demand
---@param visit fun(rows: Rows): integer|nil to stop, it returns how many of them it has used
function search.stream(query, demand, visit)
  if query.save or query.shards > 1 then
    visit(search.rows(query))
    return
  elseif not demand.rows then
    check_bounded(query)
    look_ahead(query, query.ranges, false)
  end
  local report = { query = query, stages = {}, fields = 0, seconds = 0 }
  local used = demand.rows == 0 and visit(core.new_rows()) or nil
  for _, range in ipairs(query.ranges) do
    if not demand.rows and range.max_disc > core.disc_limit(range) then
      core.search({ range }, options(query, false)) -- which names the limit
    end
    for window in
      windows_of(range, demand.rows and (demand.is_loop and not query.unbounded and 4 or 1))
    do
      if used then
        report.stopped_early = true
        break
      end
      local start, rows <close> = core.clock(), core.new_rows()
      look_ahead(query, demand.rows and { window } or {}, true)
      add_stages(
        report.stages,
        select(2, core.search({ window }, options(query, not demand.skips_polys), rows))
      )
      report.seconds, report.has_run = report.seconds + core.clock() - start, true
      report.uses_preprint = report.uses_preprint or core.uses_preprint(window)
      used = visit(rows)
      report.fields, report.stopped_early = report.fields + (used or #rows), used and used < #rows
    end
  end
  if not report.has_run and not used then
    visit(core.new_rows())
  end
  if query.report then
    query.report(report)
  end
end

return search
