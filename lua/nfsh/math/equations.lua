-- Thue equations, and the integers of a field that have a given norm or index.
local classes = require "nfsh.math.classes"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local product = require "nfsh.math.product"
local spans = require "nfsh.value.spans"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local equations = {}

---A result with all the keys, of which the format for people prints only those in `shown`.
---@param keys string[]
---@param parts table<string, any>
---@param shown string[]
---@param K Field|nil
---@return Result
local function result_showing(keys, parts, shown, K)
  return values.annotate(values.result(keys, parts, K), {
    items = parts.solutions or parts.generators,
    for_people = function(result)
      local copy = {}
      for _, key in ipairs(shown) do
        copy[key] = result[key]
      end
      return values.result(shown, copy)
    end,
  })
end

---@param equation Span
---@param options {proof: string|nil}
---@return Result
function equations.thue(equation, options)
  equation = spans.unquoted(equation)
  local report, message, position = core.thue(equation.text, options.proof)
  if not report then
    errors.at(equation, message, position)
  end
  local parts = { infinite = report.infinite, proof = report.proof }
  local shown = { "solutions", "proof" }
  if report.infinite then
    parts.example = report.points[#report.points]
    shown = parts.example and { "infinite", "example", "proof" } or { "infinite", "proof" }
  else
    parts.solutions = report.points
  end
  return result_showing({ "solutions", "infinite", "example", "proof" }, parts, shown)
end

---@param K Field
---@param m Exact
---@param options {proof: string|nil}
---@return Result
function equations.normeq(K, m, options)
  if m == 0 then -- before the class group, which may take long
    errors.at(nil, "only 0 has the norm 0")
  end
  K = classes.keeper_of(K)
  local proof = core.class_report(K, options, {}).proof
  local elements = util.map(core.elements_of_norm(K, m, options.proof), product.of)
  local result = values.result({ "elements", "proof" }, { elements = elements, proof = proof })
  return values.annotate(result, { items = elements })
end

---@param report table
---@return boolean|nil whether some integer has the index, or nil if that is not known
local function verdict(report)
  if #report.generators > 0 or report.complete then
    return #report.generators > 0
  end
  return nil
end

---@param report table
---@param index Exact
---@return string|nil
local function obstruction(report, index)
  if report.is_common_divisor then
    return report.modulus .. " divides every index"
  end
  if report.modulus ~= 0 then
    return ("no index is %s or -%s mod %s"):format(index, index, report.modulus)
  end
  return nil
end

---@param K Field
---@param options {index: Exact|nil, proof: string|nil, over: Field|nil}
---@return Result
function equations.monogenic(K, options)
  local index = options.index or 1
  if options.over then
    errors.at(nil, "over= belongs to 'monogenic dihedral'")
  elseif index < 1 then
    errors.at(nil, "an index is at least 1")
  end
  local report = core.elements_of_index(K, index, options.proof)
  local of_one = index == 1 and report or core.elements_of_index(K, 1, options.proof)
  local parts = {
    monogenic = verdict(of_one),
    index = index,
    generators = report.generators,
    complete = report.complete,
    obstruction = obstruction(report, index),
    proof = verdict(of_one) == false and of_one.proof == "GRH" and "GRH" or report.proof,
  }
  local keys = { "monogenic", "index", "generators", "complete", "obstruction", "proof" }
  local shown = {}
  for _, key in ipairs(keys) do
    local is_idle = key == "index" and index == 1 or key == "obstruction" and not parts[key]
    shown[#shown + 1] = not is_idle and key or nil
  end
  return result_showing(keys, parts, shown, K)
end

---@param K Field
---@return Result
function equations.index_form(K)
  local form = core.index_form(K):gsub("([^*^])([-+])", "%1 %2 ")
  return values.result({ "form", "basis" }, { form = form, basis = K:basis() }, K)
end

---@param K Field
---@return table<string, any>
function equations.columns(K)
  local report = core.elements_of_index(K, 1, "unconditional")
  report.monogenic, report.obstruction = verdict(report), obstruction(report, 1)
  return report
end

return equations
