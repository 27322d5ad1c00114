-- The arguments of a command on elements, ideals or polynomials over a field. They all belong to
-- one field, which is given before them or else is that of a variable among them.
local arguments = require "nfsh.language.arguments"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local notation = require "nfsh.math.notation"
local operands = require "nfsh.math.operands"
local operations = require "nfsh.math.operations"
local radicals = require "nfsh.math.radicals"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local spans = require "nfsh.value.spans"
local util = require "nfsh.value.util"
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

---@param piece Span
---@return boolean whether it is a nickname, a label, a list or a variable that stands for a field
local function names_field(piece)
  local _, held = errors.try(session.look_up, piece)
  return field.held_by(held) ~= nil and not values.operand(held)
    or piece.text:find("^%d+%.%d+%.") ~= nil
    or (piece.text:find("^[Q%[]") or piece.text:find("^Z%[")) ~= nil
      and core.read_field(piece.text) ~= nil
end

---Whether the first piece is the field.
---@param command Command
---@param pieces Span[]
---@return boolean
local function starts_with_field(command, pieces)
  if command.args[1] == "field" then
    return true
  elseif takes_polynomial(command.args[1]) and #pieces <= #command.args then
    return false
  end
  -- With a piece to spare, x^2 + 5 is the field, whatever x holds.
  local is_spare = #pieces > #command.args and pieces[1].text:find("^[-%d%s*]*x%s*%^")
  return is_spare and true or not variables.mentioned(pieces[1].text)
end

---Takes the field off the front of the pieces if it is written there.
---@param command Command
---@param pieces Span[]
---@param piped any
---@param modulus Span|nil
---@return Context
local function read_context(command, pieces, piped, modulus)
  local own = values.field_of(values.operand(piped))
  if own and command.args[1] ~= "field" then
    return { field = not radicals.is_tower(own) and own or nil }
  elseif
    piped ~= nil
    and (command.args[1] == "field" or field.held_by(piped) and not values.operand(piped))
  then
    return { field = session.to_field(piped, pieces[1]), named = true }
  elseif piped == nil and pieces[1] and starts_with_field(command, pieces) then
    if #pieces == 1 and not command.field_alone and command.args[1] ~= "field" then
      session.look_up(pieces[1]) -- a lone letter is a missing variable
      local message = "give the field and then the element, as in '%s x^2 + 5, x + 1'"
      errors.at(pieces[1], message:format(command.name))
    end
    return { field = session.read_field(table.remove(pieces, 1)), named = true }
  end
  for _, piece in ipairs(util.joined(pieces, { modulus })) do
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
  elseif not takes_polynomial(spec) then
    return operands.evaluate(piece, context)
  elseif names_field(piece) then
    return session.read_field(piece):poly()
  end
  return operands.evaluate_polynomial(piece, context, spec:find("^expression") ~= nil)
end

---The kind of argument that a piece is read as. Modulo a prime, x^2 + 1 is a polynomial even if x
---is the generator; in a tuple it is an element.
---@param command Command
---@param index integer
---@param count integer of all its arguments
---@param options table|nil
---@return string|nil
local function spec_for(command, index, count, options)
  local spec = spec_at(command, index)
  if spec == "expression" and (options or {}).mod then
    return "polynomial"
  end
  return spec == "expression" and #command.args == 1 and count > 1 and command.repeats and "element"
    or spec
end

