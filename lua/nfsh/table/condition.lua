-- Turns the expressions of a pipeline's steps into functions of a row. Arithmetic is exact. An
-- empty cell makes every operation on it empty, and no row passes on that.
local columns = require "nfsh.table.columns"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local functions = require "nfsh.math.functions"
local operators = require "nfsh.table.operators"
local real = require "nfsh.value.real"
local reals = require "nfsh.table.reals"
local spans = require "nfsh.value.spans"
local syntax = require "nfsh.value.syntax"
local util = require "nfsh.value.util"

local condition = {}

---@class Formula
---@field names string[] the columns that it reads
---@field column string|nil if it is just a column
---@field is_real fun(frame: Frame): boolean whether it can give real numbers
---@field on fun(frame: Frame, as_reals: boolean|nil): fun(i: integer): any a lone column gives its
---cells, unless the real numbers that they stand for are asked for
---@field finish fun() to be called after the last row

---What a formula is evaluated on.
---@class RowScope
---@field frame Frame
---@field cells table<string, any[]>
---@field reals table<string, boolean> the columns whose cells stand for real numbers

---An operator, to point at and to keep what the rows have shown of it.
---@class Token: Span
---@field is_power boolean|nil
---@field is_fixed boolean|nil no column decides whether it fails
---@field has_warned boolean|nil
---@field slip table|false|nil of a comparison: why no row so far could take part in it

---@class Node
---@field run fun(scope: RowScope, i: integer): any
---@field column string|nil if it is just a column
---@field source string|nil that column, also if it is an item of one
---@field varies boolean|nil it reads some column
---@field doubt string|nil why this constant equals no cell that nfsh computes
---@field constant any if it is just a value
---@field is_word boolean|nil the constant is a word without quotes
---@field is_null boolean|nil
---@field items Node[]|nil of a constant list
---@field token Token

---What is gathered while a tree is compiled.
---@class Reader
---@field known string[]
---@field names string[]
---@field comparisons Token[]
---@field makes_reals boolean|nil

local CONSTANTS = { ["true"] = true, ["false"] = false, pi = real.pi }

---With `takes_words`, a word that is no column is text.
---@type table<string, fun(tree: Tree, r: Reader, takes_words: boolean|nil): Node>
local compilers = {}

---@param tree Tree
---@param r Reader
---@param takes_words boolean|nil
---@return Node
local function compile(tree, r, takes_words)
  local compiler = compilers[tree.kind]
    or errors.at(tree, "this cannot stand in an expression on rows")
  return compiler(tree, r, takes_words)
end

---@param place Span
---@param text string
---@return Token
local function token_at(place, text)
  return { text = text, position = place.position }
end

---@param value any
---@param token Token
---@return Node
local function constant(value, token)
  return {
    constant = value,
    token = token,
    run = function()
      return value
    end,
  }
end

---@param token Token
---@param ... Node
local function refuse_null(token, ...)
  for _, node in ipairs { ... } do
    if node.is_null then
      errors.at(token, "null stands only beside = or !=")
    end
  end
end

---@param operation fun(token: Token, a: any, b: any): any gets no empty value
---@param token Token
---@param left Node
---@param right Node|nil
---@return Node
local function applied(operation, token, left, right)
  right = right or constant(true, token)
  local first, second = left.run, right.run
  refuse_null(token, left, right)
  token.is_fixed = not right.varies and (not token.is_power or not left.varies)
  if token.is_fixed and operation == operators.arithmetic then
    -- A fault that no row could cure is raised now.
    local value = operation(token, left.varies and 1 or first(), second())
    if not left.varies then
      return constant(value, token)
    end
  end
  return {
    token = token,
    varies = left.varies or right.varies,
    source = operation == operators.item and left.source or nil,
    run = function(scope, i)
      local a, b = first(scope, i), second(scope, i)
      if a == nil or b == nil then
        return nil
      end
      return operation(token, a, b)
    end,
  }
end

function compilers.number(tree)
  return constant(spans.number(tree), tree)
end

function compilers.raised(tree)
  return constant(tree.value, tree)
end

function compilers.text(tree)
  return constant(tree.text:sub(2, -2), tree)
end

