-- The layers of the source, and the module without the program around it.
local t = require "tests.harness"

local function layer_faults(files)
  local tree <close> = t.folder()
  t.shell(("mkdir -p %s/src/arith"):format(tree.path))
  for path, text in pairs(files) do
    t.shell(("mkdir -p %s/%s"):format(tree.path, path:match "(.*)/"))
    tree.write(path, text)
  end
  local _, errors, status = t.shell("scripts/check-layers " .. tree.path)
  t.equal(status, errors == "" and 0 or 1)
  return errors
end

t.test("the layer check notices a wrong include or require", function()
  t.equal(layer_faults { ["lua/nfsh/math/a.lua"] = 'require "nfsh.value.b"' }, "")
  t.contains(
    layer_faults { ["src/arith/a.c"] = '#include "field/field.h"\n' },
    "arith includes a later layer"
  )
  for _, module in ipairs { "nfsh.table.b", "nfsh", "nfsh.host" } do
    local hidden = ('return function() return require("%s") end'):format(module)
    t.contains(layer_faults { ["lua/nfsh/math/a.lua"] = hidden }, "math requires a later layer")
  end
  t.contains(
    layer_faults {
      ["lua/nfsh/math/a.lua"] = 'require "nfsh.math.b"',
      ["lua/nfsh/math/b/init.lua"] = 'local function f() require "nfsh.math.a" end',
    },
    "in a circle"
  )
  t.contains(layer_faults { ["lua/nfsh/math/a.lua"] = "io.stderr:write 'a'" }, "prints past")
end)

t.test("the module loads without the shell's host, and writes only to the sink", function()
  local script <close> = t.temporary(
    [[
    for name in pairs(package.loaded) do
      if name:find "^nfsh" and name ~= "nfsh.core" then
        package.loaded[name] = nil
      end
    end
    local nfsh, written = require "nfsh", { stdout = "", stderr = "" }
    assert(not pcall(require, "nfsh.host"))
    require("nfsh.value.host").install {
      write = function(stream, ...)
        written[stream] = written[stream] .. table.concat { ... }
        return true
      end,
    }
    require("nfsh.language.shell").run_line "disc 4.4.725.1; enumerate deg=2 disc<9 | count"
    assert(written.stderr:find "^6 fields found")
    for row in nfsh.enumerate "deg=3 disc<24" do
      print(row:disc())
    end
    io.write(written.stdout:upper():gsub("\n", ";"), "")]],
    ".lua"
  )
  local output, errors = t.nfsh { script.path }
  t.equal(errors, "")
  t.equal(output, "-23\n725;6;")
end)

t.test("each planted fault still finds its place and its tests", function()
  for _, mutant in ipairs(dofile "tests/mutants.lua") do
    assert(
      t.read_file("src/" .. mutant[2]):find(mutant[3], 1, true),
      mutant[2] .. ": " .. mutant[3]
    )
    for suite in mutant[1]:gmatch "%S+" do
      t.read_file((suite:find "^search/" and "tests/core/%s.c" or "tests/lua/%s.lua"):format(suite))
    end
  end
end)
