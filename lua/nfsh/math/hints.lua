-- Known primes, as hints for factoring.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local spans = require "nfsh.value.spans"

local hints = {}

---@param words Span numbers between commas, or else between blanks; perhaps in square brackets
function hints.add(words)
  words = words.text:find("^%b[]$") and errors.part(words, 2, -2) or words
  local primes = {}
  local blanks_separate = words.text:find("^[%d%s^]*$")
  for first, last in words.text:gmatch(blanks_separate and "()%S+()" or "()[^,]+()") do
    local span = errors.part(words, first, last - 1)
    local number = spans.number(span)
    if number < 2 or number % 1 ~= 0 then
      errors.at(span, "expected a prime, or another factor above 1")
    end
    primes[#primes + 1] = number
  end
  if #primes == 0 then
    errors.at(words, "expected one prime or more, as in 10^60+7, 10^61+93")
  end
  for _, prime in ipairs(primes) do
    core.add_known_factor(prime)
  end
end

---Adds the hints of a final primes=P,Q.
---@param span Span a command's arguments
---@return Span rest
function hints.take(span)
  if not span.text:find("primes", 1, true) then
    return span
  end
  local last, first = span.text:match("(),?%s*%f[%w_]primes%s*=()")
  if not last then
    return span
  end
  hints.add(errors.part(span, first))
  return errors.part(span, 1, last - 1)
end

return hints
