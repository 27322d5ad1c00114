-- Runs lines of commands.
local arguments = require "nfsh.language.arguments"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local hints = require "nfsh.math.hints"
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

---A stage that is no command: a variable, a row, an expression or a field.
---@param span Span
---@param word string the name it starts with, if any
---@return Outcome
local function evaluate_value(span, word)
  local value = session.look_up(span)
  if value == nil then
    value = evaluate_expression(span)
  end
  if value ~= nil then
    return { value = value, title = session.titles[span.text] or "value" }
  end
  local ok, K = errors.try(session.read_field, span)
  if ok then
    echo_list(span, K)
    return { value = K, title = "field" }
  end
  local meant_as_command = #word > 1
    and not word:find("^[Qq][^u]")
    and not word:find("^%a%d+$")
    and session.variables[word] == nil
    and not span.text:find("^%s*[-+*/^]", #word + 1)
  if meant_as_command then
    errors.at(span, shell.unknown_command(word))
  end
  error(K)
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
  local inside = after:match("^(%b())%s*[-+*/^=]")
  return inside ~= nil
    and (arguments.takes_operands(command) or session.variables[inside:match("[%w_]+")] ~= nil)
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

---@param span Span
---@param piped Outcome|nil
---@param following Span|nil the next stage
---@return Outcome
local function evaluate_stage(span, piped, following)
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
  local rest = errors.part(span, #word + 1)
  local takes_operands = arguments.takes_operands(command)
  rest = (command.args[1] == "field" or takes_operands) and hints.take(rest) or rest
  rest = takes_operands and after:find("^%b()$") and errors.part(rest, 2, -2) or rest
  local options
  if command.options then
    rest, options = arguments.take_options(command, rest)
  end
  local I = command.on_ideal and given_ideal(rest, piped)
  if I then
    return { value = command.on_ideal(I), title = word, command = command }
  elseif command.on_word and command.on_word[rest.text] and not piped then
    local value = errors.within(rest, command.on_word[rest.text], options)
    return { value = value, title = word, command = command }
  elseif takes_operands then
    local given = operand_arguments.read(command, rest, piped and piped.value, names)
    if options then
      given[#command.args + 1] = options
    end
    local value = command.run(arguments.unpack(command, given))
    return { value = value, title = word, command = command }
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
  return { value = value, title = word, command = command, took_next = on_count and true }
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

---@param statement Span[]|{target: Span|nil}
local function run_statement(statement)
  local target = statement.target
  if target then
    check_target(target)
  end
  session.reports = {}
  local outcome = evaluate_stages(statement)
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
