-- One value as text: for people, and as a literal, from which the core writes the other formats.
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local text = {}

local MAX_DEPTH = 50

---The keys of a result or a map; nil for a list.
---@param value table
---@return any[]|nil
function text.keys(value)
  local shape = values.shape(value)
  if shape then
    return shape.keys
  end
  if values.kind(value) ~= "table" then
    return nil
  end
  local keys = util.sorted_keys(value)
  for i, key in ipairs(keys) do -- with a hole, the length may be any border
    if key ~= i then
      return keys
    end
  end
  return nil
end

---gp takes neither Greek letters nor the names of its own functions as variables.
---@param variable string
---@param substitute string
---@return string
local function gp_variable(variable, substitute)
  local safe = variable:find("^%a%d*$") and variable ~= "I" and variable ~= "O"
  return (safe or variable == "alpha" or variable == "beta") and variable or substitute
end

---@param value Polynomial|Element|FieldPolynomial
---@return string
local function for_gp(value)
  if values.kind(value) ~= "field_polynomial" then
    return value:text(gp_variable(value:variable(), "x"))
  end
  local K = value:field()
  local taken = K:degree() > 1 and gp_variable(K:poly():variable(), "x")
  local spare = taken == "y" and "t" or "y"
  local variable = gp_variable(value:variable(), spare)
  return value:text(variable == taken and spare or variable, for_gp)
end

---@param raw string
---@return string
local function json_string(raw)
  local unsafe = utf8.len(raw) and '[\0-\31"\\]' or '[\0-\31"\\\128-\255]'
  local escaped = raw:gsub(unsafe, function(c)
    return ("\\u%04x"):format(c == "\0" and 0xFFFD or c:byte())
  end)
  return '"' .. escaped .. '"'
end

---@class Style
---@field scalar fun(value: any, kind: string, key: string|nil): string
---@field pair string format for a key and its value
---@field key fun(key: string): string

---@param value any
---@param style Style
---@param depth integer
---@param key string|nil under which it stands
---@return string
local function encode(value, style, depth, key)
  local kind = values.kind(value)
  if kind == "field" then
    return encode(value:poly(), style, depth)
  elseif
    type(value) ~= "table"
    or kind == "field_polynomial"
    or kind == "product"
    or kind == "real"
    or kind == "numeral"
    or values.is_ideal(value)
  then
    return style.scalar(value, kind, key)
  end
  value = values.as_shown(value)
  if depth > MAX_DEPTH then
    error("the result is nested too deeply to print; does it contain itself?", 0)
  end
  local keys, items = text.keys(value), {}
  for i, item in ipairs(keys or value) do
    items[i] = keys
        and style.pair:format(
          style.key(tostring(item)),
          encode(value[item], style, depth + 1, item)
        )
      or encode(item, style, depth + 1)
  end
  return (keys and "{%s}" or "[%s]"):format(table.concat(items, ", "))
end

---@type Style
local PLAIN = {
  pair = "%s = %s",
  key = tostring,
  scalar = function(value)
    return value == nil and "-" or tostring(value)
  end,
}

---The shortest decimal that reads back as the same float.
---@param value number
---@return string
function text.float(value)
  local written = tostring(value)
  for digits = 15, 17 do
    written = tonumber(written) == value and written or ("%." .. digits .. "g"):format(value)
  end
  return written
end

---What a script passed, as it would be typed at the prompt. tostring would round a float.
---@param value any
---@return string
function text.typed(value)
  value = values.exact(value)
  if values.kind(value) == "table" and not text.keys(value) then
    return "[" .. table.concat(util.map(value, text.typed), ", ") .. "]"
  end
  local decimal = math.type(value) == "float" and text.float(value)
  return decimal and decimal:find("e") and tostring(values.read_number(decimal))
    or decimal
    or text.plain(value)
end

---The keys of results whose text is a formula. The core knows those of the columns.
local FORMULA_KEYS = { re = true, im = true, form = true }

---@type Style
local LITERAL = { pair = "%s: %s", key = json_string }

---@param value any
---@param kind string
---@param key string|nil
---@return string
function LITERAL.scalar(value, kind, key)
  if value == nil or kind == "boolean" or kind == "exact" and value:denominator() == 1 then
    return value == nil and "null" or tostring(value)
  elseif kind == "number" then
    return math.type(value) == "integer" and tostring(value) or "`" .. text.float(value) .. "`"
  elseif kind == "ideal" or kind == "prime" then
    return "(" .. encode(value:generators(), LITERAL, 0):sub(2, -2) .. ")"
  end
  local formula = (kind == "polynomial" or kind == "element" or kind == "field_polynomial")
      and for_gp(value)
    or kind == "product" and value:text(for_gp)
    or (
        kind == "exact"
        or kind == "real"
        or kind == "numeral"
        or kind == "string" and FORMULA_KEYS[key] and not value:find("[%c`\\\128-\255]")
      )
      and tostring(value)
  return formula and "`" .. formula .. "`" or json_string(tostring(value))
end

---@param value any
---@return string
function text.plain(value)
  return encode(value, PLAIN, 0)
end

values.print_with(text.plain)

---See src/table/literal.h.
---@param value any
---@param key string|nil the column or the part of a result that it stands under
---@return string
function text.literal(value, key)
  return math.type(value) == "integer" and tostring(value) or encode(value, LITERAL, 0, key)
end

return text
