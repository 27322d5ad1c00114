-- Reads a table from a file.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local settings = require "nfsh.value.settings"
local tables = require "nfsh.table.tables"
local util = require "nfsh.value.util"

local loading = {}

---@param loaded table what core.load gives
---@return FieldTable
function loading.table_of(loaded)
  local frame = loaded.rows and frames.of_rows(loaded.rows) or { columns = {}, made = {} }
  local names = loaded.rows and util.copy(frames.STORED) or {}
  frame.count = loaded.count
  for _, view in ipairs(loaded) do
    names[#names + 1], frame.columns[view.name] = view.name, view.storage
  end
  for note in loaded.notes:gmatch("[^\n]+") do
    console.warn(note)
  end
  return tables.of_frame(frame, names, loaded.record)
end

---@param path string
---@return FieldTable
function loading.load(path)
  local loaded = core.load({ path }, settings.values.threads)
  local about = loaded.record and loaded.record:describe(1)
  if #loaded == 0 and not loaded.rows then
    errors.at(nil, path .. ": the table has no columns")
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
