-- The LaTeX of results that belong in a handout: ideals, factorisations, radicals and explanations.
-- Any other result is set as a table, like those of the other formats for programs.
local latex = require "nfsh.value.latex"
local notation = require "nfsh.math.notation"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local handout = {}

local MOST_DEPTH = 4

---@param value any
---@param depth integer
---@return boolean whether it holds an ideal, or an element that is written in radicals
local function has_mathematics(value, depth)
  local kind = values.kind(value)
  if values.is_ideal(value) or kind == "element" then
    return kind ~= "element" or notation.text(value) ~= nil
  elseif kind == "field_polynomial" then
    return has_mathematics(value:field():gen(), depth)
  end
  local is_container = depth < MOST_DEPTH
    and (kind == "table" or kind == "result" or kind == "listing")
  for _, item in pairs(is_container and value or {}) do
    if has_mathematics(item, depth + 1) then
      return true
    end
  end
  return false
end

---@param value any
---@return string
local function cell(value)
  local plain = text.plain(value)
  local is_text = value == nil
    or type(value) == "boolean"
    or type(value) == "string" and not tonumber(value)
  return is_text and latex.escaped(plain) or "$" .. latex.math(plain) .. "$"
end

---@param formula string
---@return string
local function displayed(formula)
  return "\\[ " .. latex.math(formula) .. " \\]"
end

---@param value any
---@return string|nil
function handout.text(value)
  local shape = values.shape(value) or {}
  if shape.latex or shape.formulas then
    return shape.latex and shape.latex()
      or table.concat(util.map(shape.formulas(), displayed), "\n")
        .. (value.proof == "GRH" and "\nThis assumes GRH." or "")
  elseif not has_mathematics(value, 0) then
    return nil
  elseif values.kind(value) == "listing" then
    local rows = { util.map(value.columns, latex.escaped) }
    for i, row in ipairs(value) do
      rows[i + 1] = util.map(value.columns, function(name)
        return cell(row[name])
      end)
    end
    return latex.tabular(rows, true)
  elseif not shape.keys then
    return displayed(text.plain(value))
  end
  return latex.tabular(util.map(shape.keys, function(key)
    return { latex.escaped((key:gsub("_", " "))), cell(value[key]) }
  end))
end

return handout
