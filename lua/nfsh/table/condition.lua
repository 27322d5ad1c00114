-- Reads the expressions of `where`, `sort` and `histogram`, and gives them as functions of a row.
-- Arithmetic is exact. An empty cell makes every operation on it empty, and no row passes on that.
local columns = require "nfsh.table.columns"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local operators = require "nfsh.table.operators"
local reals = require "nfsh.table.reals"
local spans = require "nfsh.value.spans"
local util = require "nfsh.value.util"

local condition = {}

local MAX_DEPTH = 100

---@class Formula
---@field names string[] the columns that it reads
---@field column string|nil if it is just a column
---@field on fun(frame: Frame): fun(i: integer): any
---@field finish fun() to be called after the last row

---What a formula is evaluated on.
---@class Scope
---@field frame Frame
---@field cells table<string, any[]>
---@field digits integer|nil inside a comparison, to which a real column is taken; see reals.DIGITS

---@class Token: Span
---@field kind "word"|"number"|"text"|"mark"|"end"
---@field is_fixed boolean|nil of an operator: no column decides whether it fails
---@field has_warned boolean|nil
---@field slip table|false|nil of a comparison: why no row so far could take part in it

---@class Node
---@field run fun(scope: Scope, i: integer): any
---@field column string|nil if it is just a column
---@field source string|nil that column, also if it is an item of one
---@field varies boolean|nil it reads some column
---@field is_real boolean|nil it reads a column of real numbers
---@field doubt string|nil why this constant equals no cell that nfsh computes
---@field constant any if it is just a value
---@field is_word boolean|nil the constant is a word without quotes
---@field items Node[]|nil of a constant list
---@field token Token

---@class Reader
---@field span Span
---@field at integer
---@field token Token
---@field known string[]
---@field names string[]
---@field depth integer
---@field comparisons Token[]

-- stylua: ignore
local SPELLINGS = {
  ["=="] = "=", ["~="] = "!=", ["<>"] = "!=", ["&&"] = "and", ["&"] = "and", ["!"] = "not",
  ["**"] = "^", ["\u{2264}"] = "<=", ["\u{2265}"] = ">=", ["\u{2260}"] = "!=", ["\u{2212}"] = "-",
  mod = "%",
}
local KEYWORDS = { ["and"] = true, ["or"] = true, ["not"] = true, ["in"] = true, mod = true }
local CONSTANTS = { ["true"] = true, ["false"] = false }

