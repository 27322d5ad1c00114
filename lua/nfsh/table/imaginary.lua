-- The columns of class groups for the imaginary quadratic fields of a frame, which the core
-- computes for all of them together. The cells are those that each field would give by itself.
local core = require "nfsh.core"
local frames = require "nfsh.table.frames"
local invariants = require "nfsh.table.invariants"
local settings = require "nfsh.value.settings"

local imaginary = {}

---Adds built-in columns to a frame, one field at a time.
---@alias ColumnRoute fun(frame: Frame, names: string[], options: ClassOptions)

---What `batch:cells` takes for each column. Without a real place the narrow group is the class
---group.
---@type table<string, string[]>
local CONTENTS = {
  class_number = { "class_number" },
  narrow_class_number = { "class_number" },
  class_group = { "class_group" },
  narrow_class_group = { "class_group" },
  torsion = { "torsion" },
  regulator = { "constant", "`1`" },
  units = { "constant", "[]" },
  signs = { "constant", "[]" },
  proof = { "constant", '"unconditional"' },
}

---With proof=grh a row claims no more than was asked for, as on the other route.
local ASSUMED_PROOF = { "constant", '"GRH"' }

---Whether some name is for a batch, and none needs each field's own class group anyway.
---@param names string[]
---@return boolean
local function suits_a_batch(names)
  local suits = false
  for _, name in ipairs(names) do
    if invariants.takes_options(name) and not CONTENTS[name] then
      return false
    end
    suits = suits or CONTENTS[name] ~= nil
  end
  return suits
end

---@param frame Frame all its rows are in the batch
---@param batch userdata
---@param names string[]
---@param options ClassOptions
---@param by_field ColumnRoute
local function compute_batch(frame, batch, names, options, by_field)
  local rest = {}
  for _, name in ipairs(names) do
    local content = name == "proof" and options.proof == "grh" and ASSUMED_PROOF or CONTENTS[name]
    if content then
      frame.columns[name] = batch:cells(settings.values.threads, table.unpack(content))
      frame.made[name] = options
    else
      rest[#rest + 1] = name
    end
  end
  if #rest > 0 then
    by_field(frame, rest, options)
  end
end

---@param count integer
---@param others integer[] some of so many rows, ascending
---@return integer[] the remaining rows
---@return integer[] where each row stands, if those come first and the others after them
local function split(count, others)
  local remaining, places, passed = {}, {}, 0
  for i = 1, count do
    if others[passed + 1] == i then
      passed = passed + 1
      places[i] = count - #others + passed
    else
      remaining[i - passed], places[i] = i, i - passed
    end
  end
  return remaining, places
end

---Adds built-in columns to a frame. What a batch cannot give is left to `by_field`, and so is all
---if the options name a method.
---@param frame Frame
---@param names string[]
---@param options ClassOptions
---@param by_field ColumnRoute
function imaginary.compute(frame, names, options, by_field)
  local batch, others
  if not options.method and suits_a_batch(names) then
    batch, others = core.imaginary_batch(frames.view(frame, "poly"))
  end
  if not batch then
    return by_field(frame, names, options)
  elseif #others == 0 then
    return compute_batch(frame, batch, names, options, by_field)
  end
  local polys = { count = frame.count, columns = { poly = frame.columns.poly }, made = {} }
  local members, places = split(frame.count, others)
  local inside, outside = frames.append(nil, polys, members), frames.append(nil, polys, others)
  compute_batch(inside, batch, names, options, by_field)
  by_field(outside, names, options)
  for _, name in ipairs(names) do
    local merged = core.new_cells()
    inside.columns[name]:append_span(outside.columns[name], 1, outside.count)
    merged:append(inside.columns[name], places)
    frame.columns[name], frame.made[name] = merged, options
  end
end

return imaginary
