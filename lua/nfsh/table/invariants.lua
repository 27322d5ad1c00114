-- The built-in columns. Each thread runs this module in a Lua state of its own, so it and what it
-- requires must not need the shell.
local classes = require "nfsh.math.classes"
local core = require "nfsh.core"
local equations = require "nfsh.math.equations"
local errors = require "nfsh.value.errors"
local field = require "nfsh.math.field"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
require "nfsh.math.algebra"
require "nfsh.math.exercises"
require "nfsh.math.galois"

local invariants = {}

---Columns that are computed together. This is their one description: the core learns from it how
---files spell their cells. A name may be followed by a colon and what the column holds: `text`,
---`truth`, `integer`, `real`, a `list` of integers, a `formula` in several variables, or `objects`,
---which are elements, ideals, polynomials or lists of them. `load` knows such a column under any
---letter case and punctuation. Reals, formulas and objects must be marked, to be read back as such.
---@class Family
---@field names string between blanks
---@field label string|nil the column that says how sure the others are
---@field unique string|nil the columns that have only one right value, which a file can get wrong
---@field why_empty string|nil what leaves its cells empty
---@field is_later boolean|nil it came after the first release, and so gives way to a script's
---column
---@field compute fun(K: Field, names: string[], options: ClassOptions): table<string, any>

---@param name string
---@param compute fun(K: Field): any
---@return Family
local function single(name, compute)
  local key = name:match("[%w_]+")
  return {
    names = name,
    compute = function(K)
      return { [key] = compute(K) }
    end,
  }
end

---@type Family[]
local FAMILIES = {
  {
    names = "degree:integer r1:integer r2:integer rank",
    compute = function(K)
      local r1, r2 = K:signature()
      return { degree = K:degree(), r1 = r1, r2 = r2, rank = r1 + r2 - 1 }
    end,
  },
  single("disc:integer", core.Field.disc),
  single("root_disc:real", core.Field.root_disc),
  {
    names = "minkowski:real",
    is_later = true,
    compute = function(K)
      return { minkowski = K:minkowski() }
    end,
  },
  single("ramified_primes:list", core.Field.ramified_primes),
  single("poly_disc", core.Field.poly_disc),
  single("index", core.Field.poly_index),
  {
    names = "field_index inessential_primes",
    why_empty = "it was not determined",
    compute = function(K)
      local index, primes = K:field_index()
      return { field_index = index, inessential_primes = primes }
    end,
  },
  single("basis:objects", core.Field.basis),
  single("different:objects", core.Field.different),
  single("reduced_poly:objects", function(K)
    return core.reduce(K):poly()
  end),
  {
    names = "galois:text galois_name galois_order even:truth solvable:truth",
    compute = function(K)
      local group = K:galois()
      group.galois_name, group.galois_order = group.name, group.order
      return group
    end,
  },
  single("subfields:objects", function(K)
    return util.map(core.subfields(K), core.Field.poly)
  end),
  single("automorphisms:objects", function(K)
    return core.embeddings(K, K)
  end),
  {
    names = "class_number:integer class_group:list class_generators:objects "
      .. "narrow_class_number:integer narrow_class_group:list "
      .. "regulator:real torsion torsion_generator:objects units:objects signs proof",
    label = "proof",
    unique = "class_number class_group narrow_class_number narrow_class_group regulator torsion",
    compute = classes.columns,
  },
  {
    names = "monogenic:truth generators:objects complete obstruction",
    label = "complete",
    unique = "monogenic",
    why_empty = "past degree 4 it can stay undecided",
    compute = equations.columns,
  },
  single("index_form:formula", function(K)
    return equations.index_form(K).form
  end),
  {
    names = "base:objects base_disc relative_degree relative_poly:objects relative_index "
      .. "relative_disc:objects relative_disc_norm resolvent_disc:objects "
      .. "conductor:objects quartic_disc",
    why_empty = "no field has a subfield between Q and itself",
    compute = function(K)
      return require("nfsh.math.relative").first_row(K)
    end,
  },
}

---The columns and keys that commands give, but that are not computed from a field.
local OTHERS = "poly:field label:text count:text map:objects generator:objects "
  .. "odlyzko:real odlyzko_grh:real bin_start:real bin_end:real"

