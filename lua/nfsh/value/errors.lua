-- Errors that point at a place in the line, and suggestions for near misses.
local core = require "nfsh.core"

local errors = {}

---A piece of the line being run.
---@class Span
---@field text string
---@field position integer|nil of its first byte in the line; nil for text from Lua

---@class Fault
---@field message string
---@field position integer|nil
---@field line string|nil the line that position refers to
---@field origin string|nil file and line number
local Fault = {}

---@param fault Fault
---@return string
function Fault.__tostring(fault)
  return (fault.origin and fault.origin .. ": " or "") .. fault.message
end

---@param value any anything that was raised
---@return Fault
function errors.as_fault(value)
  if getmetatable(value) == Fault then
    return value
  end
  return setmetatable({ message = tostring(value) }, Fault)
end

---@param ok boolean
---@param ... any the results, or what was raised
---@return boolean ok, any ...
local function unless_defect(ok, ...)
  if not ok and tostring((...)):find(core.REPORT_REQUEST, 1, true) then
    error(tostring((...)), 0)
  end
  return ok, ...
end

---pcall, for a caller that goes on after a failure, as with an empty cell or another reading of a
---line. It does not catch a failed self-check, which must end the command and reach the user.
---@param body function
---@param ... any
---@return boolean ok, any ...
function errors.try(body, ...)
  return unless_defect(pcall(body, ...))
end

---Raises an error that points at the span, or at a byte of it.
---@param span Span|nil
---@param message string
---@param offset integer|nil
function errors.at(span, message, offset)
  local position = span and span.position and span.position + (offset or 1) - 1
  error(setmetatable({ message = message, position = position }, Fault))
end

---Calls a function whose errors should point at the place.
---@param place Span
---@param body function
---@param ... any
---@return any
function errors.within(place, body, ...)
  local ok, result = pcall(body, ...)
  if not ok then
    errors.at(place, errors.as_fault(result).message)
  end
  return result
end

---The bytes first to last of a span, without surrounding blanks.
---@param span Span
---@param first integer
---@param last integer|nil
---@return Span
function errors.part(span, first, last)
  local text = span.text:sub(first, last)
  local from, to = text:find("[^ \t]") or #text + 1, #text
  while to >= from and text:find("^[ \t]", to) do
    to = to - 1
  end
  return {
    text = text:sub(from, to),
    position = span.position and span.position + first + from - 2,
  }
end

---Edits needed to turn a into b, where swapping two neighbours is one edit.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local rows = {}
  for i = 0, #a do
    rows[i] = {}
    for j = 0, #b do
      local best = i + j
      if i > 0 and j > 0 then
        local change = a:byte(i) == b:byte(j) and 0 or 1
        best = math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, rows[i - 1][j - 1] + change)
      end
      if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
        best = math.min(best, rows[i - 2][j - 2] + 1)
      end
      rows[i][j] = best
    end
  end
  return rows[#a][#b]
end

---"; did you mean 'galois'?", or nil if no candidate is near.
---@param word string
---@param candidates string[]
---@return string|nil
function errors.suggestion(word, candidates)
  local best, least = nil, #word <= 2 and 1 or #word <= 5 and 2 or 3
  for _, candidate in ipairs(candidates) do
    if math.abs(#word - #candidate) < least then
      local cost = distance(word:lower(), candidate:lower())
      if cost < least then
        best, least = candidate, cost
      end
    end
  end
  for _, candidate in ipairs(candidates) do
    if not best and #word >= 3 and #candidate >= 3 then
      local common = math.min(#word, #candidate)
      best = word:lower():sub(1, common) == candidate:lower():sub(1, common) and candidate or nil
    end
  end
  return best and ("; did you mean '%s'?"):format(best)
end

---Raises "unknown <kind> 'word'", with a near miss or else the choices.
---@param span Span
---@param kind string
---@param candidates string[]
function errors.unknown(span, kind, candidates)
  local hint = errors.suggestion(span.text, candidates)
    or "; the choices are " .. table.concat(candidates, ", ")
  errors.at(span, ("unknown %s '%s'%s"):format(kind, span.text, hint))
end

return errors
