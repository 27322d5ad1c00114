-- Turns conditions into one exact range for each degree.
local candidates = require "nfsh.query.candidates"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local groups = require "nfsh.math.groups"
local util = require "nfsh.value.util"

local query = {}

local NO_BOUND = 1 << 62 -- past every method's limit
local HIGHEST_DEGREE_TRIED = 200
local QUICK_SECONDS = 1 -- a search that seems shorter is not worth replacing by its candidates

---The integers m with m^(1/power) meeting every comparison.
---@param comparisons Comparison[]
---@param power integer
---@return Exact low, Exact|nil high
local function integer_window(comparisons, power)
  local low, high = 0, nil
  for _, comparison in ipairs(comparisons) do
    local value, operator = comparison.value, comparison.operator
    -- Cut to one past NO_BOUND, so that a strict upper bound stays at it and no window closes.
    value = value > NO_BOUND and NO_BOUND + 1 or value
    value = power == 1 and value or core.power(value, power)
    local floor, ceiling = value // 1, -(-value // 1)
    if operator == ">" or operator == ">=" then
      local least = operator == ">" and floor + 1 or ceiling
      low = least > low and least or low
    else
      local most = operator == "<" and ceiling - 1 or floor
      high = (not high or most < high) and most or high
    end
  end
  return low, high
end

---@param comparisons Comparison[]
---@param value integer
---@return boolean
local function satisfies(comparisons, value)
  local low, high = integer_window(comparisons, 1)
  return low <= value and value <= (high or value)
end

---@param conditions Conditions
---@param degree integer
---@return Exact low, Exact|nil high
local function disc_window(conditions, degree)
  local low, high = integer_window(conditions.disc, 1)
  local rd_low, rd_high = integer_window(conditions.rd, degree)
  return rd_low > low and rd_low or low,
    rd_high and rd_high < (high or math.huge) and rd_high or high
end

