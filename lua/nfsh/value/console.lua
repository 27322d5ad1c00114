-- Standard output for results, standard error for everything else; both go to the host's sink.
local errors = require "nfsh.value.errors"
local host = require "nfsh.value.host"
local settings = require "nfsh.value.settings"
local util = require "nfsh.value.util"

local console = {}

-- stylua: ignore
local STYLES = {
  bold = "1", faint = "2", error = "1;31",
  red = "31", green = "32", yellow = "33", blue = "34", magenta = "35", cyan = "36",
}
local CONTEXT_BEFORE, CONTEXT_AFTER = 60, 16 -- characters shown around a fault in a long line

---@return boolean
function console.is_dumb()
  return (os.getenv("TERM") or "dumb") == "dumb"
end

---@param stream "stdout"|"stderr"
---@param style string a key of STYLES
---@param text string
---@return string
function console.styled(stream, style, text)
  if not host.terminal(stream) or (os.getenv("NO_COLOR") or "") ~= "" or console.is_dumb() then
    return text
  end
  return ("\27[%sm%s\27[0m"):format(STYLES[style], text)
end

---@param ok any
---@param message string|nil
local function check_written(ok, message)
  if not ok then
    error("cannot write the output: " .. tostring(message), 0)
  end
end

---@param ... string
function console.write(...)
  check_written(host.write("stdout", ...))
end

function console.flush()
  check_written(host.flush("stdout"))
end

---Writes to standard error as it is, even when the shell is quiet.
---@param ... string
function console.remark(...)
  host.write("stderr", ...)
end

---A summary or a remark, unless the shell is quiet.
---@param text string
function console.note(text)
  if not settings.values.quiet then
    console.remark(console.styled("stderr", "faint", text), "\n")
  end
end

---A failure that does not stop the command. It is shown even when the shell is quiet.
---@param text string
function console.warn(text)
  console.remark(console.styled("stderr", "error", "warning:"), " ", text, "\n")
end

---The line around the position, and a caret under it.
---@param line string
---@param position integer
---@return string
local function excerpt(line, position)
  line = line:gsub("[\0-\31\127]", " ")
  if not utf8.len(line) then
    line = line:gsub("[\128-\255]", "?")
  end
  position = utf8.offset(line, 0, math.min(position, #line + 1)) -- the start of its character
  local before, after = line:sub(1, position - 1), line:sub(position)
  if util.width(before) > CONTEXT_BEFORE then
    before = "..." .. before:sub(utf8.offset(before, 3 - CONTEXT_BEFORE))
  end
  local room = CONTEXT_BEFORE + CONTEXT_AFTER - util.width(before)
  if util.width(after) > room then
    after = after:sub(1, utf8.offset(after, room - 2) - 1) .. "..."
  end
  local caret = console.styled("stderr", "error", "^")
  return ("  %s%s\n  %s%s\n"):format(before, after, (" "):rep(util.width(before)), caret)
end

---@param raised any
function console.report(raised)
  local fault = errors.as_fault(raised)
  host.flush("stdout")
  console.remark(fault.origin and fault.origin .. ": " or "")
  console.remark(console.styled("stderr", "error", "error:"), " ", fault.message, "\n")
  if fault.line and fault.position then
    console.remark(excerpt(fault.line, fault.position))
  end
end

return console
