-- Computes columns for a frame: the built-in ones on all threads, and those that scripts add.
local classes = require "nfsh.math.classes"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local equality = require "nfsh.table.equality"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local imaginary = require "nfsh.table.imaginary"
local invariants = require "nfsh.table.invariants"
local reals = require "nfsh.table.reals"
local settings = require "nfsh.value.settings"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"

local columns = {}

local BATCH_ROWS = 4096
local ENDS_PROGRESS = setmetatable({}, { __close = core.progress_end })

---@type table<string, fun(K: Field): any>
local added = {}

---A line on each of those.
---@type table<string, string>
columns.help = {}

---@type Workers|nil
local workers

---@param name string
---@param compute fun(K: Field): any
---@param help string|nil
function columns.add(name, compute, help)
  if name == "poly" or invariants.is_released(name) then
    error(("'%s' is a built-in column; choose another name"):format(name), 0)
  end
  added[name], columns.help[name] = compute, help or "a column that a script added"
end

---@return string[] all that a table of fields can have
function columns.names()
  return util.joined({ "poly" }, invariants.names, util.sorted_keys(added))
end

---@param name string
---@return string
local function folded(name)
  return (name:lower():gsub("[^%w\128-\255]+", "_"):gsub("^_", ""):gsub("_$", ""))
end

---The column that a word means. A file's "My notes" is my_notes too.
---@param word string
---@param known string[]
---@return string|nil
function columns.find(word, known)
  if util.contains(known, word) then
    return word
  end
  for _, name in ipairs(known) do
    if folded(name) == folded(word) then
      return name
    end
  end
  return nil
end

---@param word Span
---@param known string[]
---@return string
function columns.resolve(word, known)
  local hint = errors.suggestion(word.text, known)
    or #known > 12 and "; 'help columns' lists those that can be computed"
  return columns.find(word.text, known)
    or hint and errors.at(word, ("unknown column '%s'%s"):format(word.text, hint))
    or errors.unknown(word, "column", known)
end

---@param frame Frame
---@param i integer
---@param message any
local function report_failure(frame, i, message)
  console.warn(("%s: %s"):format(frames.row(frame, i, { "poly" }).poly, message))
end

---@param frame Frame
---@param name string
local function compute_added(frame, name)
  local list = {}
  for i = 1, frame.count do
    local ok, value = errors.try(added[name], frames.field(frame, i))
    if ok then
      list[i] = value
    else
      report_failure(frame, i, value)
    end
    core.progress("computing " .. name, i / frame.count)
  end
  frame.columns[name] = list
end

---@param frame Frame
---@param names string[]
---@param options ClassOptions
local function compute_built_in(frame, names, options)
  local polys, targets = frames.view(frame, "poly"), {}
  local request = invariants.request(names, options)
  local activity, threads = "computing " .. names[1], settings.values.threads
  for k, name in ipairs(names) do
    targets[k] = { name = name, storage = core.new_cells() }
  end
  workers = workers or core.new_workers()
  for first = 1, frame.count, BATCH_ROWS do
    local last = math.min(first + BATCH_ROWS - 1, frame.count)
    local failures = workers:compute(polys, first, last, threads, request, activity, targets)
    for _, i in ipairs(util.sorted_keys(failures)) do
      report_failure(frame, i, failures[i])
    end
  end
  for _, target in ipairs(targets) do
    frame.columns[target.name], frame.made[target.name] = target.storage, options
  end
end

---@param frame Frame
---@param name string
---@param options ClassOptions
---@return boolean
local function is_current(frame, name, options)
  local made = frame.made[name]
  return name == "poly"
    or made ~= nil
      and (not invariants.takes_options(name) or invariants.request({}, made) == invariants.request(
        {},
        options
      ))
end