---@param r Reader
---@return Token the one that it has passed
local function advance(r)
  local line, passed = r.span.text, r.token
  local first = line:find("%S", r.at) or #line + 1
  local word = line:match("^[%w_][%w_.]*", first) or line:match("^%.%d[%w_.]*", first)
  word = word and word:find("^[%d.]+[eE]$") and line:match("^[%d.]+[eE][-+]%d+", first) or word
  local mark = line:match("^[<>=!~]=", first)
    or line:match("^<>", first)
    or line:match("^&&", first)
    or line:match("^%*%*", first)
    or line:match("^" .. utf8.charpattern, first)
    or line:sub(first, first)
  local written = word or line:match('^"[^"]*"', first) or line:match("^'[^']*'", first) or mark
  local token = errors.part(r.span, first, first + #written - 1)
  if word and not KEYWORDS[word:lower()] then
    token.kind = word:find("^[%d.]") and tonumber(word) and not word:find("[xX]") and "number"
      or "word"
  elseif #written > 1 and written:find("^[\"']") then
    token.kind, token.text = "text", written:sub(2, -2)
  else
    token.kind = written == "" and "end" or "mark"
    token.text = SPELLINGS[written:lower()] or written:lower()
  end
  r.token, r.at = token, first + #written
  return passed
end

---@param r Reader
---@param ... string
---@return Token|nil
local function accept(r, ...)
  return r.token.kind == "mark" and util.contains({ ... }, r.token.text) and advance(r) or nil
end

---@param r Reader
---@param wanted string
local function fail_expecting(r, wanted)
  local found = r.token.kind == "end" and "" or (", not '%s'"):format(r.token.text)
  errors.at(r.token, "expected " .. wanted .. found)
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

---@param node Node
---@return boolean
local function is_null(node)
  return node.token.kind == "word" and node.token.text:lower() == "null" and not node.column
end

---@param operation fun(token: Token, a: any, b: any): any gets no empty value
---@param token Token
---@param left Node
---@param right Node|nil
---@return Node
local function applied(operation, token, left, right)
  right = right or constant(true, token)
  local first, second = left.run, right.run
  token.is_fixed = not right.varies and (token.text ~= "^" or not left.varies)
  if is_null(left) or is_null(right) then
    errors.at(token, "null stands only beside = or !=")
  elseif token.is_fixed and operation == operators.arithmetic then
    operation(token, left.varies and 1 or first(), second()) -- so that it fails without any row too
  end
  return {
    token = token,
    varies = left.varies or right.varies,
    is_real = left.is_real or right.is_real,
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

local read_or, read_signed

---@param r Reader
---@param closing string
---@return Node
local function read_inside(r, closing)
  local node = read_or(r)
  return accept(r, closing) and node or fail_expecting(r, "'" .. closing .. "'")
end

---@param r Reader
---@param opening Token
---@param takes_words boolean|nil
---@return Node
local function read_list(r, opening, takes_words)
  local items, members = {}, {}
  while not accept(r, "]") do
    if #items > 0 and not accept(r, ",") then
      fail_expecting(r, "',' or ']'")
    end
    local item = read_signed(r, takes_words)
    if item.constant == nil then
      errors.at(item.token, "a list here holds only numbers, text and lists")
    end
    items[#items + 1], members[#members + 1] = item, item.constant
  end
  local node = constant(members, opening)
  node.items = items
  return node
end

---@param r Reader
---@param token Token
---@param takes_words boolean|nil
---@return Node
local function read_word(r, token, takes_words)
  local word, name = token.text:lower(), columns.find(token.text, r.known)
  if operators.functions[word] and accept(r, "(") then
    return applied(operators.functions[word], token, read_inside(r, ")"))
  elseif not name and (CONSTANTS[word] ~= nil or word == "null") then
    return constant(CONSTANTS[word], token)
  elseif not name and takes_words then
    local node = constant(token.text, token)
    node.is_word = true
    return node
  end
  name = name or columns.resolve(token, r.known)
  r.names = util.joined(r.names, { name })
  local is_real = reals.has(name)
  return {
    column = name,
    source = name,
    varies = true,
    is_real = is_real,
    token = token,
    run = function(scope, i)
      local cell = scope.cells[name][i]
      if is_real and scope.digits then
        return reals.value(scope.frame, name, i, cell, scope.digits)
      end
      return cell
    end,
  }
end

---@param r Reader
---@param takes_words boolean|nil a word that is no column is text
---@return Node
local function read_atom(r, takes_words)
  local token = r.token
  local node
  if token.kind == "number" then
    node = constant(spans.number(advance(r)), token)
  elseif token.kind == "text" then
    node = constant(advance(r).text, token)
  elseif token.kind == "word" then
    node = read_word(r, advance(r), takes_words)
  elseif accept(r, "(") then
    node = read_inside(r, ")")
  elseif accept(r, "|") then
    node = applied(operators.functions.abs, token, read_inside(r, "|"))
  else
    node = accept(r, "[") and read_list(r, token, takes_words)
      or fail_expecting(r, "a column or a value")
  end
  while r.token.text == "[" and r.token.kind == "mark" do
    node = applied(operators.item, advance(r), node, read_inside(r, "]"))
  end
  return node
end

---@param r Reader
---@param takes_words boolean|nil
---@return Node
function read_signed(r, takes_words)
  r.depth = r.depth + 1
  if r.depth > MAX_DEPTH then
    errors.at(r.token, ("this is nested more than %d deep"):format(MAX_DEPTH))
  end
  local sign = accept(r, "-")
  local node = sign and read_signed(r) or read_atom(r, takes_words)
  local power = not sign and accept(r, "^")
  if power and node.is_word then
    errors.at(node.token, ("'%s' is no column; a polynomial needs quotes"):format(node.token.text))
  end
  if sign then
    node = node.constant and constant(operators.arithmetic(sign, 0, node.constant), sign)
      or applied(operators.arithmetic, sign, constant(0, sign), node)
  elseif power then
    node = applied(operators.arithmetic, power, node, read_signed(r))
  end
  r.depth = r.depth - 1
  return node
end

---@param read_part fun(r: Reader, takes_words: boolean|nil): Node
---@param marks string[]
---@return fun(r: Reader, takes_words: boolean|nil): Node
local function left_to_right(read_part, marks)
  return function(r, takes_words)
    local node = read_part(r, takes_words)
    while r.token.kind == "mark" and util.contains(marks, r.token.text) do
      node = applied(operators.arithmetic, advance(r), node, read_part(r))
    end
    return node
  end
end

local read_sum = left_to_right(left_to_right(read_signed, { "*", "/", "%" }), { "+", "-" })

---@param token Token
---@param left Node
---@param right Node
---@return Node
local function compared(token, left, right)
  local is_equality = token.text == "=" or token.text == "!="
  if is_equality and (left.constant ~= nil or is_null(left)) then
    left, right = right, left -- a value gets its spellings on the right
  end
  if is_equality and is_null(right) then
    return {
      token = token,
      varies = true,
      run = function(scope, i)
        return (left.run(scope, i) == nil) == (token.text == "=")
      end,
    }
  end
  if is_null(left) or is_null(right) then
    errors.at(token, "null stands only beside = or !=")
  end
  local decide, first, second = operators.comparison(token, left, right), left.run, right.run
  local precisions = (left.is_real or right.is_real) and reals.DIGITS or { 0 }
  return {
    token = token,
    varies = true,
    run = function(scope, i)
      local answer
      for k = 1, #precisions do
        scope.digits = precisions[k]
        local a, b = first(scope, i), second(scope, i)
        scope.digits = nil
        if a == nil or b == nil then
          return nil
        end
        answer = decide(scope, a, b)
        if answer ~= nil then
          break
        end
      end
      return answer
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

---@param r Reader
---@return Node
local function read_comparison(r)
  local negations = {}
  while r.token.kind == "mark" and r.token.text == "not" do
    negations[#negations + 1] = advance(r)
  end
  local left, result = read_sum(r), nil
  while true do
    local negation = accept(r, "not")
    local token = accept(r, "in")
      or negation and fail_expecting(r, "'in'")
      or accept(r, "=", "!=", "<", "<=", ">", ">=")
    if not token then
      break
    end
    local right = read_sum(r, left.column and not token.text:find("[<>]"))
    local node = compared(token, left, right)
    table.insert(r.comparisons, token)
    node = negation and applied(operators.negation, negation, node) or node
    result, left = result and joined({ text = "and" }, result, node) or node, right
  end
  result = result or left
  for _, negation in ipairs(negations) do
    result = applied(operators.negation, negation, result)
  end
  return result
end

---@param r Reader
---@return Node
function read_or(r)
  local node
  repeat
    local part = read_comparison(r)
    while r.token.kind == "mark" and r.token.text == "and" do
      part = joined(advance(r), part, read_comparison(r))
    end
    node = node and joined({ text = "or" }, node, part) or part
  until not accept(r, "or")
  return node
end

---@param span Span
---@param known string[]
---@return Reader
local function reader_of(span, known)
  local r = { span = span, at = 1, known = known, names = {}, depth = 0, comparisons = {} }
  advance(r)
  return r
end

---@param r Reader which then starts a new list of names
---@param node Node
---@param is_test boolean
---@return Formula
local function formula_of(r, node, is_test)
  local names, comparisons, run = r.names, r.comparisons, node.run
  r.names, r.comparisons = {}, {}
  return {
    names = names,
    column = node.column,
    finish = function()
      for _, token in ipairs(comparisons) do
        operators.finish(token)
      end
    end,
    on = function(frame)
      local scope = { frame = frame, cells = {} }
      for _, name in ipairs(names) do
        scope.cells[name] = frames.values(frame, name)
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

---@param span Span
---@param known string[] the columns
---@return Formula
function condition.read_formula(span, known)
  local r = reader_of(span, known)
  local node = r.token.kind == "text" and read_word(r, advance(r)) or read_or(r)
  return r.token.kind == "end" and formula_of(r, node, false) or fail_expecting(r, "an operator")
end

---@param span Span
---@param known string[]
---@return Formula[] all must hold
function condition.read_tests(span, known)
  local r, tests = reader_of(span, known), {}
  repeat
    local start, first = r.token, { at = r.at, count = #tests }
    repeat
      tests[#tests + 1] = formula_of(r, read_comparison(r), true)
    until not accept(r, "and")
    if r.token.kind == "mark" and r.token.text == "or" then -- so these were no parts of the whole
      r.token, r.at, tests = start, first.at, { table.unpack(tests, 1, first.count) }
      tests[#tests + 1] = formula_of(r, read_or(r), true)
    end
  until not accept(r, ",")
  return r.token.kind == "end" and tests or fail_expecting(r, "an operator, 'and' or 'or'")
end

return condition