---@param conditions Conditions
---@param degree integer
---@return integer[] the values of r2
local function signatures(conditions, degree)
  local list, flags = {}, conditions.flags
  for r2 = 0, degree // 2 do
    local r1 = degree - 2 * r2
    if
      satisfies(conditions.r1, r1)
      and satisfies(conditions.r2, r2)
      and not (flags.totallyreal and r2 > 0)
      and not (flags.totallycomplex and r1 > 0)
      and not (conditions.disc_sign and r2 % 2 == 0)
    then
      list[#list + 1] = r2
    end
  end
  return list
end

---@param conditions Conditions
---@param degree integer
---@return boolean
local function has_room_for_subfields(conditions, degree)
  local degrees = util.map(conditions.subfields, core.Field.degree)
  for _, d in
    ipairs(table.move(conditions.subdegrees, 1, #conditions.subdegrees, #degrees + 1, degrees))
  do
    if degree % d ~= 0 then
      return false
    end
  end
  return true
end

---@param names Group[][]
---@param group Group
---@return boolean
local function is_named(names, group)
  for _, named in ipairs(names) do
    for _, other in ipairs(named) do
      if other.degree == group.degree and other.number == group.number then
        return true
      end
    end
  end
  return false
end

---@param conditions Conditions
---@param group Group
---@return boolean
local function allows_group(conditions, group)
  local primitive = group.subfield_degrees == 2 | 1 << group.degree
  local allowed = not conditions.flags[primitive and "imprimitive" or "primitive"]
  for _, d in ipairs(conditions.subdegrees) do
    allowed = allowed and group.subfield_degrees >> d & 1 == 1
  end
  for _, names in ipairs(conditions.group_lists) do
    allowed = allowed and is_named(names, group)
  end
  return allowed
end

---@param degree integer
---@param advice string|nil
local function fail_degree(degree, advice)
  local message = "degree %d is out of range: searches cover degrees 1 to %d"
  errors.at(nil, message:format(degree, core.max_search_degree) .. (advice or ""))
end

---The degrees that the filters name, or nil if they leave the degree without an upper end.
---@param conditions Conditions
---@param limit integer a run of degrees is cut once it has passed this
---@return integer[]|nil
local function named_degrees(conditions, limit)
  local lists, low, high = util.copy(conditions.degree_lists), integer_window(conditions.deg, 1)
  for _, names in ipairs(conditions.group_lists) do
    -- A name alone means the group's smallest action.
    local degrees, any_action = {}, high or #conditions.degree_lists > 0
    for _, named in ipairs(names) do
      for k = 1, any_action and #named or 1 do
        degrees[#degrees + 1] = named[k].degree
      end
    end
    lists[#lists + 1] = degrees
  end
  if not high and #lists == 0 then
    return nil
  end
  local offered = lists[1] or {}
  if not lists[1] then
    low = math.max(low, 1)
    for degree = low, math.min(high, low + limit) do
      offered[#offered + 1] = degree
    end
  end
  local chosen = {}
  for _, degree in ipairs(offered) do
    chosen[degree] = satisfies(conditions.deg, degree) or nil
    for _, list in ipairs(lists) do
      chosen[degree] = util.contains(list, degree) and chosen[degree] or nil
    end
  end
  if not next(chosen) then
    local first = conditions.group_lists[1] and conditions.group_lists[1][1][1]
    local hint = first and first.name:match("^D%d") and " (Dn has order 2n here, so D4 has order 8)"
    errors.at(nil, "the filters contradict each other: no degree fits them all" .. (hint or ""))
  end
  return util.sorted_keys(chosen)
end

---Whether Odlyzko's bound leaves no such field. In the small degrees an empty search costs less
---than the bound.
---@param high Exact|nil
---@param degree integer
---@param r1 integer
---@return boolean
local function is_ruled_out(high, degree, r1)
  return high ~= nil
    and degree > core.small_search_degree
    and high < core.disc_bound("unconditional", degree, r1)
end

---The signatures that the filters and the bound allow.
---@param conditions Conditions
---@param degree integer
---@return integer bit r2
local function possible_signatures(conditions, degree)
  local bits, high = 0, select(2, disc_window(conditions, degree))
  for _, r2 in ipairs(signatures(conditions, degree)) do
    bits = bits | (r2 > 0 and is_ruled_out(high, degree, degree - 2 * r2) and 0 or 1 << r2)
  end
  return bits
end

---Every degree above 1 that the bounds allow. The bound on the root discriminant grows with the
---degree and with the share of real places, so the first degree that it rules out ends the list.
---@param conditions Conditions
---@return integer[]
local function possible_degrees(conditions)
  local degrees, least = {}, integer_window(conditions.deg, 1)
  local most_r2 = conditions.flags.totallyreal and 0 or select(2, integer_window(conditions.r2, 1))
  for degree = least > 0 and least or 2, math.maxinteger do
    local tried = math.min(degree, HIGHEST_DEGREE_TRIED)
    local high = select(2, disc_window(conditions, tried))
    if not high then
      errors.at(
        nil,
        "the search needs a bound and perhaps a degree, as in 'enumerate deg=4 disc<1e6'"
      )
    elseif is_ruled_out(high, tried, math.max(tried - 2 * (most_r2 or tried), 0)) then
      return degrees
    elseif degree > HIGHEST_DEGREE_TRIED then
      fail_degree(degree)
    end
    local wanted = signatures(conditions, degree)
    local r2 = has_room_for_subfields(conditions, degree) and wanted[#wanted]
    if r2 and not is_ruled_out(high, degree, degree - 2 * r2) then
      if degree > core.max_search_degree then
        local advice = ". The bound does not rule it out, so add deg=2..%d"
        fail_degree(degree, advice:format(degree - 1))
      end
      degrees[#degrees + 1] = degree
    end
  end
end

---@param conditions Conditions
---@param degree integer
---@return Range
local function range_of(conditions, degree)
  local low, high = disc_window(conditions, degree)
  local range = { degree = degree, groups = 0, subfields = conditions.subfields }
  range.signatures = possible_signatures(conditions, degree)
  range.min_disc = low < NO_BOUND and low or NO_BOUND
  range.max_disc = high and high < NO_BOUND and math.max(high, 0) or NO_BOUND
  for _, group in ipairs(groups.of_degree(degree)) do
    if allows_group(conditions, group) then
      range.groups = range.groups | 1 << group.number
    end
  end
  -- Where it changes nothing it is left out, so that such stores are those of the plain search.
  range.is_refereed = conditions.proof == "refereed" and core.uses_preprint(range)
  return range
end

---@param K Field
---@return Exact
local function disc_size(K)
  return K:disc() < 0 and core.subtract(0, K:disc()) or K:disc()
end

---Ends the range at the one field that it can hold, if that is Q or one of its subfields.
---@param range Range
local function end_at_given_field(range)
  local only = range.degree == 1 and 1 or nil
  for _, subfield in ipairs(range.subfields) do
    -- The search needs each of these; asked for here, a hard factorisation shows its progress.
    local size = range.degree % subfield:degree() == 0 and disc_size(subfield)
    only = subfield:degree() == range.degree and size or only
  end
  range.max_disc = only and only < range.max_disc and only or range.max_disc
end

---Whether the field meets the bounds on disc and rd, however large they are.
---@param conditions Conditions
---@param K Field
---@return boolean
local function is_within_bounds(conditions, K)
  local size = disc_size(K)
  for name, power in pairs { disc = 1, rd = K:degree() } do
    for _, comparison in ipairs(conditions[name]) do
      local bound, operator = core.power(comparison.value, power), comparison.operator
      if not operator:find(size < bound and "<" or size > bound and ">" or "=") then
        return false
      end
    end
  end
  return true
end

---@param range Range
---@return boolean
local function is_impossible(range)
  return core.disc_limit(range) == math.maxinteger
end

---Gives the range its candidates, if the search would be endless or long. A bounded search that is
---saved or shared out keeps its plan, since stores count the work units of that plan.
---@param range Range
---@param conditions Conditions
local function add_candidates(range, conditions)
  local keeps_plan = conditions.save or conditions.shard
  local is_needed = range.max_disc == NO_BOUND
    or range.max_disc > core.disc_limit(range)
    or not keeps_plan and core.rough_cost { range } > QUICK_SECONDS
  local found = range.subfields[1] and is_needed and candidates.of(range)
  if found then
    range.candidates = {}
    for _, K in ipairs(found) do
      range.candidates[#range.candidates + 1] = is_within_bounds(conditions, K) and K or nil
    end
  end
end

---All fields of the query, if some |disc| is too large for the rows of a search.
---@param wanted Query
---@return Field[]|nil
local function large_fields(wanted)
  local fields, large, is_whole = {}, nil, not wanted.save and wanted.shards == 1
  for _, range in ipairs(wanted.ranges) do
    is_whole = is_whole and (range.candidates ~= nil or is_impossible(range))
    for _, K in ipairs(range.candidates or {}) do
      fields[#fields + 1], large = K, disc_size(K) >= NO_BOUND and K or large
    end
  end
  if large and not is_whole then
    local message = "a field of degree %d is past the limit of 2^62 on |disc|; to list it, "
      .. "ask for that degree alone, without save= or shard="
    errors.at(nil, message:format(large:degree()))
  end
  return large and fields
end

---The signatures that filters on nothing else choose; in degrees 2 to 10 unless they bound those.
---@param conditions Conditions
---@return {degree: integer, r2: integer}[]
function query.named_signatures(conditions)
  local others = #conditions.disc + #conditions.rd + #conditions.group_lists + #conditions.subfields
  local flags = conditions.flags
  if
    others + #conditions.subdegrees > 0
    or flags.primitive
    or flags.imprimitive
    or conditions.proof
    or conditions.shard
    or conditions.save
  then
    errors.at(nil, "only the degree and the signature count here, as in 'deg=2..8 totallyreal'")
  end
  local low, high = integer_window(conditions.deg, 1)
  if not high and #conditions.degree_lists == 0 then
    conditions.deg = { { operator = ">=", value = low > 0 and low or 2 } }
    conditions.deg[2] = { operator = "<=", value = math.max(low, 10) }
  end
  local list, degrees = {}, named_degrees(conditions, core.max_bound_degree)
  if degrees[#degrees] > core.max_bound_degree then
    errors.at(nil, ("this is past the degree limit of %d"):format(core.max_bound_degree))
  end
  for _, degree in ipairs(degrees) do
    for _, r2 in ipairs(signatures(conditions, degree)) do
      list[#list + 1] = { degree = degree, r2 = r2 }
    end
  end
  return list
end

---@param conditions Conditions
---@return Query
function query.of(conditions)
  local flags = conditions.flags
  if flags.totallyreal and flags.totallycomplex or flags.primitive and flags.imprimitive then
    errors.at(nil, "the filters contradict each other: no field is both")
  end
  local result = { ranges = {}, unbounded = false, force = flags.force }
  result.shard, result.shards = table.unpack(conditions.shard or { 1, 1 })
  result.save, result.filters = conditions.save, table.concat(conditions.written, " ")
  local degrees = named_degrees(conditions, core.max_search_degree) or possible_degrees(conditions)
  for _, degree in ipairs(degrees) do
    if degree > core.max_search_degree then
      fail_degree(degree)
    end
    local range = range_of(conditions, degree)
    end_at_given_field(range)
    if not is_impossible(range) then
      add_candidates(range, conditions)
      local is_open = range.max_disc == NO_BOUND and not select(2, disc_window(conditions, degree))
      result.unbounded = result.unbounded or is_open and not range.candidates
    end
    table.insert(result.ranges, range)
  end
  result.large_fields = large_fields(result)
  return result
end

return query
