-- The order of cells: numbers by size, then truth values, lists, and text with its runs of digits
-- by size too.
local core = require "nfsh.core"
local real = require "nfsh.value.real"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local order = {}

---The exact value of a number, or of a text that is a decimal or a fraction. A real number counts
---as the digits that it shows.
---@param value any
---@return Exact|nil
function order.number(value)
  if math.type(value) == "float" then
    value = text.float(value)
  elseif values.kind(value) == "real" then
    value = real.known_text(value)
  end
  if type(value) == "string" then
    local is_number = value:find("^%-?%d+[./]?%d*$") or value:find("^%-?%d+%.?%d*[eE][-+]?%d+$")
    return is_number and values.read_number(value) or nil
  end
  return values.is_number(value) and value or nil
end

---The same, but a real number stays one.
---@param value any
---@return Exact|RealNumber|nil
function order.real(value)
  return (math.type(value) == "integer" or real.is(value)) and value or order.number(value)
end

---@param digits string
---@return string
local function with_length(digits)
  return ("%06d"):format(#digits) .. digits
end

local NUMBER, TRUTH, LIST, TEXT, EMPTY = 1, 2, 3, 4, 5

---@class SortValue: {[1]: integer, [2]: any} its class, and what orders it there

---@param value any
---@return SortValue
local function sort_value(value)
  local number = order.number(value)
  if number or value == nil then
    return { number and NUMBER or EMPTY, number or 0 }
  elseif type(value) == "boolean" then
    return { TRUTH, value and 1 or 0 }
  elseif values.kind(value) == "table" and not text.keys(value) then
    local items = {}
    for i, item in ipairs(value) do
      items[i] = sort_value(item)
    end
    return { LIST, items }
  end
  return { TEXT, (text.plain(value):gsub("%d+", with_length)) }
end

---@param a SortValue
---@param b SortValue
---@return boolean
local function precedes(a, b)
  if a[1] ~= b[1] then
    return a[1] < b[1]
  elseif a[1] ~= LIST then
    return a[2] < b[2]
  end
  for i = 1, math.min(#a[2], #b[2]) do
    if precedes(a[2][i], b[2][i]) or precedes(b[2][i], a[2][i]) then
      return precedes(a[2][i], b[2][i])
    end
  end
  return #a[2] < #b[2]
end

---Integers that are ordered as the values are, for core.order.
---@param value_at fun(i: integer): any
---@param count integer
---@param descends boolean|nil
---@return integer[] with holes for the empty cells
function order.ranks(value_at, count, descends)
  local ranks, are_words = {}, true
  for i = 1, count do
    local value = value_at(i)
    ranks[i] = value
    are_words = are_words and (value == nil or math.type(value) == "integer")
  end
  if not are_words then
    local distinct, by_text = {}, {}
    for i, value in pairs(ranks) do
      local key = type(value) == "string" and value or "\0" .. text.plain(value)
      if not by_text[key] then
        by_text[key] = sort_value(value)
        distinct[#distinct + 1] = by_text[key]
      end
      ranks[i] = by_text[key]
    end
    table.sort(distinct, precedes)
    for k, entry in ipairs(distinct) do
      entry.rank = k > 1 and not precedes(distinct[k - 1], entry) and distinct[k - 1].rank or k
    end
    for i, entry in pairs(ranks) do
      ranks[i] = entry.rank
    end
  end
  for i, rank in pairs(descends and ranks or {}) do
    ranks[i] = ~rank
  end
  return ranks
end

---A stable sort by one value of each item.
---@generic T
---@param items T[]
---@param value_of fun(item: T): any
---@return T[]
function order.sorted(items, value_of)
  local ranks = order.ranks(function(i)
    return value_of(items[i])
  end, #items)
  return util.map(core.order(#items, ranks), function(i)
    return items[i]
  end)
end

return order
