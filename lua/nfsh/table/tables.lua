-- Tables. One is a source, which is a search or rows in memory, and the steps that follow it.
-- Nothing runs until rows are wanted, and then they flow through the steps a frame at a time. So
-- `count` and `head` can ask for less than all, and `export` needs no room for all.
local columns = require "nfsh.table.columns"
local frames = require "nfsh.table.frames"
local guard = require "nfsh.value.guard"
local host = require "nfsh.value.host"
local search = require "nfsh.query.search"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local tables = {}

---Has a length, gives a Field for each index, and serves as the iterator of a for loop. Without a
---column of polynomials it gives its rows instead.
---@class FieldTable
local FieldTable = { __name = "nfsh.fields" }

---What the end of a pipeline asks of its source.
---@class Demand
---@field rows integer|nil it may stop after about so many
---@field is_loop boolean|nil but more likely it goes to the end
---@field skips_polys boolean|nil it needs nothing that comes from the polynomials

---Returns true to stop. It must copy what it keeps.
---@alias FrameVisitor fun(frame: Frame): boolean|nil

---Visits at least one frame.
---@alias Flow fun(visit: FrameVisitor, demand: Demand)

---@class TableState
---@field names string[] the columns that it shows
---@field has_fields boolean
---@field frame Frame|nil all its rows, once they have been asked for
---@field flow Flow|nil until then
---@field feeder thread|nil the flow, while a loop or an index has taken only its first rows
---@field first Frame|nil those rows
---@field query Query|nil if it has just the rows of a search
---@field record (fun(): Record|nil)|nil of the search that it has all rows and columns of

---@type table<FieldTable, TableState>
local states = setmetatable({}, { __mode = "k" })

---The row of each value that a loop was given.
---@type table<any, integer>
local positions = setmetatable({}, { __mode = "k" })

local MOST_SLICE_ROWS = 1 << 14

---@param state TableState
---@return FieldTable
local function new_table(state)
  local result = setmetatable({}, FieldTable)
  states[result] = state
  return result
end

