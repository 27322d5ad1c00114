-- The interactive loop.
local config = require "nfsh.terminal.config"
local console = require "nfsh.value.console"
local dialogue = require "nfsh.language.dialogue"
local nfsh = require "nfsh"
local session = require "nfsh.language.session"
local terminal = require "nfsh.host"

local prompt = {}

---@return integer the exit status
function prompt.loop()
  console.note(
    ("nfsh %s. 'help' lists the commands, 'tutorial' teaches them, and Ctrl-D leaves."):format(
      nfsh.version
    )
  )
  local folder = config.folder("XDG_STATE_HOME", ".local/state")
  if folder then
    local ok, message = terminal.open_history(folder .. "/history")
    if not ok then
      console.note("history will not be kept: " .. message)
    end
  end
  while not session.ended do
    local typed = dialogue.read("nfsh> ")
    if typed == nil then
      console.remark("\n")
      break
    end
    dialogue.run(typed or "", dialogue.read)
  end
  return 0
end

return prompt
