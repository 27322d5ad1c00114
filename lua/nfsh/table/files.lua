-- Writes tables to files, and merges stores.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local formats = require "nfsh.table.formats"
local frames = require "nfsh.table.frames"
local loading = require "nfsh.table.loading"
local search = require "nfsh.query.search"
local settings = require "nfsh.value.settings"
local tables = require "nfsh.table.tables"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local files = {}

files.FORMATS = { "csv", "tsv", "json", "gp", "sage", "magma", "latex", "sqlite" }

-- stylua: ignore
local BY_ENDING = {
  csv = "csv", tsv = "tsv", tab = "tsv", jsonl = "json", json = "json", ndjson = "json", gp = "gp",
  sage = "sage", m = "magma", mag = "magma", magma = "magma", tex = "latex", latex = "latex",
  db = "sqlite", sqlite = "sqlite", sqlite3 = "sqlite",
}

---@param path string
---@param asked string|nil
---@return string
local function format_for(path, asked)
  local name, is_packed = path:lower():gsub("%.gz$", "")
  local format = asked
    or BY_ENDING[name:match("%.(%w+)$")]
    or settings.values.format ~= "table" and settings.values.format
  if not format then
    local message = "the name %s gives no format; end it in .csv, .tsv, .jsonl, .gp, .sage, .m, "
      .. ".tex or .db, or add one as in format=csv"
    errors.at(nil, message:format(path))
  elseif format == "sqlite" and is_packed > 0 then
    errors.at(nil, "a store cannot be packed by gzip, since SQLite reads it in place")
  end
  return format
end

---@param T FieldTable|Listing
---@param path string
---@param options {format: string|nil, force: boolean|nil} see src/table/replacement.h
---@return Result
function files.export(T, path, options)
  local format, names, count = format_for(path, options.format), tables.names(T), 0
  local query = tables.query_of(T)
  if query and query.save == path and format ~= "sqlite" then
    errors.at(nil, path .. " is where the search is saved; choose another name")
  end
  console.flush() -- the file may be standard output
  local output <close> = format == "sqlite"
      and core.open_store(path, names, tables.record(T), options.force)
    or core.open_text(path, options.force)
  local writer = format ~= "sqlite"
    and formats.writer(format, names, function(text)
      output:write(text)
    end)
  tables.each_frame(T, function(frame)
    count = count + frame.count
    if writer then
      writer.add(frame)
    else
      output:add(util.map(names, function(name)
        return frames.view(frame, name)
      end))
    end
  end)
  if writer then
    writer.finish()
  end
  local warning = output:commit()
  if warning then
    console.warn(warning)
  end
  return values.result({ "file", "format", "rows" }, { file = path, format = format, rows = count })
end

---A pattern stands for the files that match it, and a folder for its stores.
---@param patterns string[]
---@return string[]
local function expanded(patterns)
  local paths = {}
  for _, pattern in ipairs(patterns) do
    local exact = core.glob(util.glob_escaped(pattern))
    local found = exact[1] and exact or core.glob(pattern)
    if #found == 1 and found[1]:find("/$") then
      pattern = found[1] .. "*.db"
      found = core.glob(util.glob_escaped(found[1]) .. "*.db")
    end
    table.move(found, 1, #found, #paths + 1, paths)
    if #found == 0 then
      errors.at(nil, ("no file is named %s"):format(pattern))
    end
  end
  return paths
end

---@param patterns string[]
---@param options {partial: boolean|nil, save: string|nil, force: boolean|nil}
---@return FieldTable
function files.merge(patterns, options)
  local loaded = core.merge(expanded(patterns), settings.values.threads)
  local about = loaded.record:describe(loaded.shards)
  local gaps = about.missing
    and ("'enumerate %s' lacks these units:%s"):format(about.filters, about.missing)
  if gaps and not options.partial then
    errors.at(nil, gaps .. "\nfinish them and merge again, or add 'partial' to take what there is")
  elseif gaps then
    console.warn("the table is partial, since " .. gaps)
  end
  local T = loading.table_of(loaded)
  if options.save then
    files.export(T, options.save, { format = "sqlite", force = options.force })
  end
  return T
end

---@param T FieldTable
---@return string what the shell says of a table that it has read
function files.summary(T)
  local record, has_fields = tables.record(T), util.contains(tables.names(T), "poly")
  local about = record and record:describe(1)
  local claim = about
    and not about.missing
    and "; "
      .. search.claim(
        search.definition_uses_preprint(about.definition),
        (" for '%s'"):format(about.filters)
      )
  return util.counted(#T, has_fields and "field" or "row")
    .. " read"
    .. (claim or has_fields and "" or "; no column is named poly, so they are not fields")
end

return files
