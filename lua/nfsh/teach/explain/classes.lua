-- Explains the class group.
local classes = require "nfsh.math.classes"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local order = require "nfsh.value.order"
local relations = require "nfsh.teach.explain.relations"
local rings = require "nfsh.teach.explain.rings"
local story = require "nfsh.teach.explain.story"
local util = require "nfsh.value.util"

local explain = {}
local whole = story.unbroken

local MOST_CHOSEN_PRIMES, MOST_SHOWN = 40, 10

---@class NamedPrime
---@field name string
---@field ideal Ideal
---@field p integer
---@field norm integer

---@param primes Prime[] all above one p
---@param k integer
---@return string such as P3b
local function prime_name(primes, k)
  local letter = k <= 26 and string.char(96 + k) or "_" .. k
  return "P" .. primes[k].p .. (#primes > 1 and letter or "")
end

---@param K Field
---@param trace Trace
---@return NamedPrime[]
local function base_of(K, trace)
  local base, above = story.named(trace, "base prime"), {}
  for _, P in ipairs(base) do
    above[P.p] = above[P.p] or core.primes(K, P.p)
    P.ideal = story.ideal(K, P.basis)
    for k, Q in ipairs(above[P.p]) do
      P.name = Q == P.ideal and prime_name(above[P.p], k) or P.name
    end
  end
  return base
end

---@param K Field
---@param trace Trace
---@return Relation[]
local function relations_of(K, trace)
  local found = {}
  for _, step in ipairs(story.named(trace, "relation")) do
    local element = story.element(K, step.element[1])
    local relation =
      { element = tostring(element):find("^%-") and -element or element, exponents = {}, last = 0 }
    for i, k in ipairs(step.primes) do
      relation.exponents[k], relation.last = step.exponents[i], math.max(relation.last, k)
    end
    local norm = element:norm()
    relation.size = element:minpoly():degree() == 1 and 0 or norm < 0 and -norm or norm
    found[#found + 1] = relation.last > 0 and relation or nil
  end
  return found
end

---@param exponents table<integer, Exact>
---@param base NamedPrime[]
---@return string
local function product_of(exponents, base)
  local factors = util.map(util.sorted_keys(exponents), function(k)
    return util.power_text(base[k] and base[k].name or "P", exponents[k])
  end)
  return table.concat(order.sorted(factors, tostring), " * ")
end

---@param S Story
---@param K Field
function explain.field(S, K)
  local r1, r2 = K:signature()
  local index = K:poly_index() == 1 and story.theta(K) == K:gen()
  S:section "The field"
  S:say(
    "K~=~Q(%s), where %s~=~0. It has degree n~=~%d, %s and r2~=~%s of complex ones. Its ring of "
      .. "integers %s, and its discriminant is d~=~%s.",
    K:gen(),
    whole(K),
    K:degree(),
    whole("r1 = " .. util.counted(r1, "real embedding")),
    util.counted(r2, "pair"),
    index and ("is Z[%s]"):format(K:gen())
      or K:degree() <= 4 and "has the basis " .. story.listed(util.map(K:basis(), whole))
      or "is what 'explain basis' finds",
    K:disc()
  )
end

---@param S Story
---@param K Field
---@param bound Step
---@param proof string
local function explain_bound(S, K, bound, proof)
  local n, r2 = K:degree(), select(2, K:signature())
  local factors = { r2 > 0 and (r2 > 1 and "(4/pi)^" .. r2 or "(4/pi)") or nil }
  factors[#factors + 1] = ("(%d!/%d^%d) * sqrt(%s)"):format(
    n,
    n,
    n,
    (tostring(K:disc()):gsub("-", ""))
  )
  S:section "Minkowski's bound"
  S:say "Every ideal class holds an integral ideal of norm at most"
  S:show {
    "(4/pi)^r2 * (n!/n^n) * sqrt|d|",
    ("= %s = %.4g"):format(table.concat(factors, " * "), bound.minkowski),
  }
  if bound.used < 2 then
    S:say "The only ideal of norm 1 is the ring itself, which is principal."
  elseif proof == "GRH" and bound.used < bound.minkowski - 1 then
    S:say(
      "If the generalised Riemann hypothesis holds, the prime ideals of norm up to %d already "
        .. "generate the class group.",
      bound.used
    )
  else
    S:say(
      "Such an ideal is a product of primes, so the prime ideals of norm at most %d generate the "
        .. "class group.",
      bound.used
    )
  end
end

---@param S Story
---@param K Field
---@param base NamedPrime[]
---@param limit integer
local function explain_primes(S, K, base, limit)
  S:section("The primes up to %d", limit)
  local shown = 0
  for p = 2, limit do
    if shown < MOST_SHOWN and errors.try(core.factor_mod, K, p) then
      local primes, powers, rows = core.primes(K, p), {}, {}
      for k, P in ipairs(primes) do
        local name = prime_name(primes, k)
        powers[k] = util.power_text(name, P.e)
        rows[k] = {
          name .. " = " .. P,
          "of norm " .. P:norm() .. (P:norm() > limit and ", past the bound" or ""),
        }
      end
      local how = K:poly_index() % p ~= 0
          and story.theta(K) == K:gen()
          and ("Modulo %d the polynomial is %s, so"):format(p, whole(story.factored_mod(K, p)))
        or "As 'explain primes' shows,"
      local behaviour = rings.behaviour(primes, K:degree())
      if #primes == 1 and primes[1].e == 1 then
        S:say("%s %d %s: (%d) is prime, and principal.", how, p, behaviour, p)
      else
        S:say(
          "%s %d %s: (%d)~=~%s, where",
          how,
          p,
          behaviour,
          p,
          whole(table.concat(powers, " * "))
        )
        S:show(rows)
      end
      shown = shown + 1
      if shown == MOST_SHOWN and base[#base].p > p then
        S:say "The other primes are split in the same way."
      end
    end
  end
end

---@param invariants Exact[]
---@return string
local function group_text(invariants)
  return #invariants == 0 and "trivial"
    or table.concat(
      util.map(invariants, function(d)
        return "Z/" .. d
      end),
      "~x~"
    )
end

---@param S Story
---@param K Field
---@param trace Trace
---@param result Result
---@param base NamedPrime[]
local function explain_relations(S, K, trace, result, base)
  local bound, found, needed = story.named(trace, "bound")[1].used, relations_of(K, trace), 0
  while base[needed + 1] and base[needed + 1].norm <= bound do
    needed = needed + 1
  end
  local chosen, primes
  if #base <= MOST_CHOSEN_PRIMES then
    chosen, primes = relations.choose(found, needed, result.class_number)
  end
  if needed == 0 then
    S:say "So no prime ideal is within the bound, and every class is principal."
    return
  end
  S:section "Relations"
  if bound > base[#base].norm then
    S:say(
      "Each prime of a norm from %d to %d divides some small integer of K whose other factors are "
        .. "smaller, so its class comes from theirs. That leaves %d primes.",
      base[#base].norm + 1,
      bound,
      trace.counts["base prime"]
    )
  end
  S:say(
    "An integer of K whose norm has only small prime factors gives a principal product of these "
      .. "primes. Among its small integers %d such were found%s:",
    trace.counts.relation,
    not chosen and ", such as these"
      or #chosen == 1 and ", and this one implies the rest"
      or ", and these imply the rest"
  )
  local helpers = {}
  found = order.sorted(found, function(relation)
    return relation.size
  end)
  S:show(
    util.map(chosen or found, function(relation)
      return {
        ("N(%s) = %s"):format(relation.element, relation.element:norm()),
        ("(%s) = %s"):format(relation.element, product_of(relation.exponents, base)),
      }
    end),
    chosen and MOST_CHOSEN_PRIMES or 6,
    not chosen and trace.counts.relation or nil
  )
  for _, k in ipairs(util.sorted_keys(primes or {})) do
    helpers[#helpers + 1] = base[k].p > bound and whole(base[k].name .. " = " .. base[k].ideal)
      or nil
  end
  if #helpers > 0 then
    S:say(
      "Here %s %s past the bound, but %s to link the others.",
      story.listed(helpers),
      #helpers > 1 and "are" or "is",
      #helpers > 1 and "help" or "helps"
    )
  end
  S:say(
    result.class_number == 1
        and "In the class group each right side is 1, and together they make every prime principal."
      or "In the class group each right side is 1. With just these relations the primes would "
        .. "generate %s, as the Smith normal form of the exponents shows. So the class group "
        .. "is that, or a quotient of it.",
    group_text(result.class_group)
  )
end

---@param S Story
---@param K Field
---@param steps Step[] of the last round
local function explain_forms(S, K, steps)
  local d, rows, forms = K:disc(), {}, story.named(steps, "form")
  local norm_form = story.polynomial({ (d % 2 - d) // 4, d % 2, 1 }, "u", "v", 2)
  S:say(
    "In a proper quotient some class of prime order would be principal, so we test those. Ideal "
      .. "classes correspond to binary quadratic forms of discriminant %d, and the principal "
      .. "class to the norm form %s.",
    d,
    whole(norm_form)
  )
  for i, step in ipairs(story.named(steps, "tested")) do
    local a, b = forms[i].a, forms[i].b
    local form = story.polynomial({ (b * b - d) // (4 * a), b, a }, "u", "v", 2)
    rows[i] = {
      ("a class of order %d:"):format(step.order),
      form,
      d > 0 and ("in a cycle of %d"):format(forms[i].steps) or nil,
    }
  end
  S:show(rows, MOST_SHOWN)
  local a = forms[1].a
  if d > 0 then
    S:say(
      "These forms are reduced. The reduced forms of one class make up a cycle, that of a "
        .. "continued fraction, and no cycle here has a form that starts with u^2 or -u^2."
    )
  elseif #rows == 1 and math.floor(math.sqrt(a)) ^ 2 ~= a then
    S:say(
      "This form is reduced and is not the norm form, so the class is not principal. Indeed its "
        .. "ideal has norm %d, and %s~=~%d has no solution in integers.",
      a,
      whole(norm_form),
      a
    )
  else
    S:say "Each class has just one reduced form, and none of these is the norm form."
  end
end

---How the class number formula shows that neither a relation nor a unit is missing.
---@param S Story
---@param steps Step[] of the last round
function explain.residue(S, steps)
  local residue, euler = story.named(steps, "residue")[1], story.named(steps, "euler")[1]
  local saturation, least = story.named(steps, "saturation")[1], (euler or residue).least
  S:say(
    "The relations give a class number and, where they cancel, units with a regulator. Their "
      .. "product h*R is %.6g. If a relation or a unit were missing, the true value would be at "
      .. "most half of that.",
    residue.apparent * residue.factor
  )
  S:say(
    "But by the class number formula h*R is %.6g times the residue of the zeta function at 1. %s, "
      .. "that residue is at least %.4g, so h*R is at least %.6g, which is more than half.",
    residue.factor,
    euler and "By its Euler product, if GRH holds" or "By a series over the ideals of small norm",
    least,
    least * residue.factor
  )
  if saturation then
    S:say(
      "Without GRH the missing index is at most %d. Residue symbols show that no prime up to that "
        .. "divides it.",
      saturation.index
    )
  end
end

---@param trace Trace
---@return Step[]
function explain.last_round(trace)
  local start = 1
  for i, step in ipairs(trace) do
    start = step.step == "round" and i or start
  end
  return table.move(trace, start, #trace, 1, {})
end

---@param S Story
---@param K Field
---@param options ClassOptions
function explain.classgroup(S, K, options)
  classes.forget(K)
  local trace, result = story.traced(
    { "classes" },
    K.classgroup,
    K,
    { proof = options.proof, method = options.method }
  )
  local bound, base, steps =
    story.named(trace, "bound")[1], base_of(K, trace), explain.last_round(trace)
  explain.field(S, K)
  explain_bound(S, K, bound, result.proof)
  if bound.used >= 2 then
    explain_primes(S, K, base, math.min(bound.used, base[#base].norm))
    explain_relations(S, K, trace, result, base)
  end
  if result.class_number ~= 1 then
    S:section "No relation is missing"
    if #story.named(steps, "form") > 0 then
      explain_forms(S, K, steps)
    elseif #story.named(steps, "residue") > 0 then
      explain.residue(S, steps)
    else
      S:say(
        "In a proper quotient some class of prime order would be principal. For %d such classes, "
          .. "Voronoi's walk from an ideal in the class never meets a reduced principal ideal.",
        #story.named(steps, "tested")
      )
    end
  end
  S:section "Conclusion"
  local names = util.map(result.generators, function(I)
    for _, P in ipairs(base) do
      I = I == P.ideal and P.name .. " = " .. I or I
    end
    return whole(I)
  end)
  S:say(
    "%s class group is %s, and the class number is %s.",
    result.proof == "GRH" and "If GRH holds, the" or "The",
    group_text(result.class_group),
    result.class_number
  )
  S:say(
    #names == 0
        and "So every ideal is principal, and the ring of integers has unique factorisation."
      or "It is generated by the class%s of %s. So the ring of integers does not have unique "
        .. "factorisation.",
    #names > 1 and "es" or "",
    story.listed(names)
  )
  if options.narrow then
    S:say(
      "If principal ideals must have a generator that is positive at every real place, the group "
        .. "is %s.",
      group_text(K:narrow_class_group { proof = options.proof, method = options.method })
    )
  end
end

return explain
