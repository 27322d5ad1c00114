-- The figures of a table: its counts against the bound, a histogram, and one column against
-- another.
local condition = require "nfsh.table.condition"
local errors = require "nfsh.value.errors"
local frames = require "nfsh.table.frames"
local order = require "nfsh.value.order"
local tables = require "nfsh.table.tables"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local verbs = require "nfsh.table.verbs"

local plots = {}

local MOST_SERIES, MOST_STEPS, MOST_BARS = 20, 600, 200

---@class PlotOptions
---@field by Span|nil the column that parts the rows into series
---@field logx boolean|nil
---@field logy boolean|nil
---@field bins integer|nil

---@param value any
---@param place Span
---@return number|nil
local function float_of(value, place)
  if value == nil or type(value) == "number" then
    return value
  end
  local number = type(value) == "string" and value:find("^%-?[%d.]+$") and tonumber(value)
    or order.number(value)
  number = number
    or errors.at(
      place,
      ("%s must be a number to be plotted, not %s"):format(place.text, text.plain(value))
    )
  number = type(number) == "number" and number or number:tofloat()
  return math.abs(number) < 1e300 and number
    or errors.at(place, place.text .. " is too large to be plotted")
end

---The rows' values of some expressions, in a layer for each value of `by`.
---@param T FieldTable|Listing
---@param places Span[]
---@param options PlotOptions
---@return Layer[] layers, string[] notes
local function layers_of(T, places, options)
  local known, names, layers, by_value, left_out = tables.known_names(T), {}, {}, {}, 0
  local by, another = table.unpack(options.by and verbs.read_names(T, options.by) or {})
  if another then
    errors.at(options.by, "a plot is parted by one column only")
  end
  local formulas = util.map(places, function(place)
    local formula = condition.read_formula(place, known)
    names = util.joined(names, formula.names)
    return formula
  end)
  verbs.flow_with(T, util.joined(names, { by }))(function(frame)
    local keys, first, second =
      by and frames.values(frame, by) or {},
      formulas[1].on(frame),
      formulas[2] and formulas[2].on(frame)
    for i = 1, frame.count do
      local x, y = float_of(first(i), places[1]), not second and 1 or float_of(second(i), places[2])
      local key = type(keys[i]) == "table" and text.plain(keys[i])
        or keys[i] == nil and "-"
        or keys[i]
      if not by_value[key] then
        by_value[key] = {
          kind = "points",
          points = {},
          value = keys[i],
          name = by and by .. " = " .. text.plain(keys[i]),
        }
        layers[#layers + 1] = #layers < MOST_SERIES and by_value[key]
          or errors.at(
            options.by,
            ("%s has more than %d values, too many for a legend"):format(by, MOST_SERIES)
          )
      end
      if x and y and not (options.logx and x <= 0) and not (options.logy and y <= 0) then
        table.insert(by_value[key].points, { x, y })
      else
        left_out = left_out + 1
      end
    end
  end, { skips_polys = true })
  local note = "%s left out, for an empty cell or a value that has no logarithm"
  return order.sorted(layers, function(layer)
    return layer.value
  end),
    { left_out > 0 and note:format(util.counted(left_out, "row")) or nil }
end

---@param T FieldTable|Listing
---@param title string
---@return string
local function titled(T, title)
  local query = tables.query_of(T)
  return query and ("%s: %s"):format(title, query.filters) or title
end

---@param T FieldTable|Listing
---@param options PlotOptions
---@return Figure
function plots.counts(T, options)
  local layers, notes = layers_of(T, { { text = "abs(disc)" } }, options)
  local last = 1
  for _, layer in ipairs(layers) do
    layer.points = util.map(layer.points, function(point)
      last = math.max(last, point[1])
      return point[1]
    end)
  end
  for _, layer in ipairs(layers) do
    local sizes, points, count = layer.points, {}, 0
    table.sort(sizes)
    while count < #sizes do -- Small counts go step by step, and large ones in strides.
      local before = count
      count = math.min(count + math.max(math.min(#sizes // MOST_STEPS, count // 50), 1), #sizes)
      points[#points + 1] = count == before + 1
          and (before > 0 or not options.logy)
          and { sizes[count], before }
        or nil
      points[#points + 1] = { sizes[count], count }
    end
    points[#points + 1] = count > 0 and { last, count } or nil
    layer.kind, layer.points = "line", points
  end
  return {
    title = titled(T, "Fields up to a bound"),
    x = {
      label = "the bound X",
      is_log = options.logx,
      is_whole = true,
      low = not options.logx and 0 or nil,
    },
    y = { label = "fields with |disc| <= X", is_log = options.logy, is_whole = true },
    layers = layers,
    notes = notes,
  }
end

---@param T FieldTable|Listing
---@param x Span
---@param y Span
---@param options PlotOptions
---@return Figure
function plots.scatter(T, x, y, options)
  local layers, notes = layers_of(T, { x, y }, options)
  local axes = {
    { label = x.text, is_log = options.logx, is_whole = true },
    { label = y.text, is_log = options.logy, is_whole = true },
  }
  for _, layer in ipairs(layers) do
    for _, point in ipairs(layer.points) do
      axes[1].is_whole, axes[2].is_whole =
        axes[1].is_whole and point[1] % 1 == 0, axes[2].is_whole and point[2] % 1 == 0
    end
  end
  local title = titled(T, ("%s against %s"):format(y.text, x.text))
  return { title = title, x = axes[1], y = axes[2], layers = layers, notes = notes }
end

---@param counted FieldTable|Listing what histogram or count by gives
---@param label string|nil of what was counted, if its columns do not say
---@param options PlotOptions
---@param source FieldTable|Listing|nil
---@return Figure
function plots.bars(counted, label, options, source)
  local names, frame, points, left_out = tables.names(counted), tables.frame(counted), {}, 0
  local is_binned = names[1] == "bin_start" and names[2] == "bin_end"
  local keys, foot = table.move(names, 1, #names - 1, 1, {}), options.logy and 0.5 or 0
  local x = {
    label = label or is_binned and "value" or table.concat(keys, ", "),
    ticks = not is_binned and {} or nil,
  }
  if options.logx or options.by then
    errors.at(options.by, "bars take neither logx nor by")
  elseif not is_binned and frame.count > MOST_BARS then
    errors.at(
      nil,
      ("that would be %d bars; 'plot histogram' puts numbers into bins"):format(frame.count)
    )
  end
  for i = 1, frame.count do
    local row, left, right = frames.row(frame, i, names), i - 0.4, i + 0.4
    local count = float_of(row.count, { text = "count" })
    if is_binned then
      left = float_of(row.bin_start, { text = "bin_start" })
      right = float_of(row.bin_end, { text = "bin_end" })
    else
      local cells = util.map(keys, function(key)
        return text.plain(row[key])
      end)
      x.ticks[i] = { i, table.concat(cells, ",") }
    end
    if count and left and right then
      points[#points + 1], points[#points + 2] = { left, foot }, { right, math.max(count, foot) }
    else
      left_out = left_out + (math.tointeger(count or 1) or 1)
    end
  end
  local note = left_out > 0 and util.counted(left_out, "row") .. " left out, for an empty cell"
  return {
    title = titled(source or counted, "Rows by " .. x.label),
    x = x,
    y = { label = "count", is_log = options.logy, is_whole = true, low = foot },
    layers = { { kind = "bars", points = points } },
    notes = { note or nil },
  }
end

return plots
