-- Evaluates an expression in numbers, radicals, elements, ideals and polynomials over a field. A
-- bracket with commas is the ideal that its members generate.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local functions = require "nfsh.math.functions"
local maps = require "nfsh.math.maps"
local operations = require "nfsh.math.operations"
local radicals = require "nfsh.math.radicals"
local real = require "nfsh.value.real"
local residues = require "nfsh.math.residues"
local syntax = require "nfsh.value.syntax"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local expression = {}

local at = errors.within

---@alias Operand Exact|Element|Ideal|FieldPolynomial

---@class Scope
---@field field Field|nil to which the value belongs
---@field role fun(name: string): Role
---@field resolve fun(name: Span, index: Exact|nil): any the value of a name, or of an item of it
---@field peek fun(name: string, indexed: boolean): any a variable's value or its first item, or nil
---@field call fun(call: Span): any runs a command
---@field numbers fun(): table<string, Exact>|nil the variables that hold numbers
---@field letter FieldPolynomial|nil the variable of the polynomial that is being read

---Each gives any value, such as a list; `operand` takes only those that can be computed with.
---@type table<string, fun(node: Tree, scope: Scope): any>
local evaluators = {}

---@param node Tree
---@param scope Scope
---@return any
local function evaluate(node, scope)
  local value = evaluators[node.kind](node, scope)
  local K = not scope.field and values.field_of(values.operand(value))
  if K and K:degree() > 1 and not radicals.is_tower(K) then
    scope.field = K
  end
  return value
end

---The polynomial over Q that a value is or has, as f does after f = x^2 + 1.
---@param value any
---@return Polynomial|nil
local function polynomial_in(value)
  local kind = values.kind(value)
  return kind == "polynomial" and value or kind == "field" and value:poly() or nil
end

---@param value any
---@return any|nil an operand, a real number or a truth value
local function computable(value)
  if real.is(value) or type(value) == "boolean" then
    return value
  end
  return values.operand(value) or (values.shape(value) or {}).real
end

---@param value any that of the node
---@param node Tree
---@param scope Scope
---@return Operand|RealNumber
local function as_operand(value, node, scope)
  local found = computable(value)
  if scope.letter and polynomial_in(value) then
    return operations.substitute(polynomial_in(value), scope.letter)
  elseif found ~= nil and type(found) ~= "boolean" then
    return found
  elseif node.kind == "command" then
    errors.at(node, node.mark.text .. " gives no number, element or ideal")
  end
  local hint = values.items(value)
    and node.kind == "name"
    and ("; take an item, as in %s[1]"):format(node.text)
  errors.at(node, ("%s is not a number, an element or an ideal%s"):format(node.text, hint or ""))
end

---@param node Tree
---@param scope Scope
---@return Operand|RealNumber
local function operand(node, scope)
  return as_operand(evaluate(node, scope), node, scope)
end

---@param node Tree
---@param scope Scope
---@return boolean
local function truth(node, scope)
  local value = evaluate(node, scope)
  if type(value) ~= "boolean" then
    errors.at(node, "expected true or false; is a comparison missing?")
  end
  return value
end

function evaluators.number(node)
  local number, message = core.read_number(node.text)
  return number or errors.at(node, message)
end

function evaluators.raised(node)
  return node.value
end

function evaluators.text(node)
  errors.at(node, "a text cannot stand in this expression")
end

function evaluators.sequence(node)
  errors.at(node.mark, "unexpected ',': expected an operator or the end here")
end

function evaluators.name(node, scope)
  if scope.role(node.text) ~= "value" then
    if radicals.is_constant(node.text) then
      return radicals.read(node)
    elseif node.text:lower() == "pi" or node.text == "\u{3C0}" then
      return real.pi
    end
  end
  return scope.resolve(node)
end

function evaluators.command(node, scope)
  return scope.call(node)
end

function evaluators.list(node, scope)
  return util.map(node, function(item)
    return operand(item, scope)
  end)
end

