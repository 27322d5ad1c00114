-- What the Lua tests share: registering, comparing, and running nfsh and gp.
local harness = { cases = {}, long = os.getenv("NFSH_LONG_TESTS") ~= nil }

harness.program = assert(os.getenv("NFSH"), "set NFSH to the program; 'make check' does")

function harness.test(name, body)
  table.insert(harness.cases, { name = name, body = body })
end

function harness.long_test(name, body)
  if harness.long then
    harness.test(name, body)
  end
end

-- A sanitizer maps terabytes, so it cannot run under a cap on memory.
function harness.capped_test(name, body)
  if not os.getenv("NFSH_SANITIZED") then
    harness.test(name, body)
  end
end

function harness.equal(actual, expected, context)
  if actual ~= expected then
    local message = "%s\n  expected: %s\n  but got:  %s"
    error(message:format(context or "not equal", tostring(expected), tostring(actual)), 2)
  end
end

function harness.contains(text, part)
  assert(part ~= "", "every text contains the empty one, so this check cannot fail")
  if not tostring(text):find(part, 1, true) then
    error(("expected '%s' in:\n%s"):format(part, tostring(text)), 2)
  end
end

function harness.lines(text)
  local lines = {}
  for line in text:gmatch("([^\n]*)\n") do
    lines[#lines + 1] = line
  end
  return lines
end

-- Compares long texts, and shows only the first line that differs.
function harness.same_lines(actual, expected, context)
  local got, wanted = harness.lines(actual), harness.lines(expected)
  assert(#wanted > 0, "nothing to compare with")
  for i = 1, math.max(#got, #wanted) do
    harness.equal(got[i], wanted[i], ("%s, line %d"):format(context, i))
  end
end

function harness.quote(word)
  return "'" .. word:gsub("'", "'\\''") .. "'"
end

function harness.read_file(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read("a")
end

-- A file that is removed when the variable that holds it is closed.
function harness.temporary(content, ending)
  local base = os.tmpname()
  local path = base .. (ending or "")
  local file <close> = assert(io.open(path, "wb"))
  file:write(content)
  return setmetatable({ path = path }, {
    __close = function()
      os.remove(path)
      os.remove(base)
    end,
  })
end

-- A folder that is removed when the variable that holds it is closed. Its methods work inside it.
function harness.folder()
  local folder = { path = harness.shell("mktemp -d"):match("[^\n]+") }
  function folder.shell(command)
    return harness.shell(("cd %s && { %s\n}"):format(folder.path, command))
  end
  function folder.run(line, format)
    return folder.shell(harness.command { "--format", format or "csv", "-c", line })
  end
  -- Of a line that must succeed: what it prints, and what it says.
  function folder.output(line, format)
    local output, errors, status = folder.run(line, format)
    harness.equal(status, 0, line .. "\n" .. errors)
    return output, errors
  end
  function folder.failure(line)
    local _, errors, status = folder.run(line)
    harness.equal(status, 1, line .. "\n" .. errors)
    return errors
  end
  function folder.read(name)
    return harness.read_file(folder.path .. "/" .. name)
  end
  function folder.write(name, content)
    local file <close> = assert(io.open(folder.path .. "/" .. name, "wb"))
    file:write(content)
  end
  return setmetatable(folder, {
    __close = function()
      harness.shell(("chmod -R u+w %s; rm -rf %s"):format(folder.path, folder.path))
    end,
  })
end

-- Returns standard output, standard error and the exit status.
function harness.shell(command, input)
  local stdin <close> = harness.temporary(input or "")
  local stderr <close> = harness.temporary("")
  local pipe = assert(io.popen(("{ %s\n} <%s 2>%s"):format(command, stdin.path, stderr.path)))
  local output = pipe:read("a")
  return output, harness.read_file(stderr.path), select(3, pipe:close())
end

function harness.command(words)
  local quoted = { harness.quote(harness.program) }
  for _, word in ipairs(words) do
    quoted[#quoted + 1] = harness.quote(word)
  end
  return table.concat(quoted, " ")
end

function harness.nfsh(words, input)
  return harness.shell(harness.command(words), input)
end

-- The output of a line that must succeed.
function harness.output(line, format)
  local output, errors, status = harness.nfsh { "--format", format or "table", "-c", line }
  harness.equal(status, 0, line .. "\n" .. errors)
  return output
end

-- The error of a line that must fail.
function harness.failure(line)
  local _, errors, status = harness.nfsh { "-c", line }
  harness.equal(status, 1, line)
  return errors
end

-- Of a line's output as CSV. The prefix goes before the shell command.
function harness.digest(line, prefix)
  local command = harness.command { "--quiet", "--format", "csv", "-c", line }
  local output, errors, status = harness.shell((prefix or "") .. command)
  harness.equal(status, 0, line .. "\n" .. errors)
  assert(output:find("\n."), "no rows from " .. line)
  return harness.shell("sha256sum", output):match("%x+")
end

function harness.same_on_every_kernel(line)
  local expected = harness.digest(line)
  for kernel, threads in pairs { scalar = 3, avx2 = 1, avx512 = 7 } do
    local forced = ("set threads %d; %s"):format(threads, line)
    harness.equal(harness.digest(forced, "NFSH_KERNEL=" .. kernel .. " "), expected, kernel)
  end
end

-- The polynomials of a search, a line each; only those of the wanted fields if that is given.
function harness.rows_where(filters, wanted)
  local rows = {}
  for K in require("nfsh").enumerate(filters) do
    rows[#rows + 1] = (not wanted or wanted(K)) and K .. "\n" or nil
  end
  return table.concat(rows)
end

function harness.gp(script)
  local options = "-D parisize=200M -D parisizemax=4G -D threadsizemax=2G -D nbthreads=1"
    .. " -D debugmem=0 -D colors=no"
  local output, errors, status = harness.shell("gp -q -f " .. options, script .. "\n")
  assert(status == 0 and not errors:find("***", 1, true), "gp failed: " .. errors)
  return output
end

-- The fields that a script prints, a line each. Lua's random numbers are seeded too.
function harness.gp_fields(seed, count, script)
  local lines = harness.lines(harness.gp(script))
  harness.equal(#lines, count)
  math.randomseed(seed)
  return require("nfsh.value.util").map(lines, require("nfsh").field)
end

return harness