function compilers.name(tree, r, takes_words)
  local word, name = tree.text:lower(), columns.find(tree.text, r.known)
  local variable = not name and tree.position and spans.typed_numbers()[tree.text]
  if
    not name
    and (
      variable
      or CONSTANTS[word] ~= nil and not (takes_words and word == "pi")
      or word == "null"
    )
  then
    local node = constant(variable or CONSTANTS[word], tree)
    node.is_null, r.makes_reals = word == "null", r.makes_reals or word == "pi"
    return node
  elseif not name and takes_words then
    local node = constant(tree.text, tree)
    node.is_word = true
    return node
  end
  name = name or columns.resolve(tree, r.known)
  r.names = util.joined(r.names, { name })
  return {
    column = name,
    source = name,
    varies = true,
    token = tree,
    run = function(scope, i)
      local cell = scope.cells[name][i]
      return scope.reals[name] and reals.value(scope.frame, name, i, cell) or cell
    end,
  }
end

compilers.word = compilers.name

function compilers.bracket(tree, r)
  return #tree == 1 and compile(tree[1], r)
    or errors.at(tree[2].joiner, "expected ')', not ','; a list has square brackets")
end

function compilers.list(tree, r, takes_words)
  local items, members, varies = {}, {}, false
  for k, child in ipairs(tree) do
    items[k] = compile(child, r, takes_words)
    members[k], varies = items[k].constant, varies or items[k].constant == nil
    refuse_null(child, items[k])
  end
  local node = constant(not varies and members or nil, tree)
  node.items, node.varies = items, varies
  node.run = not varies and node.run
    or function(scope, i)
      local list = {}
      for k, item in ipairs(items) do
        list[k] = item.run(scope, i)
        if list[k] == nil then
          return nil
        end
      end
      return list
    end
  return node
end

function compilers.item(tree, r)
  return applied(operators.item, token_at(tree.mark, "["), compile(tree[1], r), compile(tree[2], r))
end