---What other programs call a column, in small letters and without punctuation.
local ALIASES = {
  poly = "polynomial pol coeffs coefficients definingpolynomial",
  degree = "deg",
  disc = "discriminant",
  galois = "galoislabel galoisgroup tnumber galt",
  root_disc = "rd rootdiscriminant",
}

---In the order of the manual.
---@type string[]
invariants.names = {}

---The columns whose cells are only the text of their values.
---@type table<string, boolean>
invariants.holds_objects = {}

---@type table<string, Family>
local family_of = {}

local descriptions = {}

for _, family in ipairs(util.joined(FAMILIES, { { names = OTHERS } })) do
  for name, content in family.names:gmatch("([%w_]+):?(%a*)") do
    if family.compute then
      table.insert(invariants.names, name)
      family_of[name], invariants.holds_objects[name] = family, content == "objects"
    end
    if content ~= "" then
      table.move({ name, content, ALIASES[name] or "" }, 1, 3, #descriptions + 1, descriptions)
    end
  end
end
core.describe_columns(descriptions)

---@param name string
---@return boolean
function invariants.has(name)
  return family_of[name] ~= nil
end

---@param name string
---@return boolean whether it is a column of the first release, whose name nothing else may take
function invariants.is_released(name)
  return family_of[name] ~= nil and not family_of[name].is_later
end

local WHY_EMPTY = {
  obstruction = "it names a congruence that rules out a power basis, and none was needed or found",
  galois = "past degree 11 a group has no label",
  resolvent_disc = "it is for a cubic extension of a subfield other than Q",
  conductor = "it is for a cubic extension, or a cyclic field of prime degree",
  quartic_disc = "it is for a cubic extension of a quadratic field that is not cyclic",
}

---@param name string
---@return string what can leave the column's cells empty
function invariants.why_empty(name)
  return WHY_EMPTY[name] or family_of[name].why_empty or "it could not be computed"
end

---@param name string
---@return string|nil the column that says how sure this one is
function invariants.label_of(name)
  return family_of[name] and family_of[name].label
end

---@param name string
---@return boolean
function invariants.is_unique(name)
  return (" %s "):format(family_of[name].unique):find(" " .. name .. " ", 1, true) ~= nil
end

---Whether the column takes the options of `units`, and so may rest on GRH.
---@param name string
---@return boolean
function invariants.takes_options(name)
  return family_of[name] == family_of.proof
end

---A family that fails leaves its values out, and the others go on.
---@param K Field
---@param names string[]
---@param options ClassOptions
---@return table<string, any> values, string[] failures
function invariants.of(K, names, options)
  local found, failures, done = {}, {}, {}
  for _, name in ipairs(names) do
    local family = family_of[name]
    if not done[family] then
      local ok, result = errors.try(family.compute, K, names, options)
      done[family] = ok and result or {}
      failures[#failures + 1] = not ok and errors.as_fault(result).message or nil
    end
    found[name] = done[family][name]
  end
  return found, failures
end

---What passes to another thread's state.
---@param names string[]
---@param options ClassOptions
---@return string
function invariants.request(names, options)
  local words = util.copy(names)
  for _, key in ipairs(util.sorted_keys(options)) do
    words[#words + 1] = key .. "=" .. options[key]
  end
  return table.concat(words, " ")
end

---@type {text: string, names: string[], options: ClassOptions}
local last_request = {}

---What src/bind/workers.c calls for each row.
---@param given Field|string
---@param request string
---@return string message, string ... a literal for each name
function invariants.answer(given, request)
  if request ~= last_request.text then
    last_request = { text = request, names = {}, options = {} }
    for key, value in request:gmatch("([%w_]+)=?(%w*)") do
      if value == "" then
        table.insert(last_request.names, key)
      else
        last_request.options[key] = tonumber(value) or value
      end
    end
  end
  local names, literals = last_request.names, {}
  local ok, K = errors.try(field.from, given)
  local found, failures = {}, { not ok and tostring(K) or nil }
  if ok then
    found, failures = invariants.of(K, names, last_request.options)
  end
  for k, name in ipairs(names) do
    literals[k] = text.literal(found[name])
  end
  return table.concat(failures, "; "), table.unpack(literals)
end

return invariants
