-- Explains factoring, whether an ideal is principal, the ideals of a norm, and factorisations into
-- irreducibles. Each step shows what the command's own functions give.
local core = require "nfsh.core"
local exercises = require "nfsh.math.exercises"
local residues = require "nfsh.math.residues"
local rings = require "nfsh.teach.explain.rings"
local story = require "nfsh.teach.explain.story"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local ideals = {}
local whole = story.unbroken

local MOST_ROWS, MOST_PRIMES = 24, 12

---@param result Result of a factorisation
---@return string
local function product_of(result)
  return values.shape(result).for_people(result)
end

---@param n Exact a positive integer
---@return string such as 12 = 2^2 * 3
local function factored(n)
  local product = product_of(exercises.factor_integer(n))
  return product == tostring(n) and product or n .. " = " .. product
end

---Names prime ideals P1, P2, ... in the order in which they are met.
---@return fun(P: Prime): string
local function namer()
  local names, count = {}, 0
  return function(P)
    local key = tostring(P)
    count = count + (names[key] and 0 or 1)
    names[key] = names[key] or "P" .. count
    return names[key]
  end
end

---@param name fun(P: Prime): string
---@param factors {prime: Prime, exponent: integer}[]
---@return string
local function named_product(name, factors)
  local powers = util.map(factors, function(item)
    return util.power_text(name(item.prime), item.exponent)
  end)
  return #powers > 0 and table.concat(powers, " * ") or "(1)"
end

