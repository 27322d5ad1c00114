-- The kinds of value that commands return.
local core = require "nfsh.core"

local values = {}

---The types of nfsh.core; man/lua.md lists their methods.
---@class Polynomial
---@class Element
---@class Ideal
---@class Prime: Ideal
---@class Rows the storage of a table of fields
---@class Cells the storage of one column
---@class Record what a store knows of its search
---@class Workers the Lua states that compute columns
---@class Number an integer past 64 bits, or a fraction
---@alias Exact integer|Number

---A result with named parts: a plain table whose keys have an order.
---@alias Result table<string, any>

---@class ResultShape
---@field keys string[]
---@field field Field|nil what the result stands for where a field is wanted
---@field operand Operand|nil what it stands for in an expression
---@field real RealNumber|nil the same, if that is a real number
---@field formulas (fun(): string[])|nil the equations that LaTeX shows for it
---@field latex (fun(): string)|nil or its whole text in LaTeX
---@field items any[]|nil what R[1], R[2], ... give at the prompt
---@field shown (fun(): table<string, any>)|nil the parts as they are printed, if that differs
---@field figure Figure|nil what it is a picture of
---@field for_people (fun(result: Result): any)|nil what the table format prints instead

---A table of anything but fields: a list of rows, with the columns' order.
---@class Listing
---@field columns string[]
---@field [integer] table<string, any>

---@type table<Result, ResultShape>
local shapes = setmetatable({}, { __mode = "k" })

---@type table<table, integer> where a loop found a row
local places = setmetatable({}, { __mode = "k" })

---@type table<string, string|false>
local kinds_by_name = { ["nfsh.number"] = "exact" }

local Listing = { __name = "nfsh.listing" }
local Result = { __name = "nfsh.result" }

---@param keys string[] a key without a value shows as null
---@param parts table<string, any>
---@param field Field|nil
---@return Result
function values.result(keys, parts, field)
  shapes[parts] = { keys = keys, field = field }
  return setmetatable(parts, Result)
end

---@param value any
---@return ResultShape|nil
function values.shape(value)
  return shapes[value]
end

---@param result Result
---@param notes table further fields of its ResultShape
---@return Result
function values.annotate(result, notes)
  local shape = shapes[result]
  for key, note in pairs(notes) do
    shape[key] = note
  end
  return result
end

---@param value any
---@return any the same, or a result with its parts as they are printed
function values.as_shown(value)
  local shape = shapes[value]
  return shape and shape.shown and values.result(shape.keys, shape.shown()) or value
end

---@param columns string[]
---@param rows table<string, any>[]
---@return Listing
function values.listing(columns, rows)
  rows.columns = columns
  return setmetatable(rows, Listing)
end

---@param listing Listing
---@param shape {for_people: (fun(listing: Listing): Listing)|nil, footer: string|nil}
---@return Listing
function values.annotate_listing(listing, shape)
  shapes[listing] = shape
  return listing
end

local Numeral = {
  __name = "nfsh.numeral",
  __tostring = function(numeral)
    return numeral[1]
  end,
}

---A decimal that the table format aligns as a number.
---@param digits string
---@return table
function values.numeral(digits)
  return setmetatable({ digits }, Numeral)
end

---One of Lua's type names, or field, element, ideal, prime, polynomial, field_polynomial, exact (a
---big integer or a fraction), real, product, result, listing or fields (a table of them).
---@param value any
---@return string
function values.kind(value)
  local meta = getmetatable(value)
  local name = type(meta) == "table" and meta.__name or meta
  if type(name) == "string" and kinds_by_name[name] == nil then
    kinds_by_name[name] = name:match("^nfsh%.(.*)") or false
  end
  return kinds_by_name[name] or type(value)
end

---@param value any
---@return boolean
function values.is_number(value)
  return math.type(value) == "integer" or values.kind(value) == "exact"
end

---Unlike math.abs, it is right for the least integer and for exact numbers.
---@param number Exact
---@return Exact
function values.abs(number)
  return number < 0 and core.subtract(0, number) or number
end

---A power such as 2^3 is a float in Lua, and stands for its integer.
---@param value any
---@return any the same, unless it is a whole float
function values.exact(value)
  return math.type(value) == "float" and value % 1 == 0 and core.add(value, 0) or value
end

---As core.read_number, which refuses 1e-5 and 1e+06, since in a polynomial that e is a variable.
---@param text string
---@param names table<string, Exact>|nil what some names stand for
---@return Exact|nil number, string|nil message, integer|nil offset
function values.read_number(text, names)
  local mantissa, exponent = text:match("^(%-?[%d.]+)[eE]([-+]%d+)$")
  return core.read_number(mantissa and mantissa .. "*10^" .. exponent or text, names)
end

---The four operations on numbers, without Lua's wrapping and rounding.
---@type table<string, fun(a: Exact, b: Exact): Exact>
values.EXACT =
  { ["+"] = core.add, ["-"] = core.subtract, ["*"] = core.multiply, ["/"] = core.divide }

---@param value any
---@return boolean
function values.is_table(value)
  local kind = values.kind(value)
  return kind == "fields" or kind == "listing"
end

---@param value any
---@return boolean
function values.is_ideal(value)
  local kind = values.kind(value)
  return kind == "ideal" or kind == "prime"
end

---What the value stands for in an expression.
---@param value any
---@return Operand|nil
function values.operand(value)
  local kind = values.kind(value)
  if kind == "element" or kind == "field_polynomial" then
    return value
  elseif kind == "product" then
    return value:expand()
  end
  value = values.exact(value)
  return (values.is_number(value) or values.is_ideal(value)) and value
    or shapes[value] and shapes[value].operand
    or nil
end

---@param value any
---@return Field|nil that of an element, an ideal or a polynomial over a field
function values.field_of(value)
  local kind = values.kind(value)
  return (kind == "element" or kind == "field_polynomial" or values.is_ideal(value))
      and value:field()
    or nil
end

---What an index picks from, other than the rows of a table.
---@param value any
---@return any[]|nil
function values.items(value)
  return values.kind(value) == "table" and value or shapes[value] and shapes[value].items or nil
end

---text.lua, which rests on this module, says how results and listings print.
---@param show fun(value: Result|Listing): string
function values.print_with(show)
  Result.__tostring, Listing.__tostring = show, show
end

---So that `for row in T do` works on every table.
---@param rows Listing
---@param _ nil
---@param previous table|nil
---@return table|nil
function Listing.__call(rows, _, previous)
  local index = previous and places[previous] + 1 or 1
  if rows[index] then
    places[rows[index]] = index
  end
  return rows[index]
end

return values
