-- The LMFDB's labels of fields, such as 4.4.725.1. A search finds the field that one names.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local search = require "nfsh.query.search"
local util = require "nfsh.value.util"

local labels = {}

---By degree, the largest |disc| for which the search behind a label takes a minute or so at most.
local QUICK_LABEL_DISC = { math.maxinteger, 1e16, 1e10, 1e7, 1e7, 1e8, 1e9, 2e9, 1e10 }
local QUICK_COMPLEX_LABEL_DISC = { [5] = 1e6, [6] = 2e6, [7] = 3e6, [8] = 3e6, [9] = 1e7 }

---The fields of one signature are found by one search, if there are more labels than this.
local MOST_SEARCHES = 16

---@class Label
---@field degree integer
---@field r1 integer
---@field size integer of the discriminant
---@field index integer

---The LMFDB writes a large discriminant by its factors: 2e4_3 is 2^4 * 3.
---@param text string
---@return number|nil
local function size_of(text)
  local size = 1
  for part in (text .. "_"):gmatch("([^_]*)_") do
    local base, exponent = part:match("^(%d+)e(%d+)$")
    if not base and not part:find("^%d+$") then
      return nil
    end
    for _ = 1, math.min(tonumber(exponent or 1), 64) do
      local factor = tonumber(base or part)
      local is_small = (size + 0.0) * factor < 2 ^ 63
      size = is_small and size * factor or math.huge
    end
  end
  return size
end

---@param text string
---@return string[] the four parts, or none
local function parts_of(text)
  local parts = { text:match("^(%d+)%.(%d+)%.([%de_]+)%.(%d+)$") }
  return parts[1] and size_of(parts[3]) and parts or {}
end

---Refuses a label that names no field, or one out of reach.
---@param span Span such as 4.4.725.1
---@return Label
local function parse(span)
  local parts = parts_of(span.text)
  local degree, r1, index = tonumber(parts[1]), tonumber(parts[2]), tonumber(parts[4])
  if not degree or math.max(degree, r1, index) > 1e9 then
    errors.at(span, "no such field: a label is degree.real places.|disc|.index")
  elseif degree < 1 or r1 > degree or (degree - r1) % 2 ~= 0 then
    errors.at(span, ("no such field: none of degree %d has %d real places"):format(degree, r1))
  end
  local size = size_of(parts[3])
  local limit = (r1 < degree and QUICK_COMPLEX_LABEL_DISC or {})[degree] or QUICK_LABEL_DISC[degree]
  if size > (limit or 0) then
    local reach = limit and ("here up to |disc| = %.0e"):format(limit):gsub("%+0?", "")
      or ("up to degree %d"):format(#QUICK_LABEL_DISC)
    errors.at(span, ("labels are resolved by a search, %s; give a polynomial"):format(reach))
  end
  return { degree = degree, r1 = r1, size = math.tointeger(size), index = index }
end

---@param label Label gives the signature
---@param low integer
---@param high integer
---@return Range
local function range_of(label, low, high)
  local range = { degree = label.degree, min_disc = low, max_disc = high, subfields = {} }
  range.signatures, range.groups = 1 << (label.degree - label.r1) // 2, math.maxinteger
  range.max_disc = math.min(high, core.disc_limit(range))
  return range
end

---@param range Range
---@param sizes table<integer, any> those that are wanted
---@return table<integer, Field[]> by the size of the discriminant
local function fields_by_size(range, sizes)
  local rows, found = search.rows { ranges = { range } }, {}
  for i, disc in ipairs(core.values({ name = "disc", storage = rows }, 1, #rows)) do
    local size = math.abs(disc)
    if sizes[size] then
      found[size] = found[size] or {}
      table.insert(found[size], rows:field(i))
    end
  end
  return found
end

---@param span Span
---@param label Label
---@param fields Field[] all with its signature and discriminant
---@return Field
local function choose(span, label, fields)
  local shared = ("degree %d, %s and |disc| %d"):format(
    label.degree,
    util.counted(label.r1, "real place"),
    label.size
  )
  local polys = table.concat(util.map(fields, tostring), ", ")
  if #fields == 0 then
    errors.at(span, "no such field: none has " .. shared)
  elseif #fields > 1 then
    local message = "%s share this discriminant (%s), and a label's last index follows no rule; "
      .. "give one of: %s"
    errors.at(span, message:format(util.counted(#fields, "field"), shared, polys))
  elseif label.index ~= 1 then
    errors.at(span, ("no such field: only %s has %s, and its index is 1"):format(polys, shared))
  end
  return fields[1]
end

---Gives a function that resolves these labels, and shares searches among them.
---@param texts string[]
---@return fun(span: Span): Field
function labels.resolver(texts)
  local by_signature = {}
  for _, text in ipairs(texts) do
    local is_valid, label = errors.try(parse, { text = text })
    if is_valid then
      local key = label.degree .. "." .. label.r1
      local group = by_signature[key] or { count = 0, low = label.size, high = 0, sizes = {} }
      group.low, group.high = math.min(group.low, label.size), math.max(group.high, label.size)
      by_signature[key], group.sizes[label.size], group.count = group, true, group.count + 1
    end
  end
  return function(span)
    local label = parse(span)
    local group = by_signature[label.degree .. "." .. label.r1]
    local is_dense = label.degree > 3 or group.high - group.low < 1000 * group.count
    if not group.found and group.count > MOST_SEARCHES and is_dense then
      group.found = fields_by_size(range_of(label, group.low, group.high), group.sizes)
    end
    local found = group.found
      or fields_by_size(range_of(label, label.size, label.size), group.sizes)
    return choose(span, label, found[label.size] or {})
  end
end

---@param span Span
---@return Field|nil nil if the text does not look like a label
function labels.read(span)
  if span.text:find("^%d+%.%d+%.%d+%.?$") then
    errors.at(span, "incomplete label: it has four parts, as in 4.4.725.1", #span.text + 1)
  end
  return parts_of(span.text)[1] and labels.resolver { span.text }(span) or nil
end

return labels