---@param S Story
---@param K Field
---@param primes Exact[]
---@param name fun(P: Prime): string
local function show_splitting(S, K, primes, name)
  local rows = {}
  for _, p in ipairs(table.move(primes, 1, math.min(#primes, MOST_PRIMES), 1, {})) do
    local above = K:primes(p).primes
    for k, P in ipairs(above) do
      local behaviour = k == 1 and p .. " " .. rings.behaviour(above, K:degree()) or ""
      rows[#rows + 1] = { behaviour, name(P) .. " = " .. P, "e = " .. P.e, "norm " .. P:norm() }
    end
  end
  S:show(rows, MOST_ROWS)
  if #primes > MOST_PRIMES then
    S:say("The other %d primes are split in the same way.", #primes - MOST_PRIMES)
  end
end

---@param S Story
---@param f FieldPolynomial
---@param modulus Operand|nil
local function factor_polynomial(S, f, modulus)
  local result, K = modulus and residues.factor(f, modulus) or f:factor(), f:field()
  local shape = values.shape(result)
  S:section "Repeated factors"
  local common = residues.gcd({ f, f:derivative() }, modulus)
  S:say(
    "A repeated factor of f~=~%s also divides its derivative. The gcd of the two is %s, so f "
      .. "has %s.",
    whole(f),
    whole(common),
    common:degree() > 0 and "a repeated factor" or "none"
  )
  S:section "The irreducible factors"
  if modulus then
    S:say(
      "The residues form a finite field, of some size q. The product of all monic "
        .. "irreducible polynomials whose degree divides d is X^(q^d)~-~X. So gcds with these "
        .. "collect the factors of each degree, and gcds with random polynomials then part those."
    )
  elseif K:degree() == 1 then
    S:say(
      "The polynomial is factored modulo a prime, and the factors are lifted to a power of "
        .. "it that is larger than any coefficient of a true factor. Each true factor is then a "
        .. "product of some of them, which is checked by division."
    )
  else
    S:say(
      "Its variable is shifted by a multiple of the field's generator, until the product of "
        .. "its conjugates has no repeated root. That norm is factored over Q, and each of its "
        .. "factors has one irreducible factor over the field as its gcd with the shifted "
        .. "polynomial."
    )
  end
  S:show(shape.formulas())
end

---@param S Story
---@param value Element|Ideal|FieldPolynomial
---@param options {mod: Operand|nil}
function ideals.factor(S, value, options)
  if values.kind(value) == "field_polynomial" or options.mod then
    return factor_polynomial(S, value, options.mod)
  end
  local K, factors, name = value:field(), value:factor().factors, namer()
  local I, shown = K:ideal(value), values.is_ideal(value) and tostring(value) or "(" .. value .. ")"
  local primes = {}
  for _, item in ipairs(factors) do
    primes[#primes + 1] = primes[#primes] ~= item.p and item.p or nil
  end
  S:section "The norm"
  if I:is_integral() then
    S:say(
      "The ideal %s has the norm %s. A prime ideal that divides it lies above a prime factor "
        .. "of that.",
      whole(shown),
      whole(factored(I:norm()))
    )
  else
    S:say(
      "The ideal %s is fractional, of norm %s. It is an integral ideal divided by an "
        .. "integer, and the primes of both are taken.",
      whole(shown),
      I:norm()
    )
  end
  if #factors == 0 then
    return S:say("There is none, so it is the whole ring.")
  end
  S:section "The primes above"
  S:say(
    "Each is found from the field's polynomial modulo the prime below it; 'explain primes' "
      .. "shows how."
  )
  show_splitting(S, K, primes, name)
  S:section "The exponents"
  S:say("The exponent of a prime ideal P is the largest k for which P^k contains the ideal.")
  local rows, norms = {}, {}
  for _, p in ipairs(primes) do
    for _, P in ipairs(K:primes(p).primes) do
      local exponent = I:valuation(P)
      rows[#rows + 1] = { name(P), "exponent " .. exponent }
      norms[#norms + 1] = exponent ~= 0 and util.power_text(tostring(P:norm()), exponent) or nil
    end
  end
  S:show(rows, MOST_ROWS)
  S:say(
    "The norms multiply to %s, as they must. So",
    whole(#norms > 1 and table.concat(norms, "*") .. " = " .. I:norm() or I:norm())
  )
  S:show { shown .. " = " .. named_product(name, factors) }
end

---@param invariants Exact[]
---@return string
local function group_text(invariants)
  return #invariants == 0 and "trivial"
    or "Z/" .. table.concat(util.map(invariants, tostring), "~x~Z/")
end

---@param class Exact[]
---@return string
local function class_text(class)
  return #class == 1 and tostring(class[1])
    or "[" .. table.concat(util.map(class, tostring), ", ") .. "]"
end

---@param S Story
---@param invariants Exact[]
---@param proof string
local function say_group(S, invariants, proof)
  S:say(
    "The class group is %s%s; 'explain classgroup' shows why.",
    group_text(invariants),
    proof == "GRH" and ", under GRH" or ""
  )
end

---@param S Story
---@param I Ideal
---@param options ClassOptions
local function say_why_not(S, I, options)
  local K, norm = I:field(), I:norm()
  if I:is_integral() and K:degree() == 2 and K:disc() < 0 and norm < 1000000 then
    local b = K:disc() % 2
    local form =
      story.sum { { 1, "u^2" }, { b, "u*v" }, { core.subtract(b, K:disc()) // 4, "v^2" } }
    local others = K:normeq(norm, options).elements
    S:say(
      "One can see it by hand too. A generator would have the norm %s, and on an integral "
        .. "basis the norm is %s.",
      norm,
      whole(form)
    )
    if #others == 0 then
      S:say("That form never takes the value %s.", norm)
    else
      S:say("Up to units, the integers of that norm are the following, and none lies in the ideal.")
      S:show(util.map(others, tostring), MOST_PRIMES)
    end
  end
end

---@param S Story
---@param I Ideal
---@param options ClassOptions
function ideals.principal(S, I, options)
  local found, class = I:principal(options), I:class(options)
  S:section "The ideal's class"
  S:say(
    "The ideal I~=~%s has the norm %s. It is principal just when its class is trivial.",
    whole(I),
    I:norm()
  )
  say_group(S, class.class_group, class.proof)
  if #class.class_group > 0 then
    local small = I:reduce()
    S:say(
      "A short element of its inverse makes it equivalent to %s, of norm %s. Written on the "
        .. "generators of the group, that has the class %s.",
      whole(small.ideal),
      small.norm,
      whole(class_text(class.class))
    )
  end
  S:section(found.principal and "A generator" or "No generator")
  if found.principal then
    S:say(
      "The relations between the small primes give an element whose ideal is I. Multiplied "
        .. "by a unit to make it small, it is"
    )
    S:show { tostring(found.generator) }
    S:say(
      "It lies in I, and its norm is %s. An element of I whose norm has the size of the norm "
        .. "of I generates it, so I is principal.",
      found.generator:norm()
    )
  else
    S:say("That class is not trivial, so I is not principal.")
    say_why_not(S, I, options)
  end
end

---@param S Story
---@param K Field
---@param norms Norms
function ideals.of_norm(S, K, norms)
  local listing, name, seen = exercises.ideals(K, norms), namer(), {}
  local is_single = norms.low == norms.high
  for step = 0, math.max(core.subtract(norms.high, norms.low), -1) do
    for _, p in ipairs(core.prime_divisors(core.add(norms.low, step))) do
      seen[tostring(p)] = p
    end
  end
  local primes = util.map(util.sorted_keys(seen), function(key)
    return seen[key]
  end)
  table.sort(primes)
  S:section "The primes that can occur"
  S:say(
    "An ideal is a product of prime ideals in just one way, and its norm is the product of "
      .. "theirs. The norm of a prime ideal is a power of the prime below it. So only those above "
      .. "the prime factors of %s can occur.",
    is_single and whole(factored(norms.low)) or "the norms"
  )
  show_splitting(S, K, primes, name)
  S:section "The products"
  if #listing == 0 then
    return S:say(
      "No product of their norms %s, so there is no such ideal.",
      is_single and "is " .. norms.low or "lies in the range"
    )
  end
  S:say(
    "These are all the products whose norm %s:",
    is_single and "is " .. norms.low or "lies in the range"
  )
  S:show(
    util.map(table.move(listing, 1, math.min(#listing, MOST_ROWS), 1, {}), function(row)
      return {
        "norm " .. row.norm,
        named_product(name, row.ideal:factor().factors),
        "= " .. row.ideal,
      }
    end),
    MOST_ROWS,
    #listing
  )
  S:say("So there %s %s.", #listing == 1 and "is" or "are", util.counted(#listing, "ideal"))
end

---@param S Story
---@param a Element
---@param options ClassOptions
function ideals.factorisations(S, a, options)
  local found, name = exercises.divisors(a, options), namer()
  S:section "The prime ideals"
  S:say("Elements need not factor uniquely, but ideals do:")
  S:show { ("(%s) = %s"):format(a, named_product(name, found.factors)) }
  if #found.factors == 0 then
    return S:say("So it is a unit, and has only the empty factorisation.")
  end
  say_group(S, found.group, found.proof)
  S:show(
    util.map(util.sorted_keys(found.factors), function(i)
      local P = found.factors[i].prime
      return {
        name(P) .. " = " .. P,
        "norm " .. P:norm(),
        #found.group > 0 and "class " .. class_text(found.classes[i]) or nil,
      }
    end),
    MOST_ROWS
  )
  S:section "The irreducible divisors"
  S:say(
    "A product of some of these primes is principal just when their classes add up to 0. Its "
      .. "generator is irreducible just when no smaller part of the product is principal too."
  )
  S:show(
    util.map(util.sorted_keys(found.atoms), function(k)
      local factors = util.map(util.sorted_keys(found.atoms[k]), function(i)
        return { prime = found.factors[i].prime, exponent = found.atoms[k][i] }
      end)
      return { named_product(name, factors), "= (" .. found.irreducibles[k] .. ")" }
    end),
    MOST_ROWS
  )
  S:section "The factorisations"
  S:say(
    "A factorisation is a way to share out all the primes among such products. Up to units "
      .. "and order there %s",
    #found.cuts == 1 and "is just one:" or "are " .. #found.cuts .. ":"
  )
  S:show(values.shape(exercises.factorisations_from(a, found)).formulas(), MOST_ROWS)
end

return ideals
