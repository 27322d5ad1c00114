-- A list whose proof uses the preprint on Hermite's constant says so wherever it is described.
local t = require "tests.harness"

local SEARCH = "enumerate totallyreal deg=10 primitive rd<=13"
local CAVEAT, PROVED = "if a preprint's value of Hermite's constant is right", "proved complete"

-- The least such search takes minutes. So the tests of its labels cut the work itself short.
local SHORTCUT = [[
local core = require "nfsh.core"
local search = core.search
core.estimate = function() return 0 end
function core.search(ranges, ...)
  local short = require("nfsh.value.util").copy(ranges[1])
  short.max_disc = math.min(short.max_disc, 1000)
  return search({ short }, ...)
end
]]

local function folder_with_shortcut()
  local folder = t.folder()
  folder.shell "mkdir nfsh"
  folder.write("nfsh/init.lua", SHORTCUT)
  function folder.run(line)
    return folder.shell("XDG_CONFIG_HOME=$PWD " .. t.command { "-c", line })
  end
  return folder
end

local function check_claim(text, uses_preprint)
  text = text:gsub("%s+", " ")
  t.equal(text:find(CAVEAT, 1, true) ~= nil, uses_preprint, text)
  t.equal(text:find(PROVED, 1, true) ~= nil, not uses_preprint, text)
end

t.test("summaries and stores name the preprint just when they use it", function()
  for filter, uses_preprint in pairs { [""] = true, [" proof=refereed"] = false } do
    local folder <close> = folder_with_shortcut()
    for _, line in ipairs {
      SEARCH .. filter .. " | head 1",
      SEARCH .. filter .. " save=all.db",
      "load all.db",
      ("%s shard=1/2 save=1.db; %s shard=2/2 save=2.db; merge 1.db 2.db"):format(
        SEARCH .. filter,
        SEARCH .. filter
      ),
    } do
      check_claim(select(2, folder.output(line)), uses_preprint)
    end
  end
  local folder <close> = folder_with_shortcut()
  for _, filters in ipairs { "deg=10 imprimitive rd<=14", "deg=10 rd<=12.9", "deg=9 rd<=14" } do
    local line = ("enumerate totallyreal %s save=a.db; load a.db"):format(filters)
    check_claim(select(2, folder.output(line)), false)
    folder.shell "rm a.db"
  end
end)

t.test("the two proofs do not share a store", function()
  local folder <close> = folder_with_shortcut()
  folder.output(SEARCH .. " save=a.db")
  t.contains(folder.failure(SEARCH .. " proof=refereed save=a.db"), "a.db")
  folder.output "enumerate deg=3 disc<100 save=b.db"
  folder.output "enumerate deg=3 disc<100 proof=refereed save=b.db"
end)

t.test("estimate and explain name it", function()
  local folder <close> = folder_with_shortcut()
  for _, command in ipairs { "estimate ", "explain " } do
    t.contains(folder.output(command .. SEARCH):gsub("%s+", " "), "Hermite's constant is right")
    assert(not folder.output(command .. SEARCH .. " proof=refereed"):find "preprint")
  end
  t.contains(t.failure "enumerate deg=2 disc<9 proof=none", "proof=refereed")
end)

t.long_test("explain shows the bound of a search that is run", function()
  local text = t.output("explain " .. SEARCH):gsub("%s+", " ")
  t.contains(text, "is from a preprint")
  t.contains(text, ("^(1/9) = %.2f"):format(2 * (13 ^ 10 / 10) ^ (1 / 9)))
end)
