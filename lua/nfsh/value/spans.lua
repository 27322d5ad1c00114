-- Cutting a piece of the line, and reading one as a number or without its quotes.
local errors = require "nfsh.value.errors"
local values = require "nfsh.value.values"

local spans = {}

---The variables that a number on a typed line may use. The session supplies them.
---@type fun(): table<string, Exact>
spans.typed_numbers = function()
  return {}
end

---@param span Span
---@return Exact
function spans.number(span)
  local names = span.position and span.text:find "%a" and spans.typed_numbers() or nil
  local number, message, offset = values.read_number(span.text, names)
  return number or errors.at(span, message, offset)
end

---What stands between the quotes, blanks included; or the span itself if it has none.
---@param span Span
---@return Span
function spans.unquoted(span)
  local inside = span.text:match('^"([^"]*)"$') or span.text:match("^'([^']*)'$")
  return inside and { text = inside, position = span.position and span.position + 1 } or span
end

---Whether the blank at this place has an operator beside it that needs the other side. A minus
---that clings to what follows may start a polynomial, and a plus may end Qzeta7+.
---@param text string
---@param at integer
---@return boolean
local function inside_expression(text, at)
  local before = text:sub(math.max(at - 3, 1), at - 1):gsub("\u{2212}", "-")
  local after = (text:match("^%s*(%S%S?%S?%s?)", at) or ""):gsub("\u{2212}", "-")
  return (
    before:find("[-*/^=%%<>]$")
    or text:sub(1, at - 1):find("%smod$")
    or text:find("^%s*mod%s", at)
    or before:find("%s%+$")
    or after:find("^[+*/^=%%<>]")
    or after:find("^%-%s")
  ) ~= nil
end

---Where the text can be cut, outside brackets and quotes: at its commas if it has any, and
---otherwise at its blanks.
---@param text string
---@return integer[] cuts, boolean at_commas
function spans.cuts(text)
  local commas, blanks, depth, quote = {}, {}, 0, nil
  for at, c in text:gmatch("()([%(%)%[%]{},\"' \t])") do
    if quote or c == '"' or c == "'" then
      quote = c ~= quote and (quote or c) or nil
    elseif c:find("[%(%[{]") then
      depth = depth + 1
    elseif c:find("[%)%]}]") then
      depth = depth - 1
    elseif depth == 0 and c == "," then
      commas[#commas + 1] = at
    elseif depth == 0 and not text:find("^[ \t]", at - 1) and not inside_expression(text, at) then
      blanks[#blanks + 1] = at
    end
  end
  return #commas > 0 and commas or blanks, #commas > 0
end

---The pieces between all the cuts.
---@param span Span
---@return Span[]
function spans.pieces(span)
  local pieces, first = {}, 1
  for _, cut in ipairs((spans.cuts(span.text))) do
    pieces[#pieces + 1], first = errors.part(span, first, cut - 1), cut + 1
  end
  pieces[#pieces + 1] = span.text ~= "" and errors.part(span, first) or nil
  return pieces
end

---The pieces between its commas; a blank parts nothing.
---@param span Span
---@return Span[]
function spans.between_commas(span)
  return select(2, spans.cuts(span.text)) and spans.pieces(span) or { span }
end

---The text with each quotation struck out, so that no pattern finds a mark inside one.
---@param text string
---@return string of the same length
function spans.masked(text)
  return (text:gsub("(([\"']).-%2)", function(quotation)
    return ("?"):rep(#quotation)
  end))
end

---The no-break and typographic spaces that come with text pasted from slides or the web.
local OTHER_BLANKS = { "\u{A0}", "\xE2\x80[\x82-\x8A\xAF]", "\u{205F}", "\u{3000}" }

---@param text string
---@return string with an ordinary blank for each of those, except in quotations
function spans.with_plain_blanks(text)
  for _, blank in ipairs(OTHER_BLANKS) do
    local masked = text:find(blank) and spans.masked(text)
    text = not masked and text
      or text:gsub("()" .. blank, function(at)
        return masked:sub(at, at) ~= "?" and " "
      end)
  end
  return text
end

---The pieces between commas and blanks that are not in quotes.
---@param span Span
---@return Span[]
function spans.words(span)
  local words = {}
  for first, last in spans.masked(span.text):gmatch("()[^%s,]+()") do
    words[#words + 1] = errors.part(span, first, last - 1)
  end
  return words
end

return spans
