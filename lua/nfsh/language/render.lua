-- Prints a command's value in the chosen format.
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local formats = require "nfsh.table.formats"
local frames = require "nfsh.table.frames"
local handout = require "nfsh.language.handout"
local host = require "nfsh.value.host"
local notation = require "nfsh.math.notation"
local radicals = require "nfsh.math.radicals"
local settings = require "nfsh.value.settings"
local tables = require "nfsh.table.tables"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local render = {}

local GAP = "  "
local SCREEN_MARGIN = 6 -- lines for the command, the header, the gap, the summary and the prompt
local FEWEST_ROWS, MOST_ROWS = 4, 40
local ROWS_PER_MEASURE = 1 << 16

---The runs of rows to show: all of them, or in a terminal the head and the tail.
---@param count integer
---@param whole boolean|nil
---@return integer[][]
local function visible_spans(count, whole)
  local height, most = host.terminal("stdout"), settings.values.rows
  if height and most == "auto" then
    most = math.min(math.max(height - SCREEN_MARGIN, FEWEST_ROWS), MOST_ROWS)
  end
  if whole or not height or most == "all" or count <= most then
    return { { 1, count } }
  end
  return { { 1, (most + 1) // 2 }, { count - most // 2 + 1, count } }
end

---People see a value in its own variable, and an ideal in round brackets.
---@param value any
---@return string
local function literal_for_people(value)
  local kind = values.kind(value)
  if kind == "numeral" then
    return tostring(value)
  end
  return text.literal(
    (value == nil or kind == "number" or kind == "exact" or kind == "real") and value
      or text.plain(value)
  )
end

---@param frame Frame
---@param names string[]
---@param spans integer[][]
---@return View[] with a title, a prefix, and a width as in util.pad
local function laid_out(frame, names, spans)
  local views = {}
  for k, name in ipairs(names) do
    local view = frames.view(frame, name, literal_for_people)
    view.title, view.prefix = formats.text_cell(name, "table"), k > 1 and GAP or ""
    local width = util.width(view.title)
    for _, span in ipairs(spans) do
      for first = span[1], span[2], ROWS_PER_MEASURE do
        width =
          math.max(width, core.width(view, first, math.min(first + ROWS_PER_MEASURE - 1, span[2])))
      end
    end
    views[k], view.width = view, formats.is_numeric(view, frame.count) and width or -width
  end
  return views
end

---@param views View[]
---@param spans integer[][]
local function write_grid(views, spans)
  local titles = {}
  views[#views].width = math.max(views[#views].width, 0)
  for k, view in ipairs(views) do
    titles[k] = util.pad(view.title, view.width)
  end
  console.write(console.styled("stdout", "bold", (table.concat(titles, GAP):gsub(" +$", ""))), "\n")
  formats.write_rows(console.write, views, spans[1], "table", "\n")
  if spans[2] then
    local hint = ("... %s; see them with '| all', '| head N' or 'set rows all'"):format(
      util.counted(spans[2][1] - spans[1][2] - 1, "more row")
    )
    console.write(console.styled("stdout", "faint", hint), "\n")
    formats.write_rows(console.write, views, spans[2], "table", "\n")
  end
end

---A line for each part; a list too long for one line gets a line for each item.
---@param result table
---@param keys any[]
local function write_parts(result, keys)
  local width, screen = 0, select(2, host.terminal("stdout")) or 100
  for _, key in ipairs(keys) do
    width = math.max(width, util.width(tostring(key)))
  end
  for _, key in ipairs(keys) do
    local value = result[key]
    local shown = text.plain(value)
    if
      width + #GAP + util.width(shown) > screen
      and values.kind(value) == "table"
      and #value > 1
    then
      shown = "["
        .. table.concat(util.map(value, text.plain), ",\n " .. (" "):rep(width) .. GAP)
        .. "]"
    end
    console.write(
      console.styled("stdout", "bold", util.pad(tostring(key), -width)),
      GAP,
      shown,
      "\n"
    )
  end
end

local MOST_RECORDS = 10

---A few rows that would not fit the terminal's width are easier to read as records.
---@param views View[]
---@param count integer
---@return boolean
local function reads_better_as_records(views, count)
  local screen, width = select(2, host.terminal("stdout")), -#GAP
  for _, view in ipairs(views) do
    width = width + #GAP + math.abs(view.width)
  end
  return screen ~= nil and 0 < count and count <= MOST_RECORDS and width > screen
end

---@param T FieldTable|Listing
---@param whole boolean|nil
local function write_table(T, whole)
  local frame, names = tables.frame(T), tables.names(T)
  local spans = visible_spans(frame.count, whole)
  local views = laid_out(frame, names, spans)
  if not reads_better_as_records(views, frame.count) then
    write_grid(views, spans)
    return
  end
  for i = 1, frame.count do
    local row = {}
    for _, view in ipairs(views) do
      local cell = { name = view.name, storage = view.storage, prefix = "" }
      local own = frame.columns[view.name]
      row[view.title] = type(own) == "table" and own[i]
        or core.lines({ cell }, i, i, 1, "table", "")
    end
    console.write(i > 1 and "\n" or "")
    write_parts(
      row,
      util.map(views, function(view)
        return view.title
      end)
    )
  end
end

---A number in radicals is a polynomial in the generator of a field that the user never named.
---@param value any
---@param name string
local function write_for_programs(value, name)
  local is_table, K = values.is_table(value), values.field_of(value)
  if K and radicals.is_tower(K) then
    value = values.result({ name, "field" }, { [name] = value, field = K })
  end
  local T = is_table and value or formats.as_listing(value, name)
  local writer =
    formats.writer(settings.values.format, tables.names(T), console.write, not is_table)
  writer.add(tables.frame(T))
  writer.finish()
end

---@param value any
---@param whole boolean|nil
local function write_for_people(value, whole)
  local is_table = values.is_table(value)
  local layout = (values.shape(value) or {}).for_people
  value = layout and layout(value) or values.as_shown(value)
  local keys = not is_table and type(value) == "table" and text.keys(value)
  if is_table then
    write_table(value, whole)
    local footer = (values.shape(value) or {}).footer
    console.write(footer and footer .. "\n" or "")
  elseif keys then
    write_parts(value, keys)
  else
    console.write(text.plain(value), "\n")
  end
end

---@param value any
---@param name string the key for a value that has no parts
---@param whole boolean|nil show every row, even in a terminal
function render.show(value, name, whole)
  local format = settings.values.format
  local page = format == "latex" and notation.during(handout.text, value)
  if format == "table" then
    notation.during(write_for_people, value, whole)
  elseif page then
    console.write(page, "\n")
  else
    write_for_programs(value, name)
  end
end

return render
