-- The tree of an expression, from the core's one parser; src/read/syntax.h has the grammar.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"

local syntax = {}

---@class Mark: Span
---@field kind string the usual spelling of the operator, such as "*" or "not in"

---Its children are its items. The kinds are those of syntax.h, in small letters.
---@class Tree: Span
---@field kind string
---@field mark Mark|nil its own sign, name or opening bracket
---@field joiner Mark|nil what stands before it in a chain; the text is empty in an implied product
---@field index integer|nil of a root, unless that is its second child
---@field value integer|nil of raised or lowered digits
---@field [integer] Tree

---@alias Role "value"|"function"|"command"|nil

---@param span Span
---@param role_of fun(name: string): Role
---@param is_on_rows boolean|nil
---@return Tree
function syntax.parse(span, role_of, is_on_rows)
  local tree, message, offset = core.parse(span.text, role_of, is_on_rows, span.position)
  return tree or errors.at(span, message, offset)
end

---The names and root signs in a text, each with the byte that follows it.
---@param text string
---@return fun(): string|nil, string|nil
function syntax.names(text)
  local kind, first, last = "", 0, 0
  return function()
    repeat
      kind, first, last = core.token(text, last + 1)
    until kind == "name" or kind == "root" or kind == "end"
    return kind ~= "end" and text:sub(first, last) or nil, text:sub(last + 1, last + 1)
  end
end

---@param name string
---@return boolean
function syntax.is_keyword(name)
  return (" and or not in mod "):find(" " .. name:lower() .. " ", 1, true) ~= nil
end

return syntax