---Passes frames on in slices: first the rows that are wanted, and then each a quarter as long as
---all before, so that little is computed in vain.
---@param visit FrameVisitor
---@param wanted integer|nil
---@return fun(frame: Frame): integer|nil gives the rows of the frame that were used, if it is over
local function in_slices(visit, wanted)
  local passed = 0
  return function(frame)
    local used = 0
    repeat
      local size = not wanted and frame.count
        or math.min(passed < wanted and wanted - passed or passed // 4 + 1, MOST_SLICE_ROWS)
      size = wanted == 0 and 0 or math.min(size, frame.count - used)
      local slice = size == frame.count and frame
        or frames.append(nil, frame, used + 1, used + size)
      used, passed = used + size, passed + size
      if visit(slice) then
        return used
      end
    until used == frame.count
    return nil
  end
end

---@param query Query
---@return FieldTable
function tables.of_query(query)
  local state = { names = frames.STORED, has_fields = true, query = query }
  function state.flow(visit, demand)
    local pass_on = in_slices(visit, demand.rows)
    search.stream(query, demand, function(rows)
      return pass_on(frames.of_rows(rows))
    end)
  end
  local T = new_table(state)
  function state.record()
    if query.save then
      tables.frame(T)
    end
    return search.record(query)
  end
  return T
end

---@param frame Frame
---@param names string[]
---@param record Record|nil
---@return FieldTable
function tables.of_frame(frame, names, record)
  return new_table {
    names = names,
    has_fields = frame.columns.poly ~= nil,
    frame = frame,
    record = function()
      return record
    end,
  }
end

---A table of fields whose rows a function makes.
---@param flow Flow
---@param names string[]
---@return FieldTable
function tables.of_flow(flow, names)
  return new_table { names = names, has_fields = true, flow = flow }
end

---@param T FieldTable|Listing
---@return TableState
local function state_of(T)
  return states[T]
    or {
      names = T.columns,
      has_fields = frames.has_fields(T),
      frame = frames.of_listing(T),
    }
end

---@param T FieldTable|Listing
---@param visit FrameVisitor
---@param demand Demand|nil
function tables.each_frame(T, visit, demand)
  local state = state_of(T)
  if state.frame then
    in_slices(visit, demand and demand.rows)(state.frame)
  else
    state.flow(visit, demand or {})
  end
end

---Runs the flow until the table has so many rows, or all.
---@param state TableState
---@param count integer
---@return Frame
local function feed(state, count)
  state.feeder = state.feeder
    or host.watch(coroutine.create(function()
      state.first = nil
      state.flow(function(frame)
        state.first = frames.append(state.first, frame, 1, frame.count)
        coroutine.yield()
      end, { rows = 1, is_loop = true })
    end))
  local feeder = state.feeder
  while not state.frame and (not state.first or state.first.count < count) do
    state.feeder = nil -- after an error it starts afresh
    local ok, raised = coroutine.resume(feeder)
    if not ok then
      state.first = nil
      coroutine.close(feeder)
      error(raised, 0)
    end
    state.feeder = feeder
    if coroutine.status(feeder) == "dead" then
      state.frame, state.first, state.feeder, state.flow = state.first, nil, nil, nil
    end
  end
  return state.frame or state.first
end

---All its rows, which it then keeps.
---@param T FieldTable|Listing
---@return Frame
function tables.frame(T)
  local state = state_of(T)
  if state.feeder and not (state.query and state.query.unbounded) then
    feed(state, math.maxinteger)
  elseif not state.frame and state.query then
    state.frame = frames.of_rows(search.rows(state.query))
  elseif not state.frame then
    local whole
    state.flow(function(frame)
      whole = frames.append(whole, frame, 1, frame.count)
    end, {})
    state.frame = whole
  end
  state.flow = nil
  return state.frame
end

---A table whose rows come from those of another. One of a listing is a listing, and made at once.
---@param T FieldTable|Listing
---@param names string[]
---@param flow Flow
---@param keeps_record boolean|nil it has the same rows in the same order, and no column less
---@return FieldTable|Listing
function tables.derived(T, names, flow, keeps_record)
  local state = state_of(T)
  local result = new_table {
    names = names,
    has_fields = state.has_fields,
    flow = flow,
    record = keeps_record and state.record or nil,
  }
  return states[T] and result or frames.to_listing(tables.frame(result), names)
end

---@param T FieldTable|Listing
---@return string[] the columns that it shows
function tables.names(T)
  return states[T] and states[T].names or T.columns
end

---@param T FieldTable|Listing
---@return boolean
function tables.has_fields(T)
  return states[T] and states[T].has_fields or not states[T] and frames.has_fields(T)
end

---@param T FieldTable|Listing
---@return string[] those, and the ones that can be computed
function tables.known_names(T)
  return util.joined(tables.names(T), tables.has_fields(T) and columns.names() or {})
end

---@param T FieldTable|Listing
---@return Query|nil
function tables.query_of(T)
  return states[T] and states[T].query
end

---The search, if its rows are still to be found.
---@param T FieldTable|Listing
---@return Query|nil
function tables.pending_query(T)
  return states[T] and not states[T].frame and states[T].query or nil
end

---@param T FieldTable|Listing
---@return Record|nil
function tables.record(T)
  return states[T] and states[T].record and states[T].record() or nil
end

---@param T FieldTable
---@return integer
function FieldTable.__len(T)
  return tables.frame(T).count
end

---@param T FieldTable
---@param index any
---@return Frame|nil one that has that row, integer|nil
local function frame_with(T, index)
  index = type(index) == "number" and math.tointeger(index)
  local frame = index and index >= 1 and (states[T].frame or feed(states[T], index))
  return frame and index <= frame.count and frame or nil, index
end

---The cells of a row by column.
---@param T FieldTable
---@param index integer
---@return table<string, any>|nil
local function row_of(T, index)
  local frame, i = frame_with(T, index)
  return frame and frames.row(frame, i, states[T].names)
end

local methods = { row = row_of }
guard.methods("Table", methods, guard.of_kind("fields"))

---@param T FieldTable
---@param index any
---@return any
function FieldTable.__index(T, index)
  local state = states[T]
  if type(index) == "string" then
    return index == "columns" and util.copy(state.names) or methods[index]
  end
  local frame, i = frame_with(T, index)
  return frame
    and (state.has_fields and frames.field(frame, i) or values.result(state.names, row_of(T, i)))
end

---@param T FieldTable
---@param _ nil
---@param previous any
---@return any
function FieldTable.__call(T, _, previous)
  local index = previous and positions[previous] + 1 or 1
  local K = T[index]
  if K then
    positions[K] = index
  end
  return K
end

---@param T FieldTable
---@return string
function FieldTable.__tostring(T)
  return "a table of " .. util.counted(#T, states[T].has_fields and "field" or "row")
end

guard.operators("Table", FieldTable)
FieldTable.__pairs = ipairs

return tables
