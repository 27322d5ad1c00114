-- Errors that reach a script name the function that it called.
local values = require "nfsh.value.values"

local guard = {}

---Whether the nearest Lua function from that level up is one of the program's own.
---@param level integer
---@return boolean
local function is_own_call(level)
  local frame = debug.getinfo(level, "S")
  while frame and frame.what == "C" do
    level = level + 1
    frame = debug.getinfo(level, "S")
  end
  return frame ~= nil and frame.source:find("^@lua/nfsh/") ~= nil
end

---After a script's tail call the caller is the program itself, and then no line is given.
---@param name string
---@param body function
---@param is_method boolean|nil the program calls it too, and then gets the fault as it is
---@return function whose errors are strings, with the name and the caller's line
function guard.named(name, body, is_method)
  ---@param ok boolean
  ---@param ... any the results, or the fault
  ---@return any ...
  local function finish(ok, ...)
    if ok then
      return ...
    end
    local is_own = is_own_call(3)
    if is_method and is_own then
      error((...), 0)
    end
    local cause = tostring((...)):gsub("^lua/nfsh/[%w_/]+%.lua:%d+: ", "")
    cause = cause:match("^bad argument #%d+ to '[^']*' %((.*)%)$") or cause
    error(("%s: %s"):format(name, cause), is_own and 0 or 2)
  end
  return function(...)
    return finish(pcall(body, ...))
  end
end

---Guards each method of a type, and has it check what it is called on.
---@param type_name string
---@param methods table<string, any>
---@param is_instance fun(value: any): boolean
function guard.methods(type_name, methods, is_instance)
  for key, method in pairs(methods) do
    if type(method) == "function" and not key:find("^__") then
      local is_lua = debug.getinfo(method, "S").what == "Lua"
      methods[key] =
        guard.named(type_name .. ":" .. key, not is_lua and method or function(self, ...)
          if not is_instance(self) then
            error(("it is a method, to be called with a colon, as in value:%s()"):format(key), 0)
          end
          return method(self, ...)
        end, true)
    end
  end
end

---Guards the metamethods of a type, which would otherwise raise a Fault into a script.
---@param type_name string
---@param metatable table<string, any>
function guard.operators(type_name, metatable)
  for key, operator in pairs(metatable) do
    if type(operator) == "function" then
      metatable[key] = guard.named(type_name, operator, true)
    end
  end
end

---@param ... string kinds, as values.kind gives them
---@return fun(value: any): boolean
function guard.of_kind(...)
  local first, second = ...
  return function(value)
    local kind = values.kind(value)
    return kind == first or kind == second
  end
end

return guard
