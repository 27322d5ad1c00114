-- Explains the test for isomorphism, and the Galois group.
local core = require "nfsh.core"
local groups = require "nfsh.math.groups"
local story = require "nfsh.teach.explain.story"
local util = require "nfsh.value.util"

local structure = {}
local whole = story.unbroken

---@param S Story
---@param F Field
---@param K Field
---@param trace Trace
local function explain_lift(S, F, K, trace)
  local lift, rows = story.named(trace, "lift")[1], {}
  S:section "Looking for a root of f in the field of g"
  S:say(
    "Modulo %d, g has the simple root %d, and by Hensel's lemma it has a root in the %d-adic "
      .. "integers. That embeds its field in the %d-adic numbers, so a root of f in the field "
      .. "is one of the roots of f there.",
    lift.p,
    lift.root,
    lift.p,
    lift.p
  )
  if
    select(2, story.theta(F)) ~= F:poly():variable()
    or select(2, story.theta(K)) ~= K:poly():variable()
  then
    S:say "(The residues are those of the monic multiples of the polynomials.)"
  end
  for i, step in ipairs(story.named(trace, "root")) do
    local candidate = step.candidate and story.element(K, step.candidate[1])
    local verdict = not candidate and "no small combination"
      or candidate .. (step.is_root and " is a root" or " is no root")
    rows[i] = { ("%d mod %d:"):format(step.residue, lift.p), verdict }
  end
  if #rows == 0 then
    S:say("But f has no root modulo %d.", lift.p)
    return
  end
  S:say(
    "Times g'(%s), such a root has integer coefficients of size at most %s. So each root of f is "
      .. "lifted to %d bits, where LLL can tell whether it is so small a combination. What it "
      .. "finds is put into f exactly.",
    K:gen(),
    lift.bound,
    lift.bits
  )
  S:show(rows, 16)
end