---The columns of the frame that a label such as `proof` describes.
---@param frame Frame
---@param label string
---@return string[]
local function described_by(frame, label)
  local names = {}
  for _, name in ipairs(invariants.names) do
    if frame.columns[name] and name ~= label and invariants.label_of(name) == label then
      names[#names + 1] = name
    end
  end
  return names
end

---Whether the label and all that it describes come from one computation, or all from one file.
---@param frame Frame
---@param label string
---@return boolean
local function fits_its_cells(frame, label)
  local fits = frame.columns[label] ~= nil
  for _, name in ipairs(described_by(frame, label)) do
    fits = fits and frame.made[name] == frame.made[label]
  end
  return fits
end

---The options for computing cells again, so that they lose neither digits nor a proof.
---@param frame Frame
---@param names string[] those cells
---@param given ClassOptions
---@return ClassOptions
local function keeping_quality(frame, names, given)
  local options = util.copy(given)
  for _, name in ipairs(names) do
    local made = frame.made[name] or {}
    options.proof = options.proof or made.proof == "unconditional" and made.proof or nil
    if name == "regulator" and not given.digits then
      options.digits = made.digits
      for _, cell in pairs(not frame.made[name] and frames.values(frame, name) or {}) do
        local digits = reals.significant_digits(tostring(cell))
        options.digits = digits > (options.digits or classes.DIGITS) and digits or options.digits
      end
    end
  end
  return options
end

---Warns of each cell that came from a file and differs from the one computed now.
---@param before Frame
---@param after Frame
---@param name string
local function report_corrections(before, after, name)
  local computed = frames.values(after, name)
  local claims = frames.values(before, name)
  for i = 1, before.count do
    local claim, value = claims[i], computed[i]
    local agrees = claim == nil
      or value == nil
      or equality.holds(
        reals.enclosure(claim) or equality.abelian_invariants(claim),
        reals.enclosure(value) or value,
        false
      )
    if not agrees then
      local message = "the table had %s %s, but it is %s"
      report_failure(after, i, message:format(name, text.plain(claim), text.plain(value)))
    end
  end
end

---The frame with these columns. A row that fails is reported, and has empty cells. Where a label
---such as `proof` is shown, all the cells that it describes are computed with it.
---@param frame Frame
---@param names string[]
---@param given ClassOptions|nil with these, cells from a file or other options are replaced
---@param shown string[] the columns that the table shows already
---@return Frame
---@return integer how many rows rest on GRH and show no proof
function columns.compute(frame, names, given, shown)
  if not frame.columns.poly then -- without fields, a column such as degree stays as it is
    return frame, 0
  end
  local result, built_in, options = frames.copy(frame), {}, given or {}
  local _ <close> = ENDS_PROGRESS
  core.progress_begin()
  for _, name in ipairs(names) do
    local is_due = not frame.columns[name] or given and not is_current(frame, name, given)
    if invariants.label_of(name) == name then -- without options, it describes the cells as they are
      is_due = not fits_its_cells(frame, name) or is_due and (next(options) or not frame.made[name])
    end
    if is_due and added[name] then
      compute_added(result, name)
    elseif is_due and invariants.has(name) then
      built_in[#built_in + 1] = name
    end
  end
  local hides_proof = false
  for _, name in ipairs(built_in) do
    local label = invariants.label_of(name)
    if util.contains(names, label) or util.contains(shown, label) then
      local described = described_by(frame, label)
      built_in = util.joined(built_in, described, { label })
      options = keeping_quality(frame, described, options)
    else
      hides_proof = hides_proof or label == "proof"
    end
  end
  if #built_in > 0 then
    local wanted = util.joined(built_in, { hides_proof and "proof" or nil })
    imaginary.compute(result, wanted, options, compute_built_in)
  end
  for _, name in ipairs(built_in) do
    if frame.columns[name] and not frame.made[name] and invariants.is_unique(name) then
      report_corrections(frame, result, name)
    end
  end
  local assumed = 0
  for _, proof in pairs(hides_proof and frames.values(result, "proof") or {}) do
    assumed = assumed + (proof == "GRH" and 1 or 0)
  end
  return result, assumed
end

return columns
