-- The arguments of a command on elements, ideals or polynomials over a field. They all belong to
-- one field, which is given before them or else is that of a variable among them.
local arguments = require "nfsh.language.arguments"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local operands = require "nfsh.math.operands"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local spans = require "nfsh.value.spans"
local values = require "nfsh.value.values"
local variables = require "nfsh.language.variables"

local operand_arguments = {}

---@return Field
local function rationals()
  return (core.read_field("Q"))
end

---@param spec string
---@return boolean
local function takes_polynomial(spec)
  return (spec:find("^polynomial") or spec:find("^expression")) ~= nil
end

---@param value any
---@param spec string
---@param K Field
---@return Operand
local function as_kind(value, spec, K)
  local kind = values.kind(value)
  local is_polynomial = kind == "field_polynomial" or kind == "polynomial" or kind == "table"
  if spec:find("^polynomial") or is_polynomial and takes_polynomial(spec) then
    return K:polynomial(value)
  elseif spec:find("^ideal") or not spec:find("^element") and values.is_ideal(value) then
    return values.is_ideal(value) and value:field() == K and value or K:ideal(value)
  end
  return K:element(value)
end

---The kind of the argument at that place; nil past the last.
---@param command Command
---@param index integer
---@return string|nil
local function spec_at(command, index)
  return command.args[index] or command.repeats and command.args[#command.args] or nil
end

---@param command Command
---@param given any[]
---@param K Field
---@param span Span|nil the end of the line
local function check_complete(command, given, K, span)
  if #given == 0 and command.field_alone and K:degree() > 1 then
    given[1] = K:gen()
  end
  local kind, optional = arguments.kind_of(command.args[#given + 1] or "?")
  if not optional then
    local message = "%s needs %s; usage: %s"
    errors.at(span, message:format(command.name, kind.noun, registry.usage(command)))
  end
end

---Takes the field off the front of the pieces if it is written there.
---@param command Command
---@param pieces Span[]
---@param piped any
---@return Context
local function read_context(command, pieces, piped)
  local operand = values.operand(piped)
  if operand and not values.is_number(operand) and command.args[1] ~= "field" then
    return { field = operand:field() }
  elseif piped ~= nil and (command.args[1] == "field" or field.held_by(piped) and not operand) then
    return { field = session.to_field(piped, pieces[1]), named = true }
  end
  local over_rationals = #pieces == 1 and takes_polynomial(command.args[1])
  if piped == nil and pieces[1] and not over_rationals then
    -- With a piece to spare, x^2 + 5 is the field, whatever x holds.
    local is_spare = #pieces > #command.args and pieces[1].text:find("^[-%d%s*]*x%s*%^")
    if command.args[1] == "field" or is_spare or not variables.mentioned(pieces[1].text) then
      if #pieces == 1 and not command.field_alone and command.args[1] ~= "field" then
        session.look_up(pieces[1]) -- a lone letter is a missing variable
        local message = "give the field and then the element, as in '%s x^2 + 5, x + 1'"
        errors.at(pieces[1], message:format(command.name))
      end
      return { field = session.read_field(table.remove(pieces, 1)), named = true }
    end
  end
  for _, piece in ipairs(pieces) do
    local K = select(2, variables.mentioned(piece.text))
    if K then
      return { field = K }
    end
  end
  return {}
end

---@param piece Span
---@param spec string
---@param context Context
---@return any
local function read_piece(piece, spec, context)
  local kind = arguments.kind_of(spec)
  if kind.read then
    return kind.read(errors.part(piece, piece.text:match("^digits%s*=()") or 1))
  end
  local value
  if takes_polynomial(spec) then
    local over =
      { field = context.field or rationals(), named = context.named, names = context.names }
    value = operands.evaluate_polynomial(piece, over, spec:find("^expression") ~= nil)
  else
    value = operands.evaluate(piece, context)
  end
  local has_field = values.operand(value) and not values.is_number(value)
  local K = context.field or has_field and value:field() or rationals()
  return errors.within(piece, as_kind, value, spec, K)
end

---@param command Command
---@param span Span the text after the command's name
---@param piped any the value of the stage before
---@param names Names
---@return any[]
function operand_arguments.read(command, span, piped, names)
  local pieces = spans.pieces(span)
  local context = read_context(command, pieces, piped)
  context.names = names
  local K, given = context.field or rationals(), {}
  if command.args[1] == "field" then
    given[1] = context.field
  elseif piped ~= nil and not context.named then
    given[1] = errors.within(span, as_kind, values.operand(piped) or piped, command.args[1], K)
  end
  for _, piece in ipairs(pieces) do
    local spec = spec_at(command, #given + 1)
    if not spec then
      local message = "%s takes no more arguments; usage: %s"
      errors.at(piece, message:format(command.name, registry.usage(command)))
    end
    given[#given + 1] = read_piece(piece, spec, context)
  end
  check_complete(command, given, K, errors.part(span, #span.text + 1))
  return given
end

---@param command Command
---@param ... any the arguments of a Lua call
---@return any[]
function operand_arguments.convert(command, ...)
  local passed, given, K, options = table.pack(...), {}, nil, nil
  if command.options then
    local last = passed[passed.n]
    local is_given = passed.n > 1 and values.kind(last) == "table" and last[1] == nil
    options = arguments.convert_options(command, is_given and table.remove(passed) or nil)
    passed.n = passed.n - (is_given and 1 or 0)
  end
  local alone = passed.n == 1 and takes_polynomial(command.args[1])
  if command.args[1] == "field" or not (alone or passed.n == 0 or values.operand(passed[1])) then
    K = field.from(table.remove(passed, 1))
    given[1] = command.args[1] == "field" and K or nil
  end
  for _, value in ipairs(passed) do
    value = values.operand(value)
    K = K or value and not values.is_number(value) and value:field() or nil
  end
  K = K or rationals()
  local context = { field = K }
  for _, value in ipairs(passed) do
    local spec = spec_at(command, #given + 1) or errors.at(nil, "too many arguments")
    local kind = arguments.kind_of(spec)
    if type(value) == "string" and takes_polynomial(spec) then
      value =
        operands.evaluate_polynomial({ text = value }, context, spec:find("^expression") ~= nil)
    elseif type(value) == "string" and not kind.convert then
      value = operands.evaluate({ text = value }, context)
    end
    given[#given + 1] = kind.convert and kind.convert(value)
      or as_kind(values.operand(value) or value, spec, K)
  end
  check_complete(command, given, K)
  if options then
    given[#command.args + 1] = options
  end
  return given
end

return operand_arguments
