-- Goes through a command file with Enter. Its remarks are shown, and each command waits to be run.
local console = require "nfsh.value.console"
local dialogue = require "nfsh.language.dialogue"
local errors = require "nfsh.value.errors"
local host = require "nfsh.value.host"
local session = require "nfsh.language.session"
local shell = require "nfsh.language.shell"
local source = require "nfsh.language.source"

local lecture = {}

---@return LineReader for standard input that is no terminal
local function piped_reader()
  local next_line = source.stdin_lines()
  return function(text)
    console.write(text:sub(1, -2), "\n")
    return next_line()
  end
end

---Runs what is typed, until that is nothing.
---@param entry string the command that waits
---@param read LineReader
---@return "run"|"skip"|"stop"
local function wait(entry, read)
  while not session.ended do
    console.flush()
    local typed = read("nfsh> " .. entry .. " ")
    typed = typed and errors.part({ text = typed }, 1).text
    if typed == nil then
      return host.terminal("stdin") and "stop" or "run" -- without a lecturer it runs through
    elseif typed == "" then
      return "run"
    elseif typed == "q" or typed == "s" then
      return typed == "s" and "skip" or "stop"
    elseif typed then
      dialogue.run(typed, read)
    end
  end
  return "stop"
end

---@param path string
function lecture.run(path)
  local lines = source.lines(source.read_file(path))
  local read = host.terminal("stdin") and dialogue.read or piped_reader()
  ---@param is_continued boolean
  ---@return string|nil without its indent, since an entry is shown on one line
  local function next_line(is_continued)
    local line = lines()
    return line and is_continued and line:match("^%s*(.*)") or line
  end
  console.note(
    "Enter runs the command that waits. s skips it, q stops, and any other line is run first."
  )
  for entry, origin in source.entries(next_line, path) do
    if entry:find("^%s*#") or not entry:find("%S") then
      console.write(
        entry:find("^#!") and ""
          or console.styled("stdout", "bold", (entry:gsub("^%s*#+ ?", ""))) .. "\n"
      )
    else
      local answer = wait(entry, read)
      if answer == "stop" then
        return
      elseif answer == "run" then
        dialogue.attempt(function()
          shell.run_line(entry, origin)
        end)
      end
    end
  end
end

return lecture
