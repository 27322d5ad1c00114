-- The interactive loop, and the parts of it that a lecture shares.
local complete = require "nfsh.language.complete"
local config = require "nfsh.terminal.config"
local console = require "nfsh.value.console"
local host = require "nfsh.host"
local nfsh = require "nfsh"
local scripts = require "nfsh.language.scripts"
local session = require "nfsh.language.session"
local shell = require "nfsh.language.shell"
local source = require "nfsh.language.source"

local prompt = {}

---Shows a prompt, and gives what is typed: false after Ctrl-C, and nil at the end of the input.
---@alias LineReader fun(text: string): string|false|nil

---@type LineReader
function prompt.read(text)
  return host.read_line(text, complete)
end

---Runs it and reports how it ended. Neither an error nor Ctrl-C goes further.
---@param body function
function prompt.attempt(body)
  local outcome, raised = scripts.protect(body)
  if outcome == "interrupted" then
    io.stdout:flush()
    io.stderr:write("\ninterrupted\n")
  elseif outcome == "error" then
    console.report(raised)
  end
end

---Runs what was typed, which after a paste has several lines, and asks for the rest of its last
---entry.
---@param typed string
---@param read LineReader
function prompt.run(typed, read)
  prompt.attempt(function()
    local lines = source.lines(source.decode(typed, "the line"))
    shell.run_lines(function(is_continued)
      local line = lines()
      if line or not is_continued then
        return line
      end
      local more = read("  ... ")
      lines = more and source.lines(source.decode(more, "the line"))
      return lines and lines() or false
    end)
  end)
end

---@return integer the exit status
function prompt.loop()
  console.note(
    ("nfsh %s. 'help' lists the commands, 'tutorial' teaches them, and Ctrl-D leaves."):format(
      nfsh.version
    )
  )
  local folder = config.folder("XDG_STATE_HOME", ".local/state")
  if folder then
    local ok, message = host.open_history(folder .. "/history")
    if not ok then
      console.note("history will not be kept: " .. message)
    end
  end
  while not session.ended do
    local typed = prompt.read("nfsh> ")
    if typed == nil then
      io.stderr:write("\n")
      break
    end
    prompt.run(typed or "", prompt.read)
  end
  return 0
end

return prompt
