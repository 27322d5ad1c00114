-- Every "nfsh> " line in tests/transcripts and in the manual prints what stands below it, and the
-- examples run.
local registry = require "nfsh.language.registry"
local t = require "tests.harness"

-- One shell runs a whole text, and goes on after errors as it does at the prompt.
local DRIVER = [[
local console, shell = require "nfsh.value.console", require "nfsh.language.shell"
for line in io.lines() do
  print("nfsh> " .. line)
  io.stdout:flush()
  local ok, fault = pcall(shell.run_line, line)
  if not ok then
    console.report(fault)
  end
end
]]

-- The lines may write files.
local function scratch_folder()
  local folder = t.folder()
  t.shell('ln -s "$PWD/examples" "$PWD/tests" ' .. folder.path)
  return folder
end

local function check_transcript(text, name)
  local driver <close> = t.temporary(DRIVER, ".lua")
  local typed, expected = {}, {}
  for line in text:gmatch("[^\n]+") do
    typed[#typed + 1] = line:match("^nfsh> (.*)")
    expected[#expected + 1] = not line:find("^#") and line .. "\n" or nil
  end
  local folder <close> = scratch_folder()
  folder.write("typed", table.concat(typed, "\n") .. "\n")
  local output = folder.shell(t.command { driver.path } .. " <typed 2>&1")
  local function timeless(lines)
    return (lines:gsub(" in %d+%.%d+ s", " in ... s"):gsub("\n\n+", "\n"))
  end
  t.same_lines(timeless(output), timeless(table.concat(expected)), name)
end

for _, path in ipairs(t.lines((t.shell("ls tests/transcripts/*.txt")))) do
  t.test(path, function()
    check_transcript(t.read_file(path), path)
  end)
end

for _, path in ipairs(t.lines((t.shell("grep -l '^nfsh> ' README.md man/*.md")))) do
  t.test("the transcripts of " .. path, function()
    for block in t.read_file(path):gmatch("```\n(nfsh> .-)```") do
      check_transcript(block, path)
    end
  end)
end

t.test("every command's examples run in every format", function()
  local folder <close> = scratch_folder()
  for _, command in ipairs(registry.list) do
    assert(command.examples or #command.args == 0, command.name .. " has no example")
    for _, example in ipairs(command.examples or {}) do
      for _, format in ipairs(require("nfsh.value.settings").readers.format.words) do
        assert(
          folder.output(example, format) ~= "" or command.name == "set" or command.is_silent,
          example
        )
      end
    end
  end
end)

t.test("every page of help fits 80 columns", function()
  -- From a fresh process, since other tests add columns.
  local subjects =
    t.output([[lua print(table.concat(require("nfsh.language.help").subjects(), "\n"))]])
  for _, subject in ipairs(t.lines("\n" .. subjects)) do
    for _, line in ipairs(t.lines(t.output("help " .. subject))) do
      assert(#line < 80, line)
    end
  end
end)

t.test("man/commands.md is what the records give", function()
  local generated = t.nfsh { "scripts/command-reference.lua" }
  t.same_lines(t.read_file("man/commands.md"), generated, "run 'make reference'")
end)

t.test("every line in the table of translations runs", function()
  local lines = { "K = x^2 + 5", "L = Qzeta20", "a = element K, 1 + x", "J = ideal K, 2, 1 + x" }
  for line in t.read_file("man/translations.md"):gmatch("\n| `(.-)`") do
    lines[#lines + 1] = line
  end
  assert(#lines > 20)
  t.output(table.concat(lines, "; "))
end)

t.test("the Lua of the manual runs", function()
  local blocks = {}
  for block in t.read_file("man/lua.md"):gmatch("```lua\n(.-)```") do
    blocks[#blocks + 1] = block
  end
  local script <close> = t.temporary(table.concat(blocks), ".lua")
  local output, errors, status = t.nfsh { script.path }
  t.equal(status, 0, errors)
  t.contains(output, "x^4 - x^3 - 3*x^2 + x + 1\t725\tD4\n")
end)
