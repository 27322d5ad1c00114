-- Runs lines of commands.
local arguments = require "nfsh.language.arguments"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local hints = require "nfsh.math.hints"
local lists = require "nfsh.table.lists"
local notation = require "nfsh.math.notation"
local operand_arguments = require "nfsh.language.operand_arguments"
local operands = require "nfsh.math.operands"
local registry = require "nfsh.language.registry"
local render = require "nfsh.language.render"
local search = require "nfsh.query.search"
local session = require "nfsh.language.session"
local settings = require "nfsh.value.settings"
local source = require "nfsh.language.source"
local spans = require "nfsh.value.spans"
local tables = require "nfsh.table.tables"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"
local variables = require "nfsh.language.variables"

local shell = {}

---An expression may call a command, whose arguments may be expressions.
local names = variables.names(function(call)
  return shell.call(call)
end)

---What a stage gives.
---@class Outcome
---@field value any
---@field title string
---@field command Command|nil
---@field took_next boolean|nil it has dealt with the next stage too

---@param word string
---@return string
function shell.unknown_command(word)
  local command = registry.known_elsewhere_as(word)
  if command then
    return ("unknown command '%s'; here it is called '%s'"):format(word, command.name)
  end
  local hint = errors.suggestion(word, registry.names())
    or errors.suggestion(word, util.sorted_keys(session.variables))
  return ("unknown command '%s'%s"):format(word, hint or "; 'help' lists the commands")
end

---Shows people what was understood, where that is easy to get wrong.
---@param text string
local function echo(text)
  if settings.values.format == "table" then
    console.write(console.styled("stdout", "faint", "read as " .. text), "\n")
  end
end

---@param span Span|nil
---@param value any
local function echo_list(span, value)
  if span and values.kind(value) == "field" and span.text:find("^[\"']?%[") then
    echo(tostring(value))
  end
end

---The value of the text as an expression, if it is one and not a way to write a field.
---@param span Span
---@return Operand|boolean|nil
local function evaluate_expression(span)
  local is_expression, K = variables.mentioned(span.text)
  if is_expression then
    return operands.evaluate(span, { field = K, names = names })
  end
  return nil
end

session.evaluate = evaluate_expression

