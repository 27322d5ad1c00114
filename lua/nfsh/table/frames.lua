-- A frame is some rows of a table, held by column.
local core = require "nfsh.core"
local field = require "nfsh.math.field"
local invariants = require "nfsh.table.invariants"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local frames = {}

---The rows of a search serve six columns, and cells one. A Lua list holds values as they are.
---@alias Storage Rows|Cells|any[]

---@class Frame
---@field count integer
---@field columns table<string|table, Storage> perhaps more than its table shows
---@field made table<string, ClassOptions> how each built-in column was computed, if it was

---What the core takes; see src/bind/table.h.
---@class View
---@field name string
---@field storage Rows|Cells

frames.STORED = { "poly", "degree", "r1", "r2", "disc", "galois" }

---The key of the column that has a listing's own rows.
local ORIGINALS = {}

---The column poly of each listing that `select` has left without it.
---@type table<Listing, Storage>
local hidden_polys = setmetatable({}, { __mode = "k" })

---@param listing Listing
---@return boolean
function frames.has_fields(listing)
  return hidden_polys[listing] ~= nil or util.contains(listing.columns, "poly")
end

---@param rows Rows
---@return Frame
function frames.of_rows(rows)
  local frame = { count = #rows, columns = {}, made = {} }
  for _, name in ipairs(frames.STORED) do
    frame.columns[name], frame.made[name] = rows, {}
  end
  return frame
end

---@param listing Listing
---@return Frame
function frames.of_listing(listing)
  local frame = { count = #listing, columns = { [ORIGINALS] = listing }, made = {} }
  frame.columns.poly = hidden_polys[listing]
  for _, name in ipairs(listing.columns) do
    local list = {}
    for i, row in ipairs(listing) do
      list[i] = row[name]
    end
    frame.columns[name] = list
  end
  return frame
end

---A frame with the same storage, to which columns can be added.
---@param frame Frame
---@return Frame
function frames.copy(frame)
  return { count = frame.count, columns = util.copy(frame.columns), made = util.copy(frame.made) }
end

---@param storage Storage
---@return Storage
local function empty_like(storage)
  local kind = values.kind(storage)
  return kind == "rows" and core.new_rows() or kind == "cells" and core.new_cells() or {}
end

---Appends rows to a frame with the same columns; or to nil, for a new frame.
---@param target Frame|nil
---@param source Frame
---@param first integer|integer[] with `last`, a span; else the rows' numbers
---@param last integer|nil
---@return Frame
function frames.append(target, source, first, last)
  target = target or { count = 0, columns = {}, made = source.made }
  local copies = {}
  for key, storage in pairs(source.columns) do
    local copy = copies[storage] or target.columns[key] or empty_like(storage)
    if not copies[storage] and type(storage) == "userdata" then
      copy[last and "append_span" or "append"](copy, storage, first, last)
    elseif not copies[storage] then
      for k = 1, last and last - first + 1 or #first do
        copy[target.count + k] = storage[last and first + k - 1 or first[k]]
      end
    end
    target.columns[key], copies[storage] = copy, copy
  end
  target.count = target.count + (last and last - first + 1 or #first)
  return target
end

---@param frame Frame
---@param name string
---@param encode (fun(value: any, name: string): string)|nil gives the literal of a Lua value
---@return View
function frames.view(frame, name, encode)
  local storage = frame.columns[name]
  if type(storage) == "table" then
    local list = storage
    storage = core.new_cells()
    for i = 1, frame.count do
      storage:push((encode or text.literal)(list[i], name), encode and "" or name)
    end
  end
  return { name = name, storage = storage }
end

---A column as plain data, from index 1: a formula is a string, and an ideal a list.
---@param frame Frame
---@param name string
---@return any[] with holes for the empty cells
function frames.values(frame, name)
  return core.values(frames.view(frame, name), 1, frame.count)
end

---For each row a text that is equal just where these columns are.
---@param frame Frame
---@param names string[]
---@return string[]
function frames.keys(frame, names)
  local keys
  for _, name in ipairs(names) do
    local literals = core.literals(frames.view(frame, name), 1, frame.count)
    for i, key in ipairs(keys or {}) do
      literals[i] = key .. "\0" .. literals[i]
    end
    keys = literals
  end
  return keys
end

---@param frame Frame
---@param name string
---@param i integer
---@return any as in frames.values, unless the storage is a list
local function plain_cell(frame, name, i)
  local storage = frame.columns[name]
  if type(storage) == "table" then
    return storage[i]
  end
  return core.values({ name = name, storage = storage }, i, i)[1]
end

---@param frame Frame
---@param i integer
---@return Field
function frames.field(frame, i)
  local storage = frame.columns.poly
  return values.kind(storage) == "rows" and storage:field(i)
    or field.from(plain_cell(frame, "poly", i))
end

---Some cells of a row. A cell keeps only the text of an element or an ideal, so one that was
---computed here is computed again.
---@param frame Frame
---@param i integer
---@param names string[]
---@return table<string, any>
function frames.row(frame, i, names)
  local row, again = {}, {}
  for _, name in ipairs(names) do
    local options = frame.made[name]
    row[name] = plain_cell(frame, name, i)
    if options and row[name] ~= nil and invariants.holds_objects[name] then
      again[options] = again[options] or {}
      table.insert(again[options], name)
    end
  end
  for options, group in pairs(again) do
    for name, value in pairs((invariants.of(frames.field(frame, i), group, options))) do
      row[name] = value
    end
  end
  return row
end

---A row that stood for a field or an ideal in its listing still does.
---@param frame Frame
---@param names string[]
---@return Listing
function frames.to_listing(frame, names)
  local rows = {}
  for i = 1, frame.count do
    local shape = values.shape(frame.columns[ORIGINALS][i])
    rows[i] = frames.row(frame, i, names)
    if shape then
      values.annotate(values.result(names, rows[i], shape.field), { operand = shape.operand })
    end
  end
  hidden_polys[rows] = not util.contains(names, "poly") and frame.columns.poly or nil
  return values.listing(util.copy(names), rows)
end

return frames