function evaluators.item(node, scope)
  local index = operand(node[2], scope)
  if math.type(index) ~= "integer" then
    errors.at(node[2], "a place in a list is a whole number")
  elseif node[1].kind == "name" then
    return scope.resolve(node[1], index)
  end
  local items = values.items(evaluate(node[1], scope)) or errors.at(node[1], "this is no list")
  return items[index < 0 and #items + 1 + index or index]
    or errors.at(
      node[2],
      ("no item %d: the list has %s"):format(index, util.counted(#items, "item"))
    )
end

function evaluators.bracket(node, scope)
  if #node == 1 then
    return evaluate(node[1], scope)
  end
  return at(node.mark, operations.ideal, evaluators.list(node, scope), scope.field)
end

function evaluators.zeta(node, scope)
  return radicals.read(node, scope.numbers())
end

evaluators.root_of = evaluators.zeta

---@param name Span
---@param node Tree whose children are the arguments
---@param scope Scope
---@return any
local function call_function(name, node, scope)
  local given = util.map(node, function(child)
    local value = evaluate(child, scope)
    value = computable(value) or values.items(value) or value
    return values.kind(value) == "element" and at(child, radicals.to_real, value) or value
  end)
  local value, reason = functions.call(name, functions.find(name, #node)[3], table.unpack(given))
  if value == nil then
    errors.at(name, ("'%s' %s"):format(name.text, reason))
  end
  return value
end

---A cosine is algebraic at a rational multiple of pi, and otherwise a real number.
function evaluators.call(node, scope)
  if radicals.is_name(node.mark.text, "(") then
    local a, message, offset = core.read_algebraic(node.text, scope.numbers())
    if a then
      return a:field():degree() == 1 and radicals.rational(a) or a
    elseif message:find "limit" or not functions.by_name[node.mark.text:lower()] then
      errors.at(node, message, offset)
    end
  end
  return call_function(node.mark, node, scope)
end

function evaluators.absolute(node, scope)
  return call_function({ text = "abs", position = node.position }, node, scope)
end

function evaluators.negative(node, scope)
  return at(node.mark, operations.combine, "-", 0, operand(node[1], scope))
end

function evaluators.power(node, scope)
  return at(node.mark, operations.power, operand(node[1], scope), operand(node[2], scope))
end

function evaluators.root(node, scope)
  local index = node[2] and operand(node[2], scope) or node.index
  if math.type(index) ~= "integer" or index < 1 then
    errors.at(node[2], "the index of a root is a positive whole number")
  end
  return at(node.mark, operations.power, operand(node[1], scope), core.divide(1, index))
end

function evaluators.sum(node, scope)
  local value = operand(node[1], scope)
  for k = 2, #node do
    local joiner = node[k].joiner
    value = at(joiner, operations.combine, joiner.kind, value, operand(node[k], scope))
  end
  return value
end

---@param node Tree
---@param scope Scope
---@return any|nil the map or the polynomial that it names; of a list, the first item
local function applicable(node, scope)
  local name = node.kind == "item" and node[1] or node
  local value = name.kind == "name" and scope.peek(name.text, name ~= node) or nil
  local held = values.operand(value)
  if
    values.kind(held) == "element"
    and not maps.source(held)
    and held ~= held:field():gen()
    and maps.is_root(held, held:field())
  then
    console.note(
      ("%s multiplies the bracket; 'apply %s, ...' takes it for a map"):format(node.text, node.text)
    )
  end
  return (polynomial_in(value) or maps.source(held) or values.kind(held) == "field_polynomial")
      and value
    or nil
end

---The parser takes s(a) for a product. This gives the node in which s is applied instead, if it is
---a map or a polynomial. A call binds tightest, as in -s(a), 2^f(3) and f(2)^3.
---@param left Tree
---@param right Tree
---@param scope Scope
---@return Tree|nil
local function as_call(left, right, scope)
  local inner = (right.kind == "power" or right.kind == "item") and as_call(left, right[1], scope)
  local outer = left.kind == "power" and applicable(left[1], scope) and left[1]
  if inner and inner.kind == "applied" then
    return { inner, right[2], kind = right.kind, mark = right.mark, text = right.text }
  elseif right.kind == "bracket" and (outer or applicable(left, scope)) then
    local times = outer and left[2] or nil
    return {
      outer or left,
      right,
      times,
      kind = "applied",
      text = left.text .. right.text,
      position = left.position,
    }
  elseif left.kind == "negative" or left.kind == "power" then
    local changed = util.copy(left)
    changed[#left] = as_call(left[#left], right, scope)
    return changed[#left] and changed or nil
  end
  return nil
end

---s^2(a) is s(s(a)).
function evaluators.applied(node, scope)
  local held = evaluators[node[1].kind](node[1], scope) -- a map does not settle the field
  local f, own = polynomial_in(held) or values.operand(held), scope.field
  local source, times = maps.source(f), node[3] and operand(node[3], scope) or 1
  if math.type(times) ~= "integer" or times < 0 or node[3] and not source then
    errors.at(node[3], "only a map can be repeated, and a whole number of times")
  end
  scope.field = source or own or values.field_of(f)
  local value = operand(node[2], scope)
  for _ = 1, times do
    value = source and at(node, maps.apply, f, at(node[2], radicals.bring, value, source))
      or at(node, operations.substitute, f, value)
  end
  scope.field = source and f:field() or scope.field
  return value
end

function evaluators.product(node, scope)
  local members, joiners = {}, {}
  for _, member in ipairs(node) do
    local call = #members > 0
      and member.joiner.text == ""
      and as_call(members[#members], member, scope)
    if not call then
      joiners[#members + 1] = member.joiner
    end
    members[#members + (call and 0 or 1)] = call or member
  end
  local value = operand(members[1], scope)
  for k = 2, #members do
    value = at(joiners[k], operations.combine, joiners[k].kind, value, operand(members[k], scope))
  end
  return value
end

---@param place Span
---@param value Operand
---@param modulus Operand
---@param scope Scope
---@return Operand
local function reduced(place, value, modulus, scope)
  value = scope.field and at(place, radicals.bring, value, scope.field) or value
  return at(place, function()
    return residues.reduce(radicals.together(value, modulus))
  end)
end

function evaluators.residue(node, scope)
  local value = operand(node[1], scope)
  for k = 2, #node do
    value = reduced(node[k].joiner, value, operand(node[k], scope), scope)
  end
  return value
end

---As on paper, a == b mod m is a congruence.
function evaluators.comparison(node, scope)
  local last, holds = node[#node], true
  local modulus = last.kind == "residue"
    and #last == 2
    and node[1].kind ~= "residue"
    and operand(last[2], scope)
  local left = evaluate(node[1], scope)
  for k = 2, #node do
    local joiner, right = node[k].joiner, evaluate(node[k], scope)
    if modulus and (joiner.kind == "=" or joiner.kind == "!=") then
      left = reduced(joiner, computable(left), modulus, scope)
      right = reduced(joiner, computable(right), modulus, scope)
    end
    holds = at(
      joiner,
      operations.compare,
      joiner.kind,
      computable(left) or left,
      computable(right) or right
    ) and holds
    left = right
  end
  return holds
end

evaluators["not"] = function(node, scope)
  return not truth(node[1], scope)
end

evaluators["and"] = function(node, scope)
  for _, part in ipairs(node) do
    if truth(part, scope) == (node.kind == "or") then
      return node.kind == "or"
    end
  end
  return node.kind == "and"
end

evaluators["or"] = evaluators["and"]

---@param span Span
---@param scope Scope
---@return Operand|RealNumber|boolean|any[]
function expression.evaluate(span, scope)
  local tree = syntax.parse(span, scope.role)
  local value = evaluate(tree, scope)
  if type(value) ~= "boolean" and (tree.kind == "name" or values.kind(value) ~= "table") then
    value = as_operand(value, tree, scope)
  end
  return scope.field and at(span, radicals.bring, value, scope.field) or value
end

return expression
