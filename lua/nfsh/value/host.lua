-- What the program around the module supplies: the sink for all output, the terminal, and Ctrl-C.
-- These defaults serve a plain Lua state. A host replaces those that it does better.

---@alias Stream "stdout"|"stderr" results, or everything else

local host = {}

---@param stream Stream
---@param ... string
---@return any ok, string|nil cause
function host.write(stream, ...)
  return io[stream]:write(...)
end

---@param stream Stream
---@return any ok, string|nil cause
function host.flush(stream)
  return io[stream]:flush()
end

---The rows and columns of a stream, or nothing if it is no terminal.
---@type fun(stream: Stream|"stdin"): integer|nil, integer|nil
host.terminal = function() end

---A line of standard input with its end, or nil at the end of the input. The host may cut it at the
---given number of bytes.
---@type fun(most: integer): string|nil
host.input_line = function()
  return io.stdin:read("L")
end

---Whether a script is being read from standard input, so that nothing else may read it.
host.takes_commands_from_stdin = false

---Prompts for a line; only a host with a terminal has it. It gives false after Ctrl-C.
---@type (fun(prompt: string, complete: function): string|false|nil)|nil
host.read_line = nil

---Calls a function, so that an error or Ctrl-C ends only that.
---@param body function
---@return "ok"|"error"|"interrupted" outcome, any raised
function host.protect(body)
  local ok, raised = pcall(body)
  return ok and "ok" or "error", raised
end

---Lets Ctrl-C reach a loop inside the coroutine.
---@param thread thread
---@return thread the same
function host.watch(thread)
  return thread
end

---@param services table<string, function> replace the functions of the same names
function host.install(services)
  for name, service in pairs(services) do
    host[name] = service
  end
end

return host
