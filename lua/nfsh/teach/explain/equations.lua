-- Explains the search for power integral bases, and a Thue equation.
local core = require "nfsh.core"
local equations = require "nfsh.math.equations"
local story = require "nfsh.teach.explain.story"
local util = require "nfsh.value.util"

local explain = {}
local whole = story.unbroken

local MOST_EQUATIONS = 12

---@param step Step
---@param first string
---@param second string
---@return string
local function equation_text(step, first, second)
  local form = story.polynomial(step.form, first, second, step.degree)
  return ("%s = %s%s"):format(form, step.either_sign and "+-" or "", step.m)
end

---@param step Step
---@return string
local function points_text(step)
  local points = {}
  for i = 1, #step.points, 2 do
    points[#points + 1] = ("(%s,~%s)"):format(step.points[i], step.points[i + 1])
  end
  return #points == 0 and "no solution"
    or (#points > 1 and "the solutions " or "the solution ") .. story.listed(points)
end

---@param S Story
---@param bounds Step[] those that came before the equation was solved
local function explain_baker(S, bounds)
  local first, reduced = 0, 0
  for _, step in ipairs(bounds) do
    first, reduced = math.max(first, step.first), math.max(reduced, step.reduced)
  end
  if #bounds > 0 then
    S:say(
      "A solution gives an element of known norm, so one of a few elements times a unit. Baker's "
        .. "theory of linear forms in logarithms bounds that unit's exponents by about 2^%d. "
        .. "Lattice reduction then bounds the unknowns by 2^%d, and up to there they come from "
        .. "the continued fractions of the real roots.",
      first,
      reduced
    )
  end
end

---@param gram Exact[] twice the matrix of a ternary form
---@return string
local function ternary_text(gram)
  local terms = {}
  for i = 1, 3 do
    for j = i, 3 do
      local entry = gram[3 * (i - 1) + j]
      terms[#terms + 1] = i == j and { entry // 2, "x" .. i .. "^2" }
        or { entry, ("x%d*x%d"):format(i, j) }
    end
  end
  return story.sum(terms)
end

local WITH_POINT = "It has a rational point, so its points are quadratic in two parameters p and "
  .. "q. That leaves Thue equations of degree 4."

---@param S Story
---@param trace Trace
---@param degree integer
local function explain_equations(S, trace, degree)
  local bounds, count = {}, 0
  for _, step in ipairs(trace) do
    if step.step == "baker" then
      bounds[#bounds + 1] = step
    elseif step.step == "pencil" then
      S:section "Two quadratic forms"
      S:say(
        "In degree 4 the index form is a binary cubic form F(u,~v), taken at (Gaál, Pethő and "
          .. "Pohst)"
      )
      S:show { "u = " .. ternary_text(step.first), "v = " .. ternary_text(step.second) }
    elseif step.step == "conic" then
      S:section("The direction (u, v) = (%s, %s)", step.point[1], step.point[2])
      S:say "The coordinates then lie on the conic"
      S:show { ternary_text(step.gram) .. " = 0" }
      S:say(step.has_point and WITH_POINT or "It has no rational point, so this gives nothing.")
      count = 0
    elseif step.step == "thue" and step.degree == 3 then
      S:section "A cubic Thue equation"
      S:show { degree == 3 and equation_text(step, "x1", "x2") or equation_text(step, "u", "v") }
      explain_baker(S, bounds)
      S:say("It has %s.", points_text(step))
      bounds = {}
    elseif step.step == "thue" then
      count = count + 1
      if count <= MOST_EQUATIONS then
        S:show { equation_text(step, "p", "q") }
        S:say(
          "has %s.%s",
          points_text(step),
          count == MOST_EQUATIONS and " Any further ones are solved alike." or ""
        )
      end
    end
  end
end

local COMMON_DIVISOR = " Modulo a prime factor of that number there are too few irreducible "
  .. "polynomials for the prime ideals above it, as 'explain primes' shows; Dedekind found the "
  .. "first such field."

---@param S Story
---@param K Field
---@param options table
function explain.monogenic(S, K, options)
  local index, n = options.index or 1, K:degree()
  local result, terms, basis = equations.monogenic(K, options), {}, K:basis()
  local trace = story.traced({ "equations" }, core.elements_of_index, K, index, options.proof)
  for i = 2, n do
    terms[i - 1] = ("x%d*%s"):format(
      i - 1,
      tostring(basis[i]):find("[ /]") and "(" .. basis[i] .. ")" or basis[i]
    )
  end
  S:section "The index form"
  S:say(
    "Adding a rational integer does not change the ring Z[a], so we may take a~=~%s. The index of "
      .. "Z[a] in the ring of integers is then the size of a form of degree %d in these "
      .. "coordinates, and we want it to be %s.",
    n > 1 and table.concat(util.map(terms, whole), " + ") or 0,
    n * (n - 1) // 2,
    index
  )
  if 1 < n and n <= 3 then
    S:show { equations.index_form(K).form .. " = +-" .. index }
  end
  if result.obstruction then
    S:section "A congruence"
    S:say(
      "There is no solution, since %s.%s",
      result.obstruction,
      result.obstruction:find("divides") and COMMON_DIVISOR
        or " That is found by trying the form at all residues, or from a totally ramified prime."
    )
  elseif n > 4 then
    S:section "A search"
    S:say(
      "Past degree 4 no complete method is practical. The small integers of the field are tried, "
        .. "in the order of their size on a reduced basis."
    )
  end
  explain_equations(S, trace, n)
  S:section "Conclusion"
  if #result.generators > 0 then
    S:say(
      "Up to their sign and adding an integer, %s of index %s:",
      result.complete and "these are all the elements" or "the search finds these elements",
      index
    )
    S:show(util.map(result.generators, tostring), 30)
  elseif index ~= 1 then
    S:say("%s no element of index %s.", result.complete and "There is" or "The search finds", index)
  end
  S:say(
    "%s%s",
    result.proof == "GRH" and "Assuming GRH: " or "",
    result.monogenic and "The field is monogenic: its ring of integers is Z[a] for an a of index 1."
      or result.monogenic == false and "No element has index 1, so the field is not monogenic."
      or "Nothing was found, and no congruence rules it out, so the question stays open."
  )
end

---@param S Story
---@param equation Span
---@param options table
function explain.thue(S, equation, options)
  local trace, result = story.traced({ "equations" }, equations.thue, equation, options)
  local step, bounds = table.remove(story.named(trace, "thue")), story.named(trace, "baker")
  S:section "The equation"
  S:show { equation_text(step, "x", "y") }
  explain_baker(S, bounds)
  if result.infinite then
    S:say(
      "Thue's theorem, that the solutions are finite in number, needs a form with at least three "
        .. "distinct roots and a right side other than 0. This equation is not of that kind."
    )
  elseif #bounds == 0 then
    S:say(
      "No bound from linear forms in logarithms is needed: factoring, congruences or the size of "
        .. "the form leave few cases."
    )
  end
  S:section "Conclusion"
  S:say(
    "%s has %s.",
    result.proof == "GRH" and "If GRH holds, it" or "It",
    result.infinite and "infinitely many solutions" or points_text(step)
  )
end

return explain