---@param S Story
---@param F Field
---@param K Field
function structure.isom(S, F, K)
  local trace, result = story.traced({ "isom" }, F.isom, F, K)
  local rows = { { "", "f = " .. F, "g = " .. K }, { "degree", F:degree(), K:degree() } }
  rows[3] = { "signature", ("(%d, %d)"):format(F:signature()), ("(%d, %d)"):format(K:signature()) }
  rows[4] = { "discriminant", F:poly_disc(), K:poly_disc() }
  S:section "What costs nothing"
  S:show(rows)
  local may_agree = F:degree() == K:degree() and F:signature() == K:signature()
  S:say(
    "Isomorphic fields have one degree and one signature, and their polynomials' discriminants "
      .. "differ by a square. %s",
    not may_agree and "These already differ."
      or story.named(trace, "squares")[1].agree and "All three hold."
      or "The last fails."
  )
  local primes, are_apart = story.named(trace, "prime"), false
  if #primes > 0 then
    S:section "How the small primes split"
    S:say(
      "At a prime that divides neither discriminant, the degrees of a polynomial's factors depend "
        .. "only on its field."
    )
    rows = { { "p", "f", "g" } }
    for _, step in ipairs(primes) do
      local first, second = story.cycle_type(step.first), story.cycle_type(step.second)
      rows[#rows + 1] = (#rows <= 10 or first ~= second) and { step.p, first, second } or nil
    end
    S:show(rows)
    are_apart = rows[#rows][2] ~= rows[#rows][3]
    S:say(
      are_apart and "The last prime tells the fields apart."
        or "They agree, but that proves nothing: different fields can agree at every prime."
    )
  end
  if #story.named(trace, "lift") > 0 and not are_apart then
    explain_lift(S, F, K, trace)
  end
  S:section "Conclusion"
  if result.isomorphic then
    S:say(
      "The field of g holds the root %s of f. The degrees are equal, so the fields are isomorphic.",
      whole(result.map)
    )
  elseif are_apart and not result.witness:find("^the prime") then
    S:say("The fields are not isomorphic: the prime %d splits differently.", rows[#rows][1])
  else
    S:say("The fields are not isomorphic: %s.", result.witness)
  end
end

---@param degree integer
---@param number integer
---@return string
local function group_name(degree, number)
  local group = core.group(degree, number)
  return ("%s~(%s)"):format(group.name, groups.label(group))
end

---@param S Story
---@param K Field
---@param trace Trace
local function explain_quartic(S, K, trace)
  local step, quadratics =
    story.named(trace, "cubic resolvent")[1], story.named(trace, "quadratics")[1]
  S:section "The cubic resolvent"
  S:say(
    "The four roots of %s can be paired in three ways. The numbers r1*r2~+~r3*r4, and the two "
      .. "like it, are the roots of",
    whole(select(3, story.theta(K)))
  )
  S:show { story.polynomial(step.resolvent, "y") }
  S:say(
    ({
      "This is irreducible, so the group permutes the three pairings transitively, and 3 divides "
        .. "its order. It is A4 or S4, and the discriminant decides.",
      "This has just one rational root, y~=~%s. So the group keeps one pairing, and is C4 or D4.",
      "This has three rational roots. So the group keeps every pairing, and is V4.",
    })[step.factors],
    step.root
  )
  if quadratics then
    S:section "Cyclic or dihedral"
    S:say(
      "The sums and the products of the paired roots satisfy two quadratic equations, of the "
        .. "discriminants %s and %s. The group is cyclic just when both split over Q(sqrt~%s), "
        .. "by the test of Kappe and Warren. Here %s.",
      quadratics.discs[2],
      quadratics.discs[1],
      K:poly_disc(),
      K:galois().order == 4 and "they do" or "they do not"
    )
  end
end

local DEDEKIND = "By Dedekind's theorem the degrees of the factors of f modulo a prime, if none "
  .. "is repeated, are the lengths of the cycles of some element of the group."

---@param step Step
---@return string[]
local function type_row(step)
  return { "modulo " .. step.p .. ":", story.cycle_type(step.counts) }
end

local DESCENDS = "One of them is an integer, and no other equals it, so the group lies in this "
  .. "subgroup (Stauduhar)."

---@param S Story
---@param K Field
---@param trace Trace
---@param is_even boolean
local function explain_descent(S, K, trace, is_even)
  local n, rows = K:degree(), util.map(story.named(trace, "cycle type"), type_row)
  local r1, r2 = K:signature()
  table.insert(rows, 1, { "complex conjugation:", story.cycle_type { r1, r2 } })
  S:section "Cycle types"
  S:say(DEDEKIND .. " These types were met:")
  S:show(rows)
  local number, is_new = #groups.of_degree(n) - (is_even and 1 or 0), true
  for _, step in ipairs(trace) do
    if is_new and step.step ~= "cycle type" then
      S:section("The maximal transitive subgroups of %s", (group_name(n, number):gsub("~", " ")))
    end
    is_new = is_new and step.step == "cycle type"
    if step.step == "lacks a type" then
      S:say(
        "%s lacks one of these cycle types, so the group does not lie in it.",
        group_name(n, step.subgroup)
      )
    elseif step.step == "triples" then
      S:say(
        "The polynomial of the sums of three roots has %s, one for each orbit on triples. That "
          .. "tells S11, F11 and D11 apart.",
        util.counted(step.orbits, "factor")
      )
    elseif step.step == "resolvent" then
      S:say(
        "%s has an invariant that takes %d values on the roots. %s",
        group_name(n, step.subgroup),
        step.index,
        step.has_root and DESCENDS
          or "None is an integer, as ball arithmetic proves, so the group does not lie in it."
      )
      number, is_new = step.has_root and step.subgroup or number, step.has_root
    end
  end
  S:say(
    is_new and "None of its transitive subgroups fits the discriminant."
      or "No subgroup is left to try."
  )
end

local CYCLIC = "Some element is a single cycle, and the field has %d automorphisms, so it is "
  .. "normal and cyclic."

---@param S Story
---@param K Field
function structure.galois(S, K)
  local trace, group = story.traced({ "galois" }, K.galois, K)
  local n = K:degree()
  S:section "The discriminant"
  S:say(
    "The Galois group of f~=~%s permutes its %s, and does so transitively, since f is irreducible.",
    whole(K),
    util.counted(n, "root")
  )
  S:say(
    "The discriminant %s is %s.",
    K:poly_disc(),
    group.even and ("a square, so every permutation is even, and the group lies in A%d"):format(n)
      or "no square, so some permutation is odd"
  )
  if n <= 3 then
    S:say("In degree %d that leaves one transitive group.", n)
  elseif n == 4 then
    explain_quartic(S, K, trace)
  elseif n <= core.max_galois_degree then
    explain_descent(S, K, trace, group.even)
  else
    local rows = util.map(story.named(trace, "cycle type"), type_row)
    S:section "Cycle types"
    S:say(DEDEKIND)
    S:show(table.move(rows, math.max(#rows - 7, 1), #rows, 1, {}))
    S:say(
      group.solvable and CYCLIC
        or "The last has a cycle of prime length between %d/2 and %d~-~2. By Jordan's theorem the "
          .. "group then holds all even permutations.",
      n,
      n
    )
  end
  S:section "Conclusion"
  S:say(
    "The Galois group is %s%s, of order %s. It is %ssolvable, so f can%s be solved by radicals.",
    group.name,
    group.galois and "~(" .. group.galois .. ")" or "",
    group.order,
    group.solvable and "" or "not ",
    group.solvable and "" or "not"
  )
end

return structure
