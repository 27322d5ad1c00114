-- The module nfsh: a function for every command, and the methods of its values.
local core = require "nfsh.core"
local field = require "nfsh.math.field"
local guard = require "nfsh.value.guard"
local labels = require "nfsh.query.labels"
local nfsh = require "nfsh.language.module"
local product = require "nfsh.math.product"

field.read_label = labels.read

local GROUPS = "search tables files foresight fields structure algebra classes exercises equations "
  .. "teaching shell"
for group in GROUPS:gmatch("%a+") do
  for _, record in ipairs(require("nfsh.commands." .. group)) do
    nfsh.command(record)
  end
end
guard.methods("Field", core.Field, guard.of_kind("field"))
guard.methods("Element", core.Element, guard.of_kind("element", "product"))
guard.methods("Ideal", core.Ideal, guard.of_kind("ideal", "prime"))
guard.methods("Polynomial", core.Polynomial, guard.of_kind("polynomial"))
guard.methods("Product", product.methods, guard.of_kind("product"))
guard.methods("Number", core.Number, guard.of_kind("exact"))

return nfsh
