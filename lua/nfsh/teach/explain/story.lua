-- An explanation: numbered sections of paragraphs and displayed lines. And what all of them share:
-- taking a trace, and writing its values.
local core = require "nfsh.core"
local field = require "nfsh.math.field"
local latex = require "nfsh.value.latex"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local story = {}

---@class Story
---@field sections {title: string, lines: string[], blocks: (string|string[][])[]}[] blocks are the
---paragraphs and the displayed rows before they are laid out
local Story = {}
Story.__index = Story

---What an algorithm recorded; see src/base/trace.h.
---@alias Step table<string, any>

---@class Trace: Step[]
---@field counts table<string, integer> of the steps of each name, with those that were not kept

local WIDTH, INDENT = 79, "   "

---@return Story
function story.new()
  return setmetatable({ sections = {} }, Story)
end

---@param title string
---@param ... any for its format
function Story:section(title, ...)
  table.insert(self.sections, { title = title:format(...), lines = {}, blocks = {} })
end

---A paragraph. A ~ is a blank at which no line ends.
---@param text string
---@param ... any for its format
function Story:say(text, ...)
  local lines = self.sections[#self.sections].lines
  table.insert(self.sections[#self.sections].blocks, text:format(...))
  for _, line in ipairs(util.wrapped(text:format(...), WIDTH - #INDENT)) do
    lines[#lines + 1] = line:gsub("~", " ")
  end
end

---Displayed rows, with their cells in columns. A long list shows its first rows.
---@param rows (string|any[])[]
---@param most integer|nil
---@param total integer|nil how many there are, if these are not all
function Story:show(rows, most, total)
  local lines, widths = self.sections[#self.sections].lines, {}
  total, most = total or #rows, math.min(most or #rows, #rows)
  rows = util.map(table.move(rows, 1, most, 1, {}), function(row)
    return util.map(type(row) == "table" and row or { row }, tostring)
  end)
  local block = util.map(rows, util.copy)
  block[#block + 1] = total > most and { ("and %d more"):format(total - most) } or nil
  table.insert(self.sections[#self.sections].blocks, block)
  for _, row in ipairs(rows) do
    for k, cell in ipairs(row) do
      widths[k] = math.max(widths[k] or 0, util.width(cell))
    end
  end
  for _, row in ipairs(rows) do
    for k, cell in ipairs(row) do
      row[k] = util.pad(cell, -widths[k])
    end
    lines[#lines + 1] = ("    " .. table.concat(row, "   ")):gsub(" +$", "")
  end
  lines[#lines + 1] = total > most and ("    ... and %d more"):format(total - most) or nil
end

---@return string
function Story:latex()
  local parts = { "\\begin{enumerate}" }
  for _, section in ipairs(self.sections) do
    parts[#parts + 1] = ("\\item \\textbf{%s.}"):format(latex.prose(section.title))
    for _, block in ipairs(section.blocks) do
      parts[#parts + 1] = type(block) == "string" and latex.prose(block)
        or latex.tabular(util.map(block, function(row)
          return util.map(row, latex.prose)
        end))
    end
  end
  return table.concat(parts, "\n") .. "\n\\end{enumerate}"
end

---@param command string
---@return Result
function Story:result(command)
  local steps, parts = {}, {}
  for i, section in ipairs(self.sections) do
    local text = table.concat(section.lines, "\n")
    steps[i] = values.result({ "title", "text" }, { title = section.title, text = text })
    parts[i] = ("%d. %s\n%s"):format(i, section.title, (text:gsub("[^\n]+", INDENT .. "%0")))
  end
  return values.annotate(
    values.result({ "command", "steps" }, { command = command, steps = steps }),
    {
      for_people = function()
        return table.concat(parts, "\n\n")
      end,
      latex = function()
        return self:latex()
      end,
    }
  )
end

local ENDS_TRACE = setmetatable({}, { __close = core.trace_end })

---Runs the function while the algorithms of these topics record their steps.
---@param topics string[]
---@param body function
---@param ... any
---@return Trace, any what the function returns
function story.traced(topics, body, ...)
  local _ <close> = ENDS_TRACE
  core.trace_begin(table.unpack(topics))
  local value = body(...)
  local cells = core.trace_end()
  local trace = core.values({ name = "", storage = cells }, 1, #cells)
  trace.counts = table.remove(trace)
  return trace, value
end

---@param trace Step[]
---@param name string
---@return Step[]
function story.named(trace, name)
  local found = {}
  for _, step in ipairs(trace) do
    found[#found + 1] = step.step == name and step or nil
  end
  return found
end

---The same field, of which nothing is known yet; so every algorithm runs.
---@param K Field
---@return Field
function story.afresh(K)
  return field.from(K:poly())
end

---A sum, from its terms' coefficients and monomials.
---@param terms {[1]: Exact, [2]: string}[]
---@return string
function story.sum(terms)
  local parts = {}
  for _, term in ipairs(terms) do
    local sign, size = tostring(term[1]):match("(%-?)(.*)")
    local product = term[2] == "" and size or size == "1" and term[2] or size .. "*" .. term[2]
    local joint = #parts == 0 and sign or sign == "" and " + " or " - "
    parts[#parts + 1] = size ~= "0" and joint .. product or nil
  end
  return #parts > 0 and table.concat(parts) or "0"
end

---@param variable string
---@param exponent integer
---@return string
local function monomial(variable, exponent)
  return exponent == 0 and "" or util.power_text(variable, exponent)
end

---@param coefficients Exact[] constant first
---@param variable string
---@param second string|nil with a degree, it makes the polynomial a form
---@param degree integer|nil
---@return string
function story.polynomial(coefficients, variable, second, degree)
  local terms = {}
  for i = #coefficients, 1, -1 do
    local powers = { monomial(variable, i - 1), second and monomial(second, degree - i + 1) or "" }
    terms[#terms + 1] =
      { coefficients[i], (table.concat(powers, "*"):gsub("^%*", ""):gsub("%*$", "")) }
  end
  return story.sum(terms)
end

---@param K Field
---@param fractions string[] as a trace has them
---@return Element
function story.element(K, fractions)
  return K:element(util.map(fractions, core.read_number))
end

---@param K Field
---@param basis string[][]
---@return Ideal
function story.ideal(K, basis)
  return K:ideal(util.map(basis, function(fractions)
    return story.element(K, fractions)
  end))
end

---The algorithms work with the algebraic integer theta = a x, for the leading coefficient a.
---@param K Field
---@return Element theta, string its name, string its polynomial
function story.theta(K)
  local x, lead = K:gen(), 1
  for _, c in ipairs(x:minpoly():coefficients()) do
    c = core.multiply(c, lead)
    lead = math.type(c) == "integer" and lead or core.multiply(lead, c:denominator())
  end
  local variable = K:poly():variable()
  local name = lead == 1 and variable or variable == "t" and "u" or "t"
  return x * lead, name, (x * lead):minpoly():text(name)
end

---The polynomial of theta as a product modulo p.
---@param K Field
---@param p Exact
---@return string
function story.factored_mod(K, p)
  local name, factors = select(2, story.theta(K)), core.factor_mod(K, p)
  local texts = util.map(factors, function(factor)
    local text = story.polynomial(factor, name)
    return #factors == 1 and factor[0] == 1 and text or util.power_text(text, factor[0])
  end)
  table.sort(texts, function(a, b)
    return #a < #b or #a == #b and a < b
  end)
  return table.concat(texts, " * ")
end

---@param counts integer[] of the cycles of each length
---@return string such as 3+1+1
function story.cycle_type(counts)
  local lengths = {}
  for length = #counts, 1, -1 do
    for _ = 1, counts[length] do
      lengths[#lengths + 1] = length
    end
  end
  return table.concat(lengths, "+")
end

---@param list any[]
---@return string "a, b and c"
function story.listed(list)
  local texts = util.map(list, tostring)
  local last = table.remove(texts)
  return #texts > 0 and table.concat(texts, ", ") .. " and " .. last or last or "none"
end

---With no line break inside.
---@param value any
---@return string
function story.unbroken(value)
  local text = tostring(value)
  return #text <= WIDTH // 2 and (text:gsub(" ", "~")) or text
end

return story
