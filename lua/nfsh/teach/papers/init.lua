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
local Report = {}
Report.__index = Report

local UNEXPLAINED = "unexplained"

---@param table_name string
---@param row any
---@param published any
---@param computed any
---@param reason string|(fun(): string|nil)|nil why they may differ; a function first checks that
function Report:add(table_name, row, published, computed, reason)
  local agrees = tostring(published) == tostring(computed)
  reason = not agrees
      and (type(reason) == "function" and (reason() or UNEXPLAINED) or reason or UNEXPLAINED)
    or nil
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
---@param options {quick: boolean|nil, full: boolean|nil}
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
  local paper, report = paper_of(name_meant(word)), setmetatable({ rows = {} }, Report)
  local is_quick = paper.left_out ~= nil and (options.quick or paper.is_long and not options.full)
    or false
  paper.compare(report, is_quick)
  local listing =
    values.listing({ "table", "row", "published", "computed", "agrees", "reason" }, report.rows)
  return values.annotate_listing(listing, {
    for_people = with_footnotes,
    citation = paper.citation,
    left_out = is_quick and paper.left_out,
  })
end

---@param listing Listing
---@return string|nil
function papers.summary(listing)
  local shape, agreeing = values.shape(listing), 0
  for _, row in ipairs(listing) do
    agreeing = agreeing + (row.agrees and 1 or 0)
  end
  local left_out = shape
    and shape.left_out
    and ("; this quick form leaves out %s, which 'full' adds"):format(shape.left_out)
  return shape
    and ("%d of %s agree%s"):format(agreeing, util.counted(#listing, "figure"), left_out or "")
end

return papers
