-- The commands about the shell itself.
local errors = require "nfsh.value.errors"
local session = require "nfsh.language.session"
local settings = require "nfsh.value.settings"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

---@param words Span|nil
---@return Result|nil
local function set(words)
  local names = util.sorted_keys(settings.values)
  if words then
    local name_end, value_start = words.text:match("^[^%s=]*()%s*=?%s*()")
    local name, value = errors.part(words, 1, name_end - 1), errors.part(words, value_start)
    names = { settings.check_name(name) }
    if value.text ~= "" then
      settings.set(name, value)
      return nil
    end
  end
  local parts = {}
  for _, name in ipairs(names) do
    parts[name] = settings.values[name]
  end
  return values.result(names, parts)
end

local function quit()
  session.ended = true
end

---@type Command[]
return {
  {
    name = "help",
    help = "list the commands, or explain one or a topic",
    args = { "words?" },
    usage = "help [TOPIC]",
    details = "Other words are searched for in all the pages. ?galois is short for 'help galois'.",
    keeps_last = true,
    examples = { "help", "help isom", "help filters", "help class number" },
    choices = function(earlier)
      return #earlier == 0 and require("nfsh.language.help").subjects() or {}
    end,
    run = function(subject)
      return require("nfsh.language.help").page(subject)
    end,
  },
  {
    name = "set",
    help = "change a setting, or show the settings",
    args = { "words?" },
    usage = "set [NAME [VALUE]]",
    keeps_last = true,
    details = [[
  format   table, json, csv, tsv, gp, sage, magma or latex
  threads  how many a search uses
  rows     how much of a long table a terminal shows: a number, auto or all
  notation radicals or polynomial, for elements; auto answers as it was asked
  stages   on or off: show the count and time of each stage of a search
  quiet    on or off: no summaries and no progress bar]],
    examples = { "set format json; disc Qi", "set rows 40" },
    choices = function(earlier)
      local reader = #earlier == 1 and settings.readers[earlier[1]]
      return #earlier == 0 and util.sorted_keys(settings.readers) or reader and reader.words or {}
    end,
    run = set,
  },
  {
    name = "run",
    help = "run a command file or a Lua script",
    args = { "file" },
    elsewhere = { "read", "source" },
    details = [[
A name that ends in .lua is a Lua script. A command file shares the shell's variables, and stops at
its first error. The files of examples/ are built in, and run from any folder.]],
    examples = { "run examples/tour.nf" },
    run = function(path)
      require("nfsh.language.scripts").run_file(path)
    end,
  },
  {
    name = "lua",
    help = "run Lua code",
    args = { "words" },
    usage = "lua CODE",
    details = [[
The code is the rest of the line, ';', '|' and '#' included. The value of an expression is shown.
The module nfsh and the shell's variables are its globals.]],
    examples = { "K = x^3 - 2; lua (K:gen() - 1):norm()" },
    run = function(code)
      return require("nfsh.language.scripts").run_code(code.text)
    end,
  },
  { name = "quit", help = "leave the shell or the command file", args = {}, run = quit },
  { name = "exit", help = "the same as quit", args = {}, run = quit },
}
