-- Explains the ring of integers, and the splitting of a prime.
local core = require "nfsh.core"
local story = require "nfsh.teach.explain.story"
local util = require "nfsh.value.util"

local rings = {}
local whole = story.unbroken

---@param S Story
---@param K Field
local function introduce_theta(S, K)
  local theta, name, poly = story.theta(K)
  if theta ~= K:gen() then
    local text = "The root %s is no algebraic integer, so we work with %s~=~%s, a root of %s."
    S:say(text, K:gen(), name, whole(theta), whole(poly))
  end
end

---@param K Field
---@param step Step
---@return Element[] those of the order's basis that are new
local function new_elements(K, step)
  local theta, n, found = story.theta(K), K:degree(), {}
  for i = 0, n - 1 do
    local element = K:polynomial(table.move(step.rows, i * n + 1, i * n + n, 1, {}))(theta)
    found[#found + 1] = step.rows[i * n + i + 1] ~= step.denominator and element / step.denominator
      or nil
  end
  return found
end

---@type table<string, fun(S: Story, K: Field, step: Step, p: Exact)>
local local_steps = {}

---@param S Story
---@param K Field
---@param _ Step
---@param p Exact
function local_steps.scaled(S, K, _, p)
  local text = "The Newton polygon shows that all roots are divisible by a power of %s, so the "
    .. "powers of %s can be divided by powers of %s at once."
  S:say(text, p, select(2, story.theta(K)), p)
end

---@param S Story
---@param K Field
---@param step Step
---@param p Exact
function local_steps.dedekind(S, K, step, p)
  local _, name, poly = story.theta(K)
  S:show { ("%s = %s  (mod %s)"):format(poly, story.factored_mod(K, p), p) }
  local criterion = "Dedekind's criterion: write this as g*h, where g has each factor once, and "
    .. "lift g and h to Z. The gcd of g, h and (g*h~-~f)/%s modulo %s is "
  if #step.gcd == 1 then
    S:say(criterion .. "1, so %s does not divide the index.", p, p, p)
  else
    local gcd = whole(story.polynomial(step.gcd, name))
    S:say(
      criterion
        .. "%s. So %s divides the index, and for U~=~f/gcd modulo %s the element U(%s)/%s is an "
        .. "integer.",
      p,
      p,
      gcd,
      p,
      p,
      name,
      p
    )
  end
end

---@param S Story
---@param step Step
---@param p Exact
local_steps["round 2"] = function(S, _, step, p)
  if step.growth > 0 then
    local text = "Round 2: the elements of K that map the radical of (%s) into itself form a "
      .. "larger order, of index %s over the last."
    S:say(text, p, util.power_text(tostring(p), step.growth))
  elseif step.growth == 0 then
    S:say(
      "Round 2: only the order itself maps the radical of (%s) into itself, so it is maximal at "
        .. "%s.",
      p,
      p
    )
  end
end

---@param S Story
---@param K Field
---@param step Step
local_steps["local order"] = function(S, K, step)
  local found = new_elements(K, step)
  if step.is_split then
    S:say("The work meets a divisor of this number, and goes on with its parts.")
  elseif #found > 0 then
    S:say("The order that is maximal here has the new integer%s", #found > 1 and "s" or "")
    S:show(util.map(found, tostring), 12)
  end
end

---@param S Story
---@param K Field
function rings.integers(S, K)
  K = story.afresh(K)
  local trace, primes = story.traced({ "order" }, K.disc, K), {}
  local factored = require("nfsh.math.summary").factored
  for i, step in ipairs(story.named(trace, "prime")) do
    primes[i] = step.p
  end
  table.sort(primes)
  S:section "The polynomial's discriminant"
  S:say("Let K be the field of f~=~%s. Then", whole(K))
  S:show { "disc f = " .. factored(K:poly_disc(), primes) }
  S:say(
    "This is the field's discriminant times the square of an index. So only a prime whose square "
      .. "divides it can give more integers than the polynomial shows."
  )
  introduce_theta(S, K)
  local pending = {}
  for _, step in ipairs(trace) do
    pending[#pending + 1] = local_steps[step.step] and step or nil
    if step.step == "local order" then
      local is_prime = util.contains(primes, step.p)
      S:section(
        is_prime and "At the prime %s" or "At the factor %s, which is used as if it were prime",
        step.p
      )
      for _, part in ipairs(pending) do
        local_steps[part.step](S, K, part, step.p)
      end
      if
        #pending == 1
        or pending[#pending - 1].growth ~= 0 and #(pending[#pending - 1].gcd or {}) ~= 1
      then
        S:say(
          "What is left of the discriminant has no factor %s^2, so nothing more can be gained.",
          step.p
        )
      end
      pending = {}
    end
  end
  S:section "The ring of integers"
  S:say(
    #story.named(trace, "local order") > 0
        and "The sum of these orders is maximal at every prime. It has the basis"
      or "No square divides the discriminant, so the ring of integers has the basis"
  )
  S:show(
    #tostring(K:basis()[K:degree()]) * K:degree() < 60
        and { table.concat(util.map(K:basis(), tostring), ",  ") }
      or util.map(K:basis(), tostring)
  )
  S:say("The index is %s, and so", K:poly_index())
  S:show { "disc K = " .. factored(K:disc(), K:ramified_primes()) }
end

---@param primes Prime[]
---@param degree integer
---@return string
function rings.behaviour(primes, degree)
  local is_ramified = false
  for _, P in ipairs(primes) do
    is_ramified = is_ramified or P.e > 1
  end
  return degree == 1 and "stays prime"
    or primes[1].e == degree and (degree == 2 and "ramifies" or "is totally ramified")
    or is_ramified and "ramifies"
    or #primes == 1 and "is inert"
    or #primes == degree and (degree == 2 and "splits" or "splits completely")
    or "splits partly"
end

---@param S Story
---@param K Field
---@param trace Trace
---@param p Exact
local function explain_algebra(S, K, trace, p)
  S:section("Splitting the ring O/%sO", p)
  S:say(
    "Here Dedekind's criterion shows that %s divides the index, so the factors of f modulo %s do "
      .. "not tell the primes. Instead take a random integer a of K, and factor its "
      .. "characteristic polynomial modulo %s. Each factor g gives a larger ideal (%s,~g(a)). "
      .. "That is prime if its quotient has the degree of g, and otherwise another integer "
      .. "splits it further.",
    p,
    p,
    p,
    p
  )
  local rows, basis, heading = {}, K:basis(), nil
  for _, step in ipairs(trace) do
    if step.step == "element" then
      local a = 0
      for i, c in ipairs(step.coordinates) do
        a = basis[i] * (c % p) + a
      end
      heading = "a = " .. a
    elseif
      step.step == "piece"
      and step.dimension > 0
      and (step.dimension < step.within or step.dimension == #step.factor - 1)
    then
      rows[#rows + 1], heading = heading, nil
      local verdict = step.dimension == #step.factor - 1 and "a prime" or "to be split again"
      local line = "  g = %s leaves a quotient with %s elements: %s"
      rows[#rows + 1] = line:format(
        story.polynomial(step.factor, "X"),
        util.power_text(tostring(p), step.dimension),
        verdict
      )
    end
  end
  S:show(rows, 24)
end

---@param S Story
---@param K Field
---@param p Exact
function rings.primes(S, K, p)
  local trace, primes = story.traced({ "primes" }, core.primes, K, p)
  local _, name, poly = story.theta(K)
  S:section("The polynomial modulo %s", p)
  introduce_theta(S, K)
  S:show { ("%s = %s  (mod %s)"):format(poly, story.factored_mod(K, p), p) }
  if story.named(trace, "criterion")[1].is_maximal then
    S:section "The theorem of Kummer and Dedekind"
    S:say(
      "%s, so %s does not divide the index of Z[%s]. Each factor g^e therefore gives a prime "
        .. "(%s,~g(%s)), whose ramification index is e and whose residue degree f is the degree "
        .. "of g.",
      K:poly_disc() % p ~= 0 and "No factor is repeated" or "Dedekind's criterion holds",
      p,
      name,
      p,
      name
    )
  else
    explain_algebra(S, K, trace, p)
  end
  S:section "The primes"
  local rows, powers, sum = {}, {}, {}
  for i, P in ipairs(primes) do
    rows[i] = { ("P%d = %s"):format(i, P), "e = " .. P.e, "f = " .. P.f, "norm " .. P:norm() }
    powers[i], sum[i] = util.power_text("P" .. i, P.e), P.e .. "*" .. P.f
  end
  S:show(rows)
  S:say(
    "So (%s)~=~%s: the prime %s %s. As it must be, the sum of the e*f is %s~=~%d, the degree.",
    p,
    table.concat(powers, " * "),
    p,
    rings.behaviour(primes, K:degree()),
    table.concat(sum, " + "),
    K:degree()
  )
end

return rings