---Puts the operands into their one field, as the kinds that the command takes.
---@param command Command
---@param given any[] changed in place
---@param places Span[] of each, if it was typed
---@param K Field|nil the one that was named, or that a variable has
---@param options table|nil
local function settle(command, given, places, K, options)
  local first = given[1]
  if command.mixes_fields then
    given[1] = errors.within(
      places[1],
      as_kind,
      first,
      command.args[1],
      values.field_of(first) or K or rationals()
    )
    return
  end
  if
    not K
    and values.kind(first) == "element"
    and radicals.is_tower(first:field())
    and not values.field_of(given[2])
  then
    given[1] = radicals.settled(first)
    if places[1] and given[1] ~= first then
      console.note(
        ("taken in the field of degree %d that %s generates"):format(
          given[1]:field():degree(),
          notation.during(tostring, first)
        )
      )
    end
  end
  K = errors.within(places[#given], operations.gather, given, K) or rationals()
  for index, value in ipairs(given) do
    local spec = spec_for(command, index, #given, options)
    if not arguments.kind_of(spec).read then
      given[index] = errors.within(places[index], as_kind, value, spec, K)
    end
  end
end

---@class Call
---@field command Command
---@field span Span the text after its name, without the options
---@field piped any the value of the stage before
---@field names Names
---@field options table|nil

---@param call Call
---@param pieces Span[]
---@return any[] the arguments, and the options after them
local function read_pieces(call, pieces)
  local command, options = call.command, call.options and util.copy(call.options)
  local modulus, given, places = (options or {}).mod, {}, {}
  local context = read_context(command, pieces, call.piped, modulus)
  context.names = call.names
  if command.args[1] == "field" then
    given[1] = context.field
  elseif call.piped ~= nil and not context.named then
    given[1], places[1] = values.operand(call.piped) or call.piped, call.span
  elseif
    command.field_alone
    and context.named
    and #pieces == 1
    and pieces[1].text:find("^[digts= ]*[1-9]%d*$")
  then
    given[1] = context.field:gen()
  end
  local count = #given + #pieces
  for _, piece in ipairs(pieces) do
    local spec = spec_for(command, #given + 1, count, options)
    if not spec then
      local message = "%s takes no more arguments; usage: %s"
      errors.at(piece, message:format(command.name, registry.usage(command)))
    end
    local own = command.mixes_fields and select(2, variables.mentioned(piece.text))
    local value = read_piece(piece, spec, own and { field = own, names = call.names } or context)
    given[#given + 1], places[#given + 1] = value, piece
  end
  settle(command, given, places, context.field, options)
  check_complete(
    command,
    given,
    context.field or rationals(),
    errors.part(call.span, #call.span.text + 1)
  )
  if modulus then
    options.mod = operands.evaluate(modulus, context)
  end
  given[math.max(#command.args, #given) + 1] = options
  return given
end

---The ways to cut a text without commas at fewer blanks than all. A blank splits only what does not
---read whole; but in a list of generators, 2 x + 1 stays two.
---@param call Call
---@param pieces Span[] between all the blanks that could part arguments
---@return Span[][] the one with the fewest cuts first
local function groupings(call, pieces)
  local span, cuts = call.span, spans.cuts(call.span.text)
  local has_field = call.piped == nil and names_field(pieces[1])
  local ways, unsigned, first = { not has_field and { span } or nil }, {}, 1
  for k, cut in ipairs(cuts) do
    local clings = pieces[k + 1].text:find "^%-" or pieces[k + 1].text:find "^\u{2212}"
    if not clings or k == 1 and has_field then
      unsigned[#unsigned + 1], first = errors.part(span, first, cut - 1), cut + 1
    end
  end
  unsigned[#unsigned + 1] = errors.part(span, first)
  if #pieces > 2 and not call.command.repeats then
    ways[#ways + 1] = { pieces[1], errors.part(span, cuts[1] + 1) }
  end
  ways[#ways + 1] = #unsigned > 1 and #unsigned < #pieces and unsigned or nil
  return ways
end

---@param call Call
---@return any[] the arguments, and the options after them
function operand_arguments.read(call)
  local pieces = spans.pieces(call.span)
  local ways = #pieces > 1 and not select(2, spans.cuts(call.span.text)) and groupings(call, pieces)
    or {}
  local first_fault
  for _, way in ipairs(ways) do
    local is_read, given = errors.try(read_pieces, call, util.copy(way))
    if is_read then
      local K = #way < #pieces and core.read_field(pieces[1].text)
      if K and K:degree() > 1 and (#way == 1 or call.command.repeats) then
        local texts = util.map(way, function(piece)
          return piece.text
        end)
        console.note(
          ("read as '%s'; a comma parts two arguments"):format(table.concat(texts, "', '"))
        )
      end
      return given
    end
    first_fault = first_fault or call.span.text:find "%s%-%S" and #way == 1 and given
  end
  local is_read, given = errors.try(read_pieces, call, pieces)
  return is_read and given or error(first_fault or given, 0)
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
  local is_short = passed.n <= #command.args and takes_polynomial(command.args[1])
  local is_radical = passed.n == 1
    and type(passed[1]) == "string"
    and not core.read_field(passed[1])
    and core.read_algebraic(passed[1])
  if
    command.args[1] == "field"
    or not (is_short or is_radical or passed.n == 0 or values.operand(passed[1]))
  then
    K = field.from(table.remove(passed, 1))
    local wants_digits = command.field_alone
      and #passed == 1
      and math.type(passed[1]) == "integer"
      and passed[1] > 0
    given[1] = command.args[1] == "field" and K or wants_digits and K:gen() or nil
  end
  for _, value in ipairs(passed) do
    local own = values.field_of(values.operand(value))
    K = K or own and not radicals.is_tower(own) and own or nil
  end
  local context, count = { field = K }, #given + #passed
  for _, value in ipairs(passed) do
    local spec = spec_for(command, #given + 1, count, options)
      or errors.at(nil, "too many arguments")
    local kind = arguments.kind_of(spec)
    if type(value) == "string" and takes_polynomial(spec) then
      value =
        operands.evaluate_polynomial({ text = value }, context, spec:find("^expression") ~= nil)
    elseif type(value) == "string" and not kind.convert then
      value = operands.evaluate({ text = value }, context)
    end
    given[#given + 1] = kind.convert and kind.convert(value) or values.operand(value) or value
  end
  settle(command, given, {}, K, options)
  check_complete(command, given, K or rationals())
  given[math.max(#command.args, #given) + 1] = options
  return given
end

return operand_arguments
