-- Explains the units: the continued fraction, Voronoi's walk, or the relations.
local classes = require "nfsh.math.classes"
local explain_classes = require "nfsh.teach.explain.classes"
local story = require "nfsh.teach.explain.story"
local util = require "nfsh.value.util"

local MOST_STEPS, MOST_WALKED_DISC = 20, 1e8

---@param S Story
---@param K Field
---@param trace Trace
local function explain_fraction(S, K, trace)
  local d, rows = K:disc(), { { "step", "complete quotient", "integer part" } }
  local root = math.floor(math.sqrt(d))
  root = root - (root * root > d and 1 or 0) + ((root + 1) * (root + 1) <= d and 1 or 0)
  for i, step in ipairs(story.named(trace, "quotient")) do
    rows[i + 1] =
      { i, ("(%d + sqrt(%d))/%d"):format(step.b, d, 2 * step.a), (step.b + root) // (2 * step.a) }
  end
  S:section "The continued fraction"
  S:say(
    "Take the integer part off the first number below, and invert what is left. Its continued "
      .. "fraction is purely periodic:"
  )
  S:show(rows, MOST_STEPS + 1, trace.counts.quotient + 1)
  S:say(
    "After %s the first number comes back. The product of these complete quotients is the "
      .. "fundamental unit, and its norm is (-1)^%d.",
    util.counted(trace.counts.quotient, "step"),
    trace.counts.quotient
  )
end

local FIRST_WALK = "Start with the ring of integers. In the ideal, find the element m that is "
  .. "below 1 at every place but the first, and there as small as can be. Divide the ideal by m, "
  .. "and repeat. Only finitely many ideals can occur, so one must come back."

---@param S Story
---@param K Field
---@param trace Trace
local function explain_walk(S, K, trace)
  local chains = { {}, {} }
  for _, step in ipairs(trace) do
    if step.step == "walked" then
      break
    elseif step.step == "minimum" then
      table.insert(chains[step.direction], step)
    end
  end
  local places = { [tostring(K:ideal(1))] = 0 }
  for direction, chain in ipairs(chains) do
    local rows, met = { { "step", "minimum m", "the next ideal" } }, nil
    for i, step in ipairs(chain) do
      local ideal = tostring(story.ideal(K, step.basis))
      rows[i + 1], met = { i, story.element(K, step.minimum[1]), ideal }, places[ideal]
      places[ideal] = direction == 1 and (met or i) or met
    end
    if #chain > 0 then
      S:section(direction == 1 and "Voronoi's walk" or "The walk across")
      S:say(
        direction == 1 and FIRST_WALK
          or "Start again where that cycle began, and now let the minima grow at the second place."
      )
      S:show(rows, MOST_STEPS + 1)
      S:say(
        "%s So the product of the minima %s is a unit.",
        not met and "The walk goes on until an ideal of the cycle comes up."
          or met == 0 and "The last ideal is the ring of integers again."
          or ("The last ideal is that of step %d%s."):format(
            met,
            direction == 2 and " of the first walk" or ""
          ),
        direction == 1 and "along the cycle"
          or "on the way out, over those on the cycle between the two ends,"
      )
    end
  end
  S:say(
    "No minimum was skipped, so %s (Buchmann).",
    #chains[2] > 0 and "these two units are fundamental" or "this unit is fundamental"
  )
end

---@param S Story
---@param K Field
---@param options ClassOptions
return function(S, K, options)
  local r1, r2 = K:signature()
  local rank, disc = r1 + r2 - 1, K:disc()
  local walks = K:degree() > 2
    and rank <= 2
    and -MOST_WALKED_DISC < disc
    and disc < MOST_WALKED_DISC
  options = util.copy(options)
  options.method = options.method or walks and not options.proof and "voronoi" or nil
  classes.forget(K)
  local trace, result = story.traced({ "walk", "classes" }, K.units, K, options)
  explain_classes.field(S, K)
  S:section "Dirichlet's theorem"
  S:say(
    "The units are the roots of unity times a free abelian group of rank r1~+~r2~-~1~=~%d.",
    rank
  )
  S:say(
    r1 > 0 and "A field with a real embedding has only the roots of unity 1 and -1."
      or "The roots of unity are the integers whose conjugates all have size 1. A search among "
        .. "the shortest integers finds %d, the powers of %s.",
    result.torsion,
    story.unbroken(result.torsion_generator)
  )
  if rank == 0 then
    S:say "So these are all the units."
    return
  elseif trace.counts.quotient then
    explain_fraction(S, K, trace)
  elseif trace.counts.minimum then
    explain_walk(S, K, trace)
  else
    S:section "Units from relations"
    S:say(
      "Among the short elements of small ideals, %d were found that factor over the first %d "
        .. "prime ideals; 'explain classgroup' shows them. A product of their powers in which "
        .. "all primes cancel is a unit. LLL reduces the lattice of these units' logarithms.",
      trace.counts.relation,
      trace.counts["base prime"]
    )
    S:section "No unit is missing"
    explain_classes.residue(S, explain_classes.last_round(trace))
  end
  S:section "Conclusion"
  S:say(
    "%s, up to roots of unity%s, the fundamental unit%s",
    result.proof == "GRH" and "If GRH holds, then" or "So",
    rank > 1 and " and a change of basis" or " and inversion",
    rank > 1 and "s are" or " is"
  )
  S:show(util.map(result.units, function(unit)
    return { unit, "of norm " .. unit:norm() }
  end))
  S:say("The regulator, the volume of the lattice of logarithms, is %s.", result.regulator)
end