---Whether a stage that is no command was likely meant as one.
---@param span Span
---@param word string the name it starts with, if any
---@return boolean
local function is_meant_as_command(span, word)
  return #word > 1
    and not word:find("^[Qq][^u]")
    and not word:find("^%a%d+$")
    and session.variables[word] == nil
    and not operands.is_built_in(word, span.text:sub(#word + 1, #word + 1))
    and not span.text:find("^%s*[-+*/^]", #word + 1)
end

local evaluate_value

---A list in square brackets that is not one of coefficients. Fields make a table.
---@param span Span
---@return FieldTable|any[]|nil
local function evaluate_list(span)
  local inside = span.text:find("^%b[]$") and errors.part(span, 2, -2)
  if
    not inside or not inside.text:find("[%a%[\128-\255]") and not inside.text:find("%d%.%d+%.")
  then
    return nil
  end
  local items, count = {}, { fields = 0, numbers = 0 }
  for k, piece in ipairs(spans.between_commas(inside)) do
    local value = evaluate_value(piece, "").value
    value = values.kind(value) == "polynomial" and session.to_field(value, piece) or value
    items[k] = values.operand(value) or field.held_by(value) or value
    count.fields = count.fields + (values.kind(items[k]) == "field" and 1 or 0)
    count.numbers = count.numbers + (values.is_number(items[k]) and 1 or 0)
  end
  if count.fields > 0 and count.fields < #items then
    errors.at(span, "this list mixes fields and other values")
  end
  return count.fields > 0 and lists.to_table(items) or count.numbers < #items and items or nil
end

---A stage that is no command: a variable, a row, a list, an expression or a field.
---@param span Span
---@param word string the name it starts with, if any
---@return Outcome
function evaluate_value(span, word)
  local value = session.look_up(span)
  local ok = true
  if value == nil then
    value = evaluate_list(span)
  end
  if value == nil then
    ok, value = errors.try(evaluate_expression, span)
  end
  if ok and value == nil then
    ok, value = errors.try(session.read_field, span)
    echo_list(span, value)
    if ok then
      return { value = value, title = "field" }
    end
  end
  local is_unknown = not ok
    and (not variables.mentioned(span.text) or span.text:find("^[%s(]", #word + 1))
  if is_unknown and is_meant_as_command(span, word) then
    errors.at(span, shell.unknown_command(word))
  end
  return ok and { value = value, title = session.titles[span.text] or "value" } or error(value, 0)
end

---Whether a stage that starts with a command's name is an expression all the same: the name is
---that of a variable too, or a call in brackets is followed by more.
---@param command Command
---@param after string the text after the name
---@return boolean
local function starts_expression(command, after)
  if session.variables[command.name] ~= nil then
    if
      after == ""
      or after:find("^[%[-]")
      or after:find("^%s*[+*/^=]")
      or after:find("^%s*%-%s")
    then
      return true
    end
  end
  local inside = after:match("^(%b())%s*[-+*/^=<>!%%%[]")
    or after:match("^(%b())%s+mod%s")
    or after:match("^(%b())%s+and%s")
    or after:match("^(%b())%s+or%s")
  return inside ~= nil
    and (
      command.args[1] == "integer"
      or arguments.takes_operands(command)
      or session.variables[inside:match("[%w_]+")] ~= nil
    )
end

---The ideal that a command on fields is given instead, if any.
---@param span Span
---@param piped Outcome|nil
---@return Ideal|nil
local function given_ideal(span, piped)
  local held = piped and piped.value or session.look_up(span)
  local generator = span.text:match("%a[%w_]*") == "x" -- x^2 - 2 is a field, whatever x holds
  if held == nil and not generator then
    held = evaluate_expression(span)
  end
  held = values.operand(held)
  return values.is_ideal(held) and (not piped or span.text == "") and held or nil
end

---@param command Command
---@param span Span from its name on
---@return Span arguments, table|nil options
function shell.take_options(command, span)
  local rest, takes_operands =
    errors.part(span, #command.name + 1), arguments.takes_operands(command)
  rest = (command.args[1] == "field" or takes_operands) and hints.take(rest) or rest
  if takes_operands and span.text:find("^%b()$", #command.name + 1) then
    rest = errors.part(rest, 2, -2)
  end
  if command.options then
    return arguments.take_options(command, rest)
  end
  return rest
end

---@param command Command
---@param span Span
---@param options table|nil
---@param piped any
---@return any[]
function shell.read_operands(command, span, options, piped)
  return operand_arguments.read {
    command = command,
    span = span,
    piped = piped,
    names = names,
    options = options,
  }
end

---The stage in full, if it is a short form: ?galois, galois? or hint.
---@param span Span
---@return Span
local function spelled_out(span)
  local topic = span.text:match("^%?+(.*)") or span.text:match("^([%a_]+)%?$")
  local is_free = session.variables[span.text] == nil and not registry.by_name[span.text]
  local text = topic and "help " .. topic or is_free and session.shorthands[span.text]
  return text and { text = text } or span
end

---@param span Span
---@param piped Outcome|nil
---@param following Span|nil the next stage
---@return Outcome
local function evaluate_stage(span, piped, following)
  span = spelled_out(span)
  local word = span.text:match("^[%a_][%w_]*") or ""
  local command, after = registry.by_name[word], span.text:sub(#word + 1)
  if command and not piped and starts_expression(command, after) then
    command = nil
  end
  if not command and piped then
    errors.at(span, word == "" and "expected a command after '|'" or shell.unknown_command(word))
  elseif not command then
    return evaluate_value(span, word)
  elseif piped and piped.value == nil then
    errors.at(span, ("%s gives nothing to pass on"):format(piped.title))
  end
  local rest, options = shell.take_options(command, span)
  local title = command.title or word
  local I = command.on_ideal and given_ideal(rest, piped)
  if I then
    return { value = command.on_ideal(I), title = title, command = command }
  elseif command.on_word and command.on_word[rest.text] and not piped then
    local value = errors.within(rest, command.on_word[rest.text], options)
    return { value = value, title = title, command = command }
  elseif arguments.takes_operands(command) then
    local given = shell.read_operands(command, rest, options, piped and piped.value)
    return {
      value = command.run(arguments.unpack(command, given)),
      title = title,
      command = command,
    }
  end
  local reading = arguments.read(command, rest, piped and piped.value)
  local first, second = reading.spans[1], reading.spans[2]
  local two_fields = first and second and command.args[1] == "field" and command.args[2] == "field"
  if two_fields and not span.text:find(",") and (first.text .. second.text):find("%s") then
    echo(arguments.written(reading))
  end
  for index in ipairs(command.args) do
    echo_list(reading.spans[index], reading.values[index])
  end
  local on_count = following and following.text:find("^count%f[%W]") and command.on_count
  reading.values[#command.args + 1] = options
  local value = (on_count or command.run)(arguments.unpack(command, reading.values))
  session.reports[#session.reports + 1] = command.remark and command.remark(value)
  return { value = value, title = title, command = command, took_next = on_count and true }
end

---The value of a call such as norm(a), inside an expression.
---@param span Span
---@return any
function shell.call(span)
  return evaluate_stage(span).value
end

---Any other command's name is free, so that a new command breaks no old script.
local RESERVED = { "help", "lua", "quit", "exit" }

---@param target Span
local function check_target(target)
  if util.contains(RESERVED, target.text) then
    errors.at(target, ("'%s' is a command; choose another name"):format(target.text))
  elseif target.text:find("^[Qq].") and core.read_field(target.text) or target.text == "Q" then
    errors.at(target, ("'%s' is the nickname of a field; choose another name"):format(target.text))
  end
end

---@param report SearchReport|string
local function summarise(report)
  if type(report) == "string" then
    console.note(report)
    return
  end
  local query, extent = report.query, report.stopped_early and " up to its last row" or ""
  local earlier = (report.earlier or 0) > 0 and util.counted(report.earlier, "field")
  console.note(
    ("%s found in %.2f s%s; %s"):format(
      util.counted(report.fields, "field"),
      report.seconds,
      earlier and (" (%s had %s)"):format(query.save, earlier)
        or query.save and ", and saved in " .. query.save
        or "",
      query.shards > 1 and ("this is only shard %d/%d"):format(query.shard, query.shards)
        or search.claim(report.uses_preprint, extent)
    )
  )
  if settings.values.stages then
    local method
    for _, stage in ipairs(report.stages) do
      if stage.method ~= method then
        method = stage.method
        console.remark(("%s (%s kernel)\n"):format(method, core.kernel))
      end
      console.remark(("  %-24s %13d %9.3f s\n"):format(stage.name, stage.passed, stage.seconds))
    end
  end
end

---@param statement Span[]
---@return Outcome
local function evaluate_stages(statement)
  local outcome
  for i, span in ipairs(statement) do
    if outcome and outcome.took_next then
      outcome.took_next = nil
    else
      outcome = evaluate_stage(span, outcome, statement[i + 1])
    end
  end
  return outcome
end

---What one pipeline gives. It prints nothing and sets no variable.
---@param line string
---@return any value, string the name of its last command
function shell.evaluate(line)
  local outcome = evaluate_stages(core.split(line)[1])
  session.reports = {}
  return outcome.value, outcome.title
end

---A reducible polynomial defines no field, but a variable can hold it.
---@param statement Span[]|{target: Span|nil}
---@return Outcome
local function evaluate_statement(statement)
  local ok, outcome = errors.try(evaluate_stages, statement)
  local f = not ok
    and statement.target
    and #statement == 1
    and tostring(outcome):find("reducible")
    and session.read_polynomial(statement[1])
  if f then
    console.note(
      ("%s is reducible, so %s holds a polynomial and no field"):format(f, statement.target.text)
    )
  end
  return ok and outcome or f and { value = f, title = "value" } or error(outcome, 0)
end

---@param statement Span[]|{target: Span|nil}
local function run_statement(statement)
  local target = statement.target
  if target then
    check_target(target)
  end
  session.reports, notation.uses_generator = {}, false
  local outcome = evaluate_statement(statement)
  local value, kind = outcome.value, values.kind(outcome.value)
  if kind == "fields" then
    tables.frame(value)
  elseif target and value == nil then
    errors.at(statement[#statement], ("%s gives nothing to assign"):format(outcome.title))
  end
  -- Stored first: Ctrl-C during a long print must not lose a long search.
  local command = outcome.command or {}
  if value ~= nil and not command.keeps_last then
    session.variables._, session.titles._ = value, outcome.title
  end
  if target then
    session.variables[target.text], session.titles[target.text] = value, outcome.title
  elseif value ~= nil and not command.is_silent then
    render.show(kind == "field" and value:summary() or value, outcome.title, command.shows_all)
  end
  console.flush()
  for _, report in ipairs(session.reports) do
    summarise(report)
  end
  session.reports = {}
  if session.on_result and value ~= nil then
    session.on_result(value, outcome.title, target ~= nil)
  end
end

---Raises a Fault that knows the line.
---@param line string
---@param origin string|nil its file and number
function shell.run_line(line, origin)
  line = spans.with_plain_blanks(line)
  local ok, raised = pcall(function()
    local control = line:find("[\0-\8\11\12\14-\31]")
    if control then
      errors.at({ text = line, position = 1 }, "unexpected control character", control)
    end
    local statements, message, position = core.split(line)
    if not statements then
      errors.at({ text = line, position = 1 }, message, position)
    end
    for _, statement in ipairs(statements) do
      if not session.ended then
        run_statement(statement)
      end
    end
  end)
  if not ok then
    local fault = errors.as_fault(raised)
    if not fault.line then -- else it comes from a file that this line ran
      fault.line, fault.origin = line, origin
    end
    error(fault)
  end
end

---Runs lines until they end, one fails, or one quits.
---@param next_line fun(is_continued: boolean): string|false|nil as in source.entries
---@param name string|nil of the file, for messages
function shell.run_lines(next_line, name)
  for entry, origin in source.entries(next_line, name) do
    shell.run_line(entry, origin)
    if session.ended then
      return
    end
  end
end

return shell
