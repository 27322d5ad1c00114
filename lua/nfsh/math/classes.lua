-- Units and class groups: the methods of fields, ideals and elements, and the columns of tables.
local class_options = require "nfsh.math.class_options"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local plain_kinds = require "nfsh.value.plain_kinds"
local product = require "nfsh.math.product"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local classes = {}

---@class Field
local Field = core.Field

---@class Element
local Element = core.Element

---@class Ideal
local Ideal = core.Ideal

---@class ClassOptions
---@field proof "unconditional"|"grh"|nil
---@field method "relations"|"voronoi"|"forms"|nil
---@field digits integer|nil
---@field narrow boolean|nil

local DIGITS, KEPT_FIELDS = 20, 8

---Those of a regulator, unless the options say.
classes.DIGITS = DIGITS

---@type {key: string, data: userdata}[] the latest first
local kept = {}

---@param given table|nil
---@param narrow boolean|nil whether that option is allowed
---@return ClassOptions
local function checked(given, narrow)
  if given == nil then
    return {}
  end
  local allowed = util.copy(class_options)
  allowed.narrow = narrow and plain_kinds.flag or nil
  return plain_kinds.convert_options(given, 1, allowed)
end

---The last few are kept, since each question on a field needs all of it.
---@param K Field
---@param options ClassOptions
---@return userdata
local function data_of(K, options)
  local key = ("%s %s %s"):format(K, options.proof, options.method)
  for i, entry in ipairs(kept) do
    if entry.key == key and entry.data:is_alive() then
      table.insert(kept, 1, table.remove(kept, i))
      return entry.data
    end
  end
  table.insert(kept, 1, { key = key, data = core.class_data(K, options.proof, options.method) })
  if #kept > KEPT_FIELDS then
    table.remove(kept).data:free()
  end
  return kept[1].data
end

---So that the next question is worked out from the start.
function classes.forget()
  kept = {}
end

---What each column asks of the core.
---@type table<string, string|false>
local WISHES = {
  class_number = false,
  torsion = false,
  proof = false,
  class_group = "group",
  narrow_class_group = "narrow_group",
  regulator = "digits",
  units = "units",
}

---@param names string[]
---@param options ClassOptions
---@return table
local function wishes_for(names, options)
  local wishes = {}
  for _, name in ipairs(names) do
    wishes[WISHES[name] or name] = name == "regulator" and (options.digits or DIGITS) or true
  end
  return wishes
end

---@param report table
---@return table the same, with its units as elements or products
local function with_products(report)
  report.units = report.units and util.map(report.units, product.of)
  return report
end

---@param K Field
---@param names string[]
---@param options ClassOptions
---@return table
local function report_on(K, names, options)
  return with_products(data_of(K, options):report(wishes_for(names, options)))
end

local has_warned_of_grh = false

-- A bare value has no key proof, so the first one that rests on GRH unasked brings a warning.
for name in pairs(WISHES) do
  if name ~= "units" and name ~= "proof" then
    Field[name] = function(K, given)
      local options = checked(given)
      local report = report_on(K, { name }, options)
      local is_assumed = report.proof == "GRH" and name ~= "torsion"
      if is_assumed and not (options.proof or has_warned_of_grh) then
        has_warned_of_grh = true
        local message = "the %s of %s assumes GRH, and later ones may; K:classgroup().proof tells"
        console.warn(message:format(name:gsub("_", " "), K))
      end
      return report[name]
    end
  end
end

---@param invariants Exact[]
---@return Exact
local function order_of(invariants)
  local order = 1
  for _, factor in ipairs(invariants) do
    order = core.multiply(order, factor)
  end
  return order
end

---@param mask integer
---@param K Field
---@return integer[]
local function sign_list(mask, K)
  local signs = {}
  for place = 1, (K:signature()) do
    signs[place] = 1 - 2 * (mask >> place - 1 & 1)
  end
  return signs
end

---@param report table
---@param K Field
---@return table the same, with its signs as lists
local function with_signs(report, K)
  for i, mask in ipairs(report.signs or {}) do
    report.signs[i] = sign_list(mask, K)
  end
  return report
end

---The columns that are read off another.
local SOURCES =
  { narrow_class_number = "narrow_class_group", signs = "units", torsion_generator = "units" }

---@param K Field
---@param names string[]
---@param options ClassOptions
---@return table<string, any>
function classes.columns(K, names, options)
  local sources = {}
  for _, name in ipairs(names) do
    sources[#sources + 1] = SOURCES[name] or WISHES[name] and name or nil
  end
  local data = core.class_data(K, options.proof, options.method)
  local report = with_signs(with_products(data:report(wishes_for(sources, options))), K)
  report.narrow_class_number = report.narrow_class_group and order_of(report.narrow_class_group)
  if util.contains(names, "class_generators") then
    report.class_generators = data:report({ group = true, generators = true }).generators
  end
  data:free()
  return report
end

local UNIT_KEYS = { "rank", "torsion", "torsion_generator", "units", "signs", "regulator", "proof" }

---@param options ClassOptions|nil
---@return Result
function Field:units(options)
  local report = with_signs(report_on(self, { "units", "regulator" }, checked(options)), self)
  report.rank, report.class_number = #report.units, nil
  return values.annotate(values.result(UNIT_KEYS, report, self), { items = report.units })
end

---@param K Field
---@param options ClassOptions
---@return Result
function classes.regulator(K, options)
  local report = report_on(K, { "regulator" }, options)
  local parts = { regulator = report.regulator, proof = report.proof }
  return values.result({ "regulator", "proof" }, parts)
end

---@param options ClassOptions|nil
---@return Result
function Field:classgroup(options)
  options = checked(options, true)
  local name = options.narrow and "narrow_class_group" or "class_group"
  local report = report_on(self, { name, "generators" }, options)
  local parts = {
    class_number = order_of(report[name]),
    class_group = report[name],
    generators = report.generators,
    proof = report.proof,
  }
  local keys = { "class_number", "class_group", "generators", "proof" }
  return values.annotate(values.result(keys, parts, self), { items = parts.generators })
end

---@param options ClassOptions|nil
---@return Result
function Ideal:class(options)
  options = checked(options, true)
  local name = options.narrow and "narrow_class_group" or "class_group"
  local report = report_on(self:field(), { name }, options)
  local parts = { class_group = report[name], proof = report.proof }
  parts.class = data_of(self:field(), options):class(self, options.narrow)
  return values.result({ "class", "class_group", "proof" }, parts)
end

---A generator has been checked exactly, so only a refusal can rest on GRH.
---@param options ClassOptions|nil
---@return Result
function Ideal:principal(options)
  local data = data_of(self:field(), checked(options))
  local factors = data:generator(self)
  local parts = { principal = #factors > 0 }
  parts.generator = parts.principal and product.of(factors) or nil
  parts.proof = parts.principal and "unconditional" or data:report({}).proof
  local result = values.result({ "principal", "generator", "proof" }, parts)
  return values.annotate(result, { operand = #factors == 1 and factors[1] or nil })
end

---@param unit Element|Product
---@param options ClassOptions|nil
---@return Result
local function exponents(unit, options)
  local data = data_of(unit:field(), checked(options))
  local list = data:exponents(product.parts(unit))
  local parts = { torsion_exponent = table.remove(list, 1), exponents = list }
  parts.proof = data:report({}).proof
  return values.result({ "exponents", "torsion_exponent", "proof" }, parts)
end

Element.exponents, product.methods.exponents = exponents, exponents

return classes
