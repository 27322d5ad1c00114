-- Reading and running what a person types, for the prompt and for a lecture.
local complete = require "nfsh.language.complete"
local console = require "nfsh.value.console"
local host = require "nfsh.value.host"
local scripts = require "nfsh.language.scripts"
local shell = require "nfsh.language.shell"
local source = require "nfsh.language.source"

local dialogue = {}

---Shows a prompt, and gives what is typed: false after Ctrl-C, and nil at the end of the input.
---@alias LineReader fun(text: string): string|false|nil

---@type LineReader
function dialogue.read(text)
  return host.read_line(text, complete)
end

---Runs it and reports how it ended. Neither an error nor Ctrl-C goes further.
---@param body function
function dialogue.attempt(body)
  local outcome, raised = scripts.protect(body)
  if outcome == "interrupted" then
    host.flush("stdout")
    console.remark("\ninterrupted\n")
  elseif outcome == "error" then
    console.report(raised)
  end
end

---Runs what was typed, which after a paste has several lines, and asks for the rest of its last
---entry.
---@param typed string
---@param read LineReader
function dialogue.run(typed, read)
  dialogue.attempt(function()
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

return dialogue
