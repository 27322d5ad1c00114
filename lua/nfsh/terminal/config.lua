-- The user's init files and plug-ins. They are never looked for in the current folder.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local util = require "nfsh.value.util"

local config = {}

---The folder that an XDG variable names, with nfsh's own name after it.
---@param variable string
---@param under_home string its default
---@return string|nil
function config.folder(variable, under_home)
  local folder, home = os.getenv(variable) or "", os.getenv("HOME") or ""
  if folder:sub(1, 1) ~= "/" then -- the XDG rules ignore a relative path
    folder = home:sub(1, 1) == "/" and home .. "/" .. under_home or nil
  end
  return folder and folder .. "/nfsh"
end

---@param path string of Lua's kind
---@return string without the entries that depend on the current folder
local function absolute_entries(path)
  return ((";" .. path):gsub(";[^/;][^;]*", ""):sub(2))
end

---Runs the plug-ins in the order of their names, and then the init files. One that fails is
---reported, and the others still run.
function config.load()
  local folder = config.folder("XDG_CONFIG_HOME", ".config")
  local pattern = folder and util.glob_escaped(folder)
  if not folder or #core.glob(pattern) == 0 then
    return
  end
  local path, cpath = package.path, package.cpath
  package.path, package.cpath =
    folder .. "/?.lua;" .. absolute_entries(path), absolute_entries(cpath)
  for _, name in ipairs { "/plugins/*.lua", "/init.lua", "/init.nf" } do
    for _, file in ipairs(core.glob(pattern .. name)) do
      local ok, raised = pcall(require("nfsh.language.scripts").run_file, file)
      if not ok then
        local message = tostring(errors.as_fault(raised))
        console.warn(
          message:find(file:match("[^/]*$"), 1, true) and message or file .. ": " .. message
        )
      end
    end
  end
  package.path, package.cpath = folder .. "/?.lua;" .. path, cpath
end

return config
