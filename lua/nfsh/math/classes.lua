-- Units and class groups: the methods of fields, ideals and elements, and the columns of tables.
local class_options = require "nfsh.math.class_options"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local plain_kinds = require "nfsh.value.plain_kinds"
local product = require "nfsh.math.product"
local real = require "nfsh.value.real"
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

local DIGITS = 20

---Those of a regulator, unless the options say.
classes.DIGITS = DIGITS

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

local RECENT_FIELDS, MOST_KEEPERS = 8, 4096

---The fields of the last questions, the latest first.
---@type {name: string, field: Field}[]
local recent = {}

---The fields that were given class data, in a ring that does not keep them alive.
---@type table<integer, Field>
local keepers, last_keeper = setmetatable({}, { __mode = "v" }), 0

---Whether its elements are written as those of any other field of its polynomial.
---@param K Field
---@return boolean
local function is_plain(K)
  local notation = core.notation(K)
  return not notation or not notation.is_asked and not notation.place
end

---The field that is to keep the class data for questions on K. A polynomial that is typed again
---makes a new field, so a recent field of that polynomial stands in for it. A script may hold
---millions of fields, so only the latest MOST_KEEPERS keep their data.
---@param K Field
---@return Field
local function keeper_of(K)
  if core.keeps_classes(K) then
    return K
  end
  local name = tostring(K)
  for i, entry in ipairs(is_plain(K) and recent or {}) do
    if
      entry.name == name
      and is_plain(entry.field)
      and not core.notation(K) == not core.notation(entry.field)
    then
      table.insert(recent, 1, table.remove(recent, i))
      return entry.field
    end
  end
  table.insert(recent, 1, { name = name, field = K })
  recent[RECENT_FIELDS + 1] = nil
  last_keeper = last_keeper % MOST_KEEPERS + 1
  local oldest = keepers[last_keeper]
  if oldest then
    core.forget_classes(oldest)
  end
  keepers[last_keeper] = K
  return K
end
classes.keeper_of = keeper_of

---So that the next question on K is worked out from the start.
---@param K Field
function classes.forget(K)
  recent = {}
  core.forget_classes(K)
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
  return with_products(core.class_report(keeper_of(K), options, wishes_for(names, options)))
end

local has_warned_of_grh = false

---A bare value has no key proof, so the first one that rests on GRH unasked brings a warning.
---@param proof string|nil
---@param options ClassOptions
---@param noun string
---@param K Field
local function warn_of_grh(proof, options, noun, K)
  if proof == "GRH" and not (options.proof or has_warned_of_grh) then
    has_warned_of_grh = true
    local message = "the %s of %s assumes GRH, and later ones may; K:classgroup().proof tells"
    console.warn(message:format(noun, K))
  end
end

for name in pairs(WISHES) do
  if name ~= "units" and name ~= "proof" then
    Field[name] = function(K, given)
      local options = checked(given)
      local report = report_on(K, { name }, options)
      warn_of_grh(name ~= "torsion" and report.proof or nil, options, (name:gsub("_", " ")), K)
      return report[name]
    end
  end
end

---@param K Field
---@param options ClassOptions
---@param known string|nil its first digits
---@return RealNumber
local function real_regulator(K, options, known)
  local r1, r2 = K:signature()
  return r1 + r2 == 1 and real.from(1)
    or real.of_digits(function(digits)
      return K:regulator { proof = options.proof, method = options.method, digits = digits }
    end, known)
end

---@param given ClassOptions|nil
---@return RealNumber
function Field:real_regulator(given)
  return real_regulator(self, checked(given), self:regulator(given))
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
  local was_kept = core.keeps_classes(K)
  local report = core.class_report(K, options, wishes_for(sources, options))
  with_signs(with_products(report), K)
  report.narrow_class_number = report.narrow_class_group and order_of(report.narrow_class_group)
  if util.contains(names, "class_generators") then
    report.class_generators =
      core.class_report(K, options, { group = true, generators = true }).generators
  end
  if not was_kept then -- so that memory stays flat, however many rows wait for the collector
    core.forget_classes(K)
  end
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
  return values.annotate(
    values.result({ "regulator", "proof" }, parts),
    { real = real_regulator(K, options, report.regulator) }
  )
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
  parts.class = core.ideal_class(keeper_of(self:field()), options, self, options.narrow)
  return values.result({ "class", "class_group", "proof" }, parts)
end

---A generator has been checked exactly, so only a refusal can rest on GRH.
---@param options ClassOptions|nil
---@return Result
function Ideal:principal(options)
  options = checked(options)
  local K = keeper_of(self:field())
  local found = core.ideal_generator(K, options, self)
  local parts = { principal = #found.parts > 0 }
  parts.generator = parts.principal and product.of(found) or nil
  parts.proof = parts.principal and "unconditional" or core.class_report(K, options, {}).proof
  local result = values.result({ "principal", "generator", "proof" }, parts)
  return values.annotate(result, { operand = #found.parts == 1 and parts.generator or nil })
end

---@param given ClassOptions|nil
---@return boolean
function Ideal:is_principal(given)
  local found = self:principal(given)
  warn_of_grh(found.proof, checked(given), "class group", self:field())
  return found.principal
end

---@param unit Element|Product
---@param options ClassOptions|nil
---@return Result
local function exponents(unit, options)
  options = checked(options)
  if unit == unit:field():element(0) then
    error("0 is not a unit", 0)
  end
  local K = keeper_of(unit:field())
  local list = core.unit_exponents(K, options, product.parts(unit))
  local parts = { torsion_exponent = table.remove(list, 1), exponents = list }
  parts.proof = core.class_report(K, options, {}).proof
  return values.result({ "exponents", "torsion_exponent", "proof" }, parts)
end

Element.exponents, product.methods.exponents = exponents, exponents

return classes
