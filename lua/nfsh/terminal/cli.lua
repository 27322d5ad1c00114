-- The program's arguments, and its exit status.
local config = require "nfsh.terminal.config"
local console = require "nfsh.value.console"
local errors = require "nfsh.value.errors"
local host = require "nfsh.value.host"
local nfsh = require "nfsh"
local registry = require "nfsh.language.registry"
local scripts = require "nfsh.language.scripts"
local session = require "nfsh.language.session"
local settings = require "nfsh.value.settings"
local shell = require "nfsh.language.shell"
local source = require "nfsh.language.source"
local terminal = require "nfsh.host"
require "nfsh.terminal.wide_math"

host.install(terminal)

-- Ctrl-C must reach a loop inside a coroutine too.
do
  local create, wrap = coroutine.create, coroutine.wrap
  coroutine.create = function(body) -- luacheck: ignore 122
    return host.watch(create(body))
  end
  coroutine.wrap = function(body) -- luacheck: ignore 122
    assert(type(body) == "function", "bad argument #1 to 'wrap' (function expected)")
    return wrap(function(...)
      host.watch((coroutine.running()))
      return body(...)
    end)
  end
end

local EXIT = { ok = 0, error = 1, usage = 2, interrupted = 130 }

local USAGE = [[
usage: nfsh [OPTION...]                    the shell; or commands from standard input
       nfsh [OPTION...] -c 'COMMANDS'      -c may repeat, and ';' separates commands
       nfsh [OPTION...] COMMAND ARG...     as in: nfsh galois 'x^4-2'
       nfsh [OPTION...] FILE               a command file
       nfsh [OPTION...] FILE.lua ARG...    a Lua script

  --format F                table (for people), json, csv, tsv, gp, sage, magma or latex
  --threads N               by default, the CPUs that the process may use
  --stages                  show the count and time of each stage of a search
  --step                    go through the command file with Enter, for a lecture
  --no-init                 read no init file and no plug-in
  --quiet                   no summaries and no progress bar
  --help, --version

'nfsh help' lists the commands.
]]

local OPTIONS =
  { "--format", "--threads", "--stages", "--step", "--no-init", "--quiet", "--help", "--version" }

---@class Invocation
---@field lines string[] from -c
---@field words string[] what is no option
---@field reply string|nil text to print instead of running anything
---@field settings string[][] names and values, which override those of an init file
---@field flags table<string, boolean>
---@field script_at integer|nil the place of a Lua script among the arguments

---Returns how many further arguments the option took.
---@param call Invocation
---@param option string
---@param following string|nil
---@return integer
local function read_option(call, option, following)
  local name, attached = option:match("^(%-%-[^=]+)=(.*)$")
  name = name or option
  if name == "-c" or name == "--format" or name == "--threads" then
    local value = attached or following or errors.at(nil, name .. " needs a value")
    if name == "-c" then
      table.insert(call.lines, value)
    else
      table.insert(call.settings, { name:sub(3), value })
    end
    return attached and 0 or 1
  elseif option == "--quiet" or option == "-q" or option == "--stages" then
    table.insert(call.settings, { option == "--stages" and "stages" or "quiet", "on" })
  elseif option == "--step" or option == "--no-init" then
    call.flags[option] = true
  elseif option == "--help" or option == "-h" then
    call.reply = USAGE
  elseif option == "--version" then
    call.reply = "nfsh " .. nfsh.version .. "\n"
  else
    errors.unknown({ text = option }, "option", OPTIONS)
  end
  return 0
end

---@param word string
---@return Command|nil
local function command_of(word)
  return registry.by_name[word:match("^([%w_]+)%s") or word]
end

---@param argv string[]
---@return Invocation
local function read_arguments(argv)
  local call, i, options_ended = { lines = {}, words = {}, settings = {}, flags = {} }, 1, false
  while argv[i] and not call.script_at do
    local word = argv[i]
    -- After a command's name, -x^2+2 is a polynomial.
    local is_option = word:find(call.words[1] and "^%-%-%a" or "^%-.")
    if word == "--" and not options_ended then
      options_ended = true
    elseif is_option and not options_ended then
      i = i + read_option(call, word, argv[i + 1])
    else
      table.insert(call.words, word)
      call.script_at = #call.words == 1
        and not command_of(word)
        and word:lower():find("%.lua$")
        and i
    end
    i = i + 1
  end
  return call
end

---@param call Invocation
local function check_words(call)
  local first = call.words[1]
  if #call.lines > 0 then
    errors.at(nil, ("unexpected '%s' beside -c; put the whole command in quotes"):format(first))
  elseif command_of(first) then
    return
  end
  -- Opening is not harmless for a named pipe, so only a name that could be a slip is tried.
  local word = first:match("^([%a_]+)%s") or first:match("^[%a_]+$")
  if word then
    local file <close> = io.open(first)
    if not file then
      errors.at(nil, shell.unknown_command(word))
    end
  end
  if call.words[2] then
    errors.at(nil, ("unexpected '%s': a command file takes no arguments"):format(call.words[2]))
  end