---@param token Token the function's name
---@param tree Tree whose children are the arguments
---@param r Reader
---@return Node
local function called(token, tree, r)
  local found = functions.find(token, #tree)
  local arguments = compilers.list(tree, r)
  r.makes_reals, token.is_fixed = r.makes_reals or found.is_real, not arguments.varies
  ---@param scope RowScope
  ---@param i integer
  ---@return any
  local function run(scope, i)
    local given = arguments.run(scope, i)
    return given and operators.call(token, found[3], table.unpack(given))
  end
  return arguments.varies and { token = token, varies = true, run = run } or constant(run(), token)
end

function compilers.call(tree, r)
  if not functions.by_name[tree.mark.text:lower()] then
    errors.unknown(tree.mark, "function", util.sorted_keys(functions.by_name))
  end
  return called(token_at(tree.mark, tree.mark.text), tree, r)
end

function compilers.absolute(tree, r)
  return called(token_at(tree, "abs"), tree, r)
end

function compilers.negative(tree, r)
  local token = token_at(tree.mark, "-")
  return applied(operators.arithmetic, token, constant(0, token), compile(tree[1], r))
end

---@param token Token
---@param base Node
---@param exponent Node
---@param r Reader
---@return Node
local function raised(token, base, exponent, r)
  token.is_power, r.makes_reals = true, r.makes_reals or math.type(exponent.constant) ~= "integer"
  return applied(operators.arithmetic, token, base, exponent)
end

function compilers.power(tree, r, takes_words)
  local base = compile(tree[1], r, takes_words)
  if base.is_word then
    errors.at(base.token, ("'%s' is no column; a polynomial needs quotes"):format(base.token.text))
  end
  return raised(token_at(tree.mark, "^"), base, compile(tree[2], r), r)
end

function compilers.root(tree, r)
  local token = token_at(tree.mark, tree.mark.text)
  local exponent = tree[2]
    and applied(
      operators.arithmetic,
      token_at(tree[2], "/"),
      constant(1, token),
      compile(tree[2], r)
    )
  return raised(
    token,
    compile(tree[1], r),
    exponent or constant(core.divide(1, tree.index), token),
    r
  )
end

function compilers.sum(tree, r, takes_words)
  local node = compile(tree[1], r, takes_words)
  for k = 2, #tree do
    node = applied(
      operators.arithmetic,
      token_at(tree[k].joiner, tree[k].joiner.kind),
      node,
      compile(tree[k], r)
    )
  end
  return node
end

function compilers.product(tree, r, takes_words)
  local first, second = tree[1], tree[2]
  local is_call = first.kind == "name" and second.kind == "bracket" and second.joiner.text == ""
  if
    is_call
    and not columns.find(first.text, r.known)
    and not spans.typed_numbers()[first.text]
  then
    errors.unknown(first, "function", util.sorted_keys(functions.by_name))
  end
  return compilers.sum(tree, r, takes_words)
end

---@param token Token
---@param left Node
---@param right Node
---@return Node
local function compared(token, left, right)
  local is_equality = token.text == "=" or token.text == "!="
  if is_equality and (left.constant ~= nil or left.is_null) then
    left, right = right, left -- a value gets its spellings on the right
  end
  if is_equality and right.is_null then
    return {
      token = token,
      varies = true,
      run = function(scope, i)
        return (left.run(scope, i) == nil) == (token.text == "=")
      end,
    }
  end
  refuse_null(token, left, right)
  local decide, first, second = operators.comparison(token, left, right), left.run, right.run
  return {
    token = token,
    varies = true,
    run = function(scope, i)
      local a, b = first(scope, i), second(scope, i)
      if a == nil or b == nil then
        return nil
      end
      return decide(scope, a, b)
    end,
  }
end

---Three-valued: an empty operand counts only if the other does not decide.
---@param token Token
---@param left Node
---@param right Node
---@return Node
local function joined(token, left, right)
  local deciding = token.text == "or"
  return {
    token = token,
    varies = true,
    run = function(scope, i)
      local a = operators.truth(left.token, left.run(scope, i))
      if a == deciding then
        return a
      end
      local b = operators.truth(right.token, right.run(scope, i))
      if a == nil and b ~= deciding then
        return nil
      end
      return b
    end,
  }
end

function compilers.comparison(tree, r)
  local left, result = compile(tree[1], r), nil
  for k = 2, #tree do
    local joiner = tree[k].joiner
    local token = token_at(joiner, joiner.kind == "not in" and "in" or joiner.kind)
    local right = compile(tree[k], r, left.column and not token.text:find("[<>]"))
    local node = compared(token, left, right)
    table.insert(r.comparisons, token)
    node = joiner.kind == "not in" and applied(operators.negation, token_at(joiner, "not"), node)
      or node
    result, left = result and joined({ text = "and" }, result, node) or node, right
  end
  return result
end

compilers["not"] = function(tree, r)
  return applied(operators.negation, token_at(tree.mark, "not"), compile(tree[1], r))
end

compilers["and"] = function(tree, r)
  local node = compile(tree[1], r)
  for k = 2, #tree do
    node = joined(token_at(tree[k].joiner, tree.kind), node, compile(tree[k], r))
  end
  return node
end

compilers["or"] = compilers["and"]

---@param span Span
---@param known string[] the columns
---@return Tree
local function parse(span, known)
  return syntax.parse(span, function(name)
    local word = name:lower()
    if functions.by_name[word] then
      return "function"
    end
    local is_root = word:find "^sqrt%d*$" or word:find "^cbrt%d*$"
    return (columns.find(name, known) or not is_root and not name:find "^[%d.]") and "value" or nil
  end, true)
end

---@param tree Tree
---@param known string[]
---@param is_test boolean
---@return Formula
local function formula_of(tree, known, is_test)
  local r = { known = known, names = {}, comparisons = {} }
  local node = compile(tree, r)
  local run = node.run
  return {
    names = r.names,
    column = node.column,
    is_real = function(frame)
      local is_real = r.makes_reals or false
      for _, name in ipairs(r.names) do
        is_real = is_real or reals.has(frame, name)
      end
      return is_real
    end,
    finish = function()
      for _, token in ipairs(r.comparisons) do
        operators.finish(token)
      end
    end,
    on = function(frame, as_reals)
      local scope = { frame = frame, cells = {}, reals = {} }
      for _, name in ipairs(r.names) do
        scope.cells[name] = frames.values(frame, name)
        scope.reals[name] = (as_reals or not node.column) and reals.has(frame, name)
      end
      return function(i)
        if is_test then
          return operators.truth(node.token, run(scope, i))
        end
        return run(scope, i)
      end
    end,
  }
end

---A text alone is the name of a column.
---@param span Span
---@param known string[] the columns
---@return Formula
function condition.read_formula(span, known)
  local tree = util.contains(known, span.text) and { kind = "name", text = span.text }
    or parse(span, known)
  if tree.kind == "text" then
    tree = { kind = "name", text = tree.text:sub(2, -2), position = tree.position }
  elseif tree.kind == "sequence" then
    errors.at(tree.mark, "expected an operator, not ','")
  end
  return formula_of(tree, known, false)
end

---@param span Span
---@param known string[]
---@return Formula[] all must hold
function condition.read_tests(span, known)
  local tree, tests = parse(span, known), {}
  for _, whole in ipairs(tree.kind == "sequence" and tree or { tree }) do
    for _, part in ipairs(whole.kind == "and" and whole or { whole }) do
      tests[#tests + 1] = formula_of(part, known, true)
    end
  end
  return tests
end

return condition
