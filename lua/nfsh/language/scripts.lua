-- Runs command files and Lua code.
local host = require "nfsh.value.host"
local nfsh = require "nfsh.language.module"
local session = require "nfsh.language.session"
local shell = require "nfsh.language.shell"
local source = require "nfsh.language.source"

local scripts = {}

local MAX_NESTING = 20
local nesting = 0

---Code typed at the prompt sees the module and the shell's variables as globals.
local environment = setmetatable({}, {
  __index = function(_, name)
    local value = session.variables[name]
    if value == nil then
      value = name == "nfsh" and nfsh or _G[name]
    end
    return value
  end,
  __newindex = session.variables,
})

---@param code string an expression or statements
---@return any
function scripts.run_code(code)
  -- A variable that is to be closed rules out a tail call, after which an error has no caller.
  local chunk, message = load("local _frame <close>; return " .. code, "=lua", "t", environment)
  if not chunk then
    chunk, message = load(code, "=lua", "t", environment)
  end
  local results = table.pack((chunk or error(message, 0))())
  if results.n > 1 then
    return { table.unpack(results, 1, results.n) }
  end
  return results[1]
end

---@param path string
---@param words string[] the script's arguments
local function run_lua_file(path, words)
  local text = source.read_file(path):gsub("^#[^\n]*", "")
  local chunk, message = load(text, "@" .. path, "t")
  if not chunk then
    error(message, 0)
  end
  local ok, raised = xpcall(chunk, function(value)
    -- An error from the core has no place of its own: give it the script's line.
    for level = 2, math.maxinteger do
      local frame = debug.getinfo(level, "Sl")
      if not frame or tostring(value):find("^[^\n]-:%d+: ") then
        return tostring(value)
      elseif frame.source == "@" .. path then
        return ("%s:%d: %s"):format(path, frame.currentline, value)
      end
    end
  end, table.unpack(words))
  if not ok then
    error(raised, 0)
  end
end

---Runs a Lua script if the name ends in .lua, and otherwise a command file.
---@param path string
---@param words string[]|nil becomes `arg`
function scripts.run_file(path, words)
  if nesting >= MAX_NESTING then
    error(("scripts run each other more than %d deep; does one run itself?"):format(MAX_NESTING), 0)
  end
  local outer_arg = _G.arg
  local _ <close> = setmetatable({}, {
    __close = function()
      nesting, _G.arg = nesting - 1, outer_arg
    end,
  })
  nesting, _G.arg = nesting + 1, words or { [0] = path }
  if path:lower():find("%.lua$") then
    run_lua_file(path, _G.arg)
  else
    shell.run_lines(source.lines(source.read_file(path)), path)
  end
end

---As host.protect. An interrupt stops even the code that would count the nesting down.
---@param body function
---@return "ok"|"error"|"interrupted" outcome, any raised
function scripts.protect(body)
  local outer_nesting, outer_arg = nesting, _G.arg
  local outcome, raised = host.protect(body)
  nesting, _G.arg = outer_nesting, outer_arg
  return outcome, raised
end

return scripts
