-- The LMFDB's labels of fields, such as 4.4.725.1. A search finds the field that one names.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local search = require "nfsh.query.search"
local util = require "nfsh.value.util"

local labels = {}

---By degree, the largest |disc| for which the search behind a label takes a minute or so at most.
local QUICK_LABEL_DISC = { math.maxinteger, 1e16, 1e10, 1e7, 1e7, 1e8, 1e9, 2e9, 1e10 }
local QUICK_COMPLEX_LABEL_DISC = { [5] = 1e6, [6] = 2e6, [7] = 3e6, [8] = 3e6, [9] = 1e7 }

---@param span Span
---@param degree integer
---@param r1 integer
---@param size number
---@return Rows
local function fields_of_label(span, degree, r1, size)
  if degree < 1 or r1 > degree or (degree - r1) % 2 ~= 0 then
    errors.at(span, ("no such field: none of degree %d has %d real places"):format(degree, r1))
  end
  local limit = (r1 < degree and QUICK_COMPLEX_LABEL_DISC or {})[degree] or QUICK_LABEL_DISC[degree]
  if size > (limit or 0) then
    local reach = limit and ("here up to |disc| = %.0e"):format(limit):gsub("%+0?", "")
      or ("up to degree %d"):format(#QUICK_LABEL_DISC)
    errors.at(span, ("labels are resolved by a search, %s; give a polynomial"):format(reach))
  end
  local range = { degree = degree, min_disc = size, max_disc = size, subfields = {} }
  range.signatures, range.groups = 1 << (degree - r1) // 2, math.maxinteger
  range.max_disc = math.min(size, core.disc_limit(range))
  return search.rows { ranges = { range } }
end

---@param span Span such as 4.4.725.1
---@return Field
local function resolve_label(span)
  local parts = util.map({ span.text:match("^(%d+)%.(%d+)%.(%d+)%.(%d+)$") }, tonumber)
  if math.max(parts[1], parts[2], parts[4]) > 1e9 then
    errors.at(span, "no such field: a label is degree.real places.|disc|.index")
  end
  local rows = fields_of_label(span, parts[1], parts[2], parts[3])
  local shared = ("degree %d, %s and |disc| %d"):format(
    parts[1],
    util.counted(parts[2], "real place"),
    parts[3]
  )
  local polys = {}
  for i = 1, #rows do
    polys[i] = tostring(rows:field(i))
  end
  if #rows == 0 then
    errors.at(span, "no such field: none has " .. shared)
  elseif #rows > 1 then
    local message = "%s share this discriminant (%s), and a label's last index follows no rule; "
      .. "give one of: %s"
    errors.at(span, message:format(util.counted(#rows, "field"), shared, table.concat(polys, ", ")))
  elseif parts[4] ~= 1 then
    errors.at(span, ("no such field: only %s has %s, and its index is 1"):format(polys[1], shared))
  end
  return rows:field(1)
end

---@param span Span
---@return Field|nil nil if the text does not look like a label
function labels.read(span)
  if span.text:find("^%d+%.%d+%.%d+%.?$") then
    errors.at(span, "incomplete label: it has four parts, as in 4.4.725.1", #span.text + 1)
  end
  return span.text:find("^%d+%.%d+%.%d+%.%d+$") and resolve_label(span) or nil
end

return labels