end

---The calling shell has cut the arguments already; commas keep its cuts.
---@param words string[]
---@return string
local function line_of(words)
  local command = registry.by_name[words[1]]
  if command and #words == 2 and command.args[1] == "file" then
    return ('%s "%s"'):format(words[1], words[2])
  end
  if command and command.args[1] == "files" then
    for i, word in ipairs(words) do
      local key, name = word:match("^(%a+=)(.*)")
      words[i] = word:find("[%s,;#']") and ('%s"%s"'):format(key or "", name or word) or word
    end
  end
  local one_each = command
    and #words > 2
    and #command.args == #words - 1
    and command.args[1] ~= "anything?"
    and not table.concat(words, "\0"):find(",\0")
    and not table.concat(words):find("|", 1, true)
  return words[1] .. " " .. table.concat(words, one_each and ", " or " ", 2)
end

---@param call Invocation
---@param argv string[]
local function run_batch(call, argv)
  local first = call.words[1]
  if call.reply then
    console.write(call.reply)
  elseif call.script_at then
    scripts.run_file(first, table.move(argv, 0, #argv, -call.script_at, {}))
  elseif first and command_of(first) then
    shell.run_line(line_of(call.words))
  elseif call.flags["--step"] then
    require("nfsh.teach.lecture").run(first)
  elseif first and first ~= "-" then
    scripts.run_file(first)
  elseif #call.lines == 0 then
    host.takes_commands_from_stdin = true
    shell.run_lines(source.stdin_lines(), "<stdin>")
  end
  for _, text in ipairs(call.reply and {} or call.lines) do
    if not session.ended then
      shell.run_lines(source.lines(source.decode(text, "-c")))
    end
  end
  console.flush()
end

---@param call Invocation
local function apply_settings(call)
  for _, setting in ipairs(call.settings) do
    settings.set({ text = setting[1] }, { text = setting[2] })
  end
end

---The arguments are read again after the plug-ins, since one of those may add the command.
---@param argv string[]
---@return Invocation
local function prepare(argv)
  local call = read_arguments(argv)
  apply_settings(call)
  if not call.reply and not call.flags["--no-init"] then
    if scripts.protect(config.load) == "interrupted" then
      console.warn("the init files were interrupted")
    end
    call = read_arguments(argv)
    apply_settings(call)
  end
  if call.words[1] and not call.reply then
    check_words(call)
  end
  if
    call.flags["--step"] and (not call.words[1] or call.script_at or command_of(call.words[1]))
  then
    errors.at(nil, "--step needs a command file")
  end
  return call
end

function settings.on_change()
  terminal.show_progress(
    host.terminal("stderr") and not settings.values.quiet and not console.is_dumb()
  )
end

---What bash may put after some arguments; nothing if a file's name fits best.
---@param before string
---@param word string
---@return string[]
local function completions(before, word)
  local last, choices = before:match("(%S+)%s+$"), nil
  before = (" " .. before)
    :gsub("%-%-format%s+%a+", "")
    :gsub("%-%-threads%s+%d+", "")
    :gsub("%f[%S]%-[%a-]+", "")
  if last == "--format" or word:find("^%-") then
    choices = last == "--format" and settings.readers.format.words or OPTIONS
  elseif last ~= "--step" and not word:find("[./~]") then
    choices = require "nfsh.language.complete"(before:gsub("[\\'\"]", ""), word)
  end
  local matches = {}
  for _, choice in ipairs(choices or {}) do
    matches[#matches + 1] = choice:sub(1, #word) == word and choice .. "\n" or nil
  end
  return matches
end

---@param argv string[] with the program's name at 0
---@return integer the exit status
return function(argv)
  if argv[1] == "--complete" and argv[3] then
    console.write(table.concat(completions(argv[2], argv[3])))
    return EXIT.ok
  end
  settings.on_change()
  local ok, call = pcall(prepare, argv)
  if not ok then
    console.remark("nfsh: ", tostring(call), "\nTry 'nfsh --help'.\n")
    return EXIT.usage
  end
  if not call.reply and #call.lines + #call.words == 0 and host.terminal("stdin") then
    return require("nfsh.terminal.prompt").loop()
  end
  local outcome, raised = host.protect(function()
    run_batch(call, argv)
  end)
  if outcome == "error" then
    console.report(raised)
  elseif outcome == "interrupted" then
    console.remark("interrupted\n")
  end
  return EXIT[outcome]
end
