-- reproduce: each paper's module has its published figures, and computes the same again.
local errors = require "nfsh.value.errors"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local papers = {}

papers.NAMES =
  { "buchmann-ford", "buchmann-pohst-schmettow", "voight", "berge-martinet-olivier", "gaal-nyul" }

---@class Paper
---@field citation string
---@field is_long boolean|nil it is quick unless the user insists
---@field left_out string|nil by the quick form
---@field compare fun(report: Report, is_quick: boolean)

---@class Report
---@field rows table<string, any>[]
---@field unexplained integer the rows that have neither the published nor the corrected value
---@field proof "refereed"|nil the filter for its searches
---@field caveat string|nil on what the figures rest on
local Report = {}
Report.__index = Report

---A published figure that is known to be wrong.
---@class Correction
---@field value any the right one; nil if there is no such figure
---@field reason string|(fun(): string|nil) a function first checks it

local UNEXPLAINED = "This is unexplained, so suspect a fault in nfsh: the figure should be %s."

---The paper is blamed only for a difference that is known, down to its value.
---@param table_name string
---@param row any
---@param published any
---@param computed any
---@param correction Correction|nil
function Report:add(table_name, row, published, computed, correction)
  local agrees, expected = tostring(published) == tostring(computed), published
  local reason = nil
  if correction then
    expected, reason = correction.value, correction.reason
    if type(reason) == "function" then
      reason = reason()
    end
  end
  if tostring(computed) ~= tostring(expected) or correction and not reason then
    reason = UNEXPLAINED:format(expected or "absent")
    self.unexplained = self.unexplained + 1
  end
  table.insert(self.rows, {
    table = table_name,
    row = tostring(row),
    published = published,
    computed = computed,
    agrees = agrees,
    reason = reason,
  })
end

---@param name string
---@return Paper
local function paper_of(name)
  return require("nfsh.teach.papers." .. name:gsub("-", "_"))
end

---Each reason is printed once, under the table.
---@param listing Listing
---@return Listing
local function with_footnotes(listing)
  local rows, reasons, shape = {}, {}, values.shape(listing)
  for i, row in ipairs(listing) do
    reasons = util.joined(reasons, { row.reason })
    rows[i] = util.copy(row)
    rows[i].table = i > 1 and row.table == listing[i - 1].table and "" or row.table
    rows[i][""] = ""
    for k, reason in ipairs(reasons) do
      rows[i][""] = reason == row.reason and ("differs [%d]"):format(k) or rows[i][""]
    end
  end
  local notes = { "", shape.citation }
  for k, reason in ipairs(reasons) do
    notes[#notes + 1] = ("[%d] "):format(k) .. table.concat(util.wrapped(reason, 75), "\n    ")
  end
  return values.annotate_listing(
    values.listing({ "table", "row", "published", "computed", "" }, rows),
    { footer = table.concat(notes, "\n") }
  )
end

---@param word Span
---@return string
local function name_meant(word)
  local wanted, found = word.text:lower():gsub("é", "e"):gsub("á", "a"):gsub("[^%a]+", "-"), {}
  for _, name in ipairs(papers.NAMES) do
    local initials = name:gsub("(%a)%a*%-?", "%1")
    found[#found + 1] = (
      wanted == initials or ("-" .. name .. "-"):find("-" .. wanted .. "-", 1, true)
    )
        and name
      or nil
  end
  if #found > 1 then
    errors.at(word, ("this could be %s"):format(table.concat(found, " or ")))
  end
  return found[1] or errors.unknown(word, "paper", papers.NAMES)
end

---@param word Span|nil
---@param options {quick: boolean|nil, full: boolean|nil, proof: string|nil}
---@return Listing
function papers.run(word, options)
  if not word then
    return values.listing(
      { "paper", "citation" },
      util.map(papers.NAMES, function(name)
        return { paper = name, citation = paper_of(name).citation }
      end)
    )
  elseif options.quick and options.full then
    errors.at(word, "choose quick or full")
  end
  local paper = paper_of(name_meant(word))
  local report = setmetatable({ rows = {}, unexplained = 0, proof = options.proof }, Report)
  local is_quick = paper.left_out ~= nil and (options.quick or paper.is_long and not options.full)
    or false
  paper.compare(report, is_quick)
  local listing =
    values.listing({ "table", "row", "published", "computed", "agrees", "reason" }, report.rows)
  return values.annotate_listing(listing, {
    for_people = with_footnotes,
    citation = paper.citation,
    left_out = is_quick and paper.left_out,
    unexplained = report.unexplained,
    caveat = report.caveat,
  })
end

---@param listing Listing
---@return string|nil
function papers.summary(listing)
  local shape, agreeing = values.shape(listing), 0
  for _, row in ipairs(listing) do
    agreeing = agreeing + (row.agrees and 1 or 0)
  end
  if not shape then
    return nil
  end
  local parts = { ("%d of %s agree"):format(agreeing, util.counted(#listing, "figure")) }
  if (shape.unexplained or 0) > 0 then
    parts[#parts + 1] = ("%d unexplained, so suspect a fault in nfsh"):format(shape.unexplained)
  end
  parts[#parts + 1] = shape.left_out
      and ("this quick form leaves out %s, which 'full' adds"):format(shape.left_out)
    or nil
  parts[#parts + 1] = shape.caveat
  return table.concat(parts, "; ")
end

return papers
