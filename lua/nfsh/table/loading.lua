-- Reads a table from a file.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local host = require "nfsh.value.host"
local labels = require "nfsh.query.labels"
local settings = require "nfsh.value.settings"
local tables = require "nfsh.table.tables"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"

local loading = {}

local MOST_NOTED_ROWS = 5

---Puts polynomials in the place of labels. A file that has other columns but no polynomials stays a
---plain table if a label cannot be resolved.
---@param frame Frame
---@param names string[]
---@param loaded table
---@return Frame
local function with_labels_resolved(frame, names, loaded)
  local literals = core.literals(frames.view(frame, "poly"), 1, frame.count)
  local texts, polys, kept = {}, core.new_cells(), {}
  for _, literal in ipairs(literals) do
    texts[#texts + 1] = literal:match('^"(.*)"$')
  end
  local resolve = labels.resolver(texts)
  for i, literal in ipairs(literals) do
    local label, is_resolved, K = literal:match('^"(.*)"$'), true, nil
    if label then
      is_resolved, K = errors.try(resolve, { text = label })
    end
    local fault = not is_resolved
      and ("%s: %s: %s"):format(loaded.name, label, errors.as_fault(K).message)
    if not fault then
      kept[#kept + 1] = i
    elseif loaded.skips then
      loaded.skipped = loaded.skipped + 1
      loaded.notes = loaded.notes
        .. (loaded.skipped <= MOST_NOTED_ROWS and "skipped " .. fault .. "\n" or "")
    elseif loaded.is_poly_added and #names > 2 then
      loaded.notes = loaded.notes .. fault .. "; 'skip' leaves such rows out\n"
      frame.columns[table.remove(names)] = nil
      return frame
    else
      errors.at(nil, fault)
    end
    polys:push(label and is_resolved and text.literal(K:poly()) or literal, "poly")
  end
  if loaded.is_poly_added then
    table.insert(names, names[1] == "label" and 2 or 1, table.remove(names))
  end
  frame.columns.poly = polys
  return #kept == frame.count and frame or frames.append(nil, frame, kept)
end

---@param loaded table what core.load gives
---@return FieldTable
function loading.table_of(loaded)
  local frame = loaded.rows and frames.of_rows(loaded.rows) or { columns = {}, made = {} }
  local names = loaded.rows and util.copy(frames.STORED) or {}
  frame.count = loaded.count
  for _, view in ipairs(loaded) do
    names[#names + 1], frame.columns[view.name] = view.name, view.storage
  end
  frame = loaded.has_labels and with_labels_resolved(frame, names, loaded) or frame
  for note in loaded.notes:gmatch("[^\n]+") do
    console.warn(note)
  end
  if loaded.skipped > 0 then
    console.warn(("%s: %s skipped"):format(loaded.name, util.counted(loaded.skipped, "bad row")))
  end
  return tables.of_frame(frame, names, loaded.record)
end

---@param path string "-" for standard input
---@param options {skip: boolean|nil}|nil
---@return FieldTable
function loading.load(path, options)
  if path == "-" and host.takes_commands_from_stdin then
    errors.at(nil, "standard input holds the commands; give those with -c, or name a file")
  end
  local skips = options and options.skip
  local loaded = core.load({ path }, settings.values.threads, skips)
  loaded.name, loaded.skips = path == "-" and "standard input" or path, skips
  local about = loaded.record and loaded.record:describe(1)
  if #loaded == 0 and not loaded.rows then
    errors.at(nil, loaded.name .. ": the table has no columns")
  elseif about and about.missing then
    local share = about.shards > 1 and ("shard %d/%d"):format(about.shard, about.shards)
    local extent = about.finished and "only " .. share or "an unfinished " .. (share or "run")
    console.warn(
      ("%s is partial: it holds %s of 'enumerate %s'"):format(path, extent, about.filters)
    )
  end
  return loading.table_of(loaded)
end

return loading
