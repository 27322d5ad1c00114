-- Draws a figure in characters. Lines and single series use Braille dots where the locale has them,
-- and each further series a mark of its own, so that nothing depends on colour.
local console = require "nfsh.value.console"
local figure = require "nfsh.teach.plot.figure"
local host = require "nfsh.value.host"
local util = require "nfsh.value.util"

local MARKS = { "*", "o", "+", "x", "#", "@", "%", "&", "=", "$" }
local COLOURS = { "blue", "red", "green", "yellow", "magenta", "cyan" }
local DOT_BITS = { [0] = { [0] = 0x01, 0x02, 0x04, 0x40 }, { [0] = 0x08, 0x10, 0x20, 0x80 } }
local MOST_WIDTH, MOST_HEIGHT, CELL_ASPECT = 100, 26, 0.5

---@class Canvas
---@field width integer
---@field height integer
---@field cells table<integer, {text: string|nil, dots: integer|nil, colour: string|nil}>
---@field has_dots boolean
local Canvas = {}
Canvas.__index = Canvas

---@return boolean
local function has_unicode()
  for _, name in ipairs { "LC_ALL", "LC_CTYPE", "LANG" } do
    if (os.getenv(name) or "") ~= "" then
      return os.getenv(name):lower():find("utf%-?8") ~= nil
    end
  end
  return false
end

---@param x number
---@param y number shares of the axes
---@return integer|nil the cell, integer|nil its dot
function Canvas:locate(x, y)
  if x < -1e-9 or x > 1 + 1e-9 or y < -1e-9 or y > 1 + 1e-9 then
    return nil
  end
  local column = math.floor(x * (2 * self.width - 1) + 0.5)
  local row = math.floor((1 - y) * (4 * self.height - 1) + 0.5)
  return row // 4 * self.width + column // 2, DOT_BITS[column % 2][row % 4]
end

---@param x number
---@param y number
---@param mark string|nil nil for a dot
---@param colour string|nil
function Canvas:put(x, y, mark, colour)
  local place, dot = self:locate(x, y)
  local cell = place and self.cells[place] or {}
  if place and (mark or not cell.text) then
    self.cells[place] = { text = mark, dots = (cell.dots or 0) | dot, colour = colour }
  end
end

---@param from Point
---@param to Point
---@param mark string|nil
---@param colour string|nil
function Canvas:line(from, to, mark, colour)
  local dx, dy = to[1] - from[1], to[2] - from[2]
  local steps = math.min(
    math.ceil(math.max(2 * self.width * math.abs(dx), 4 * self.height * math.abs(dy), 1)),
    2000
  )
  for k = 0, steps do
    self:put(from[1] + dx * k / steps, from[2] + dy * k / steps, mark, colour)
  end
end

---@param point Point
---@param text string centred there
function Canvas:write(point, text)
  local place = self:locate(point[1], point[2])
  local column = place
    and math.max(math.min(place % self.width - #text // 2, self.width - #text), 0)
  for k = 1, place and math.min(#text, self.width) or 0 do
    self.cells[place - place % self.width + column + k - 1] =
      { text = text:sub(k, k), colour = "bold" }
  end
end

---@param row integer from 0
---@return string
function Canvas:row_text(row)
  local parts = {}
  for column = 0, self.width - 1 do
    local cell = self.cells[row * self.width + column]
    local text = not cell and " "
      or cell.text
      or self.has_dots and utf8.char(0x2800 + cell.dots)
      or "."
    parts[column + 1] = cell and cell.colour and console.styled("stdout", cell.colour, text) or text
  end
  return (table.concat(parts):gsub(" +$", ""))
end

---@param canvas Canvas
---@param layer Layer
---@param points Point[] as shares
---@param mark string|nil
---@param colour string
local function draw(canvas, layer, points, mark, colour)
  local is_paired = layer.kind == "edges" or layer.kind == "bars"
  for i = 1, #points, is_paired and 2 or 1 do
    local point, following =
      points[i], points[i + 1] or layer.kind == "region" and points[1] or points[i]
    if layer.kind == "bars" then
      local gap, column = 0.5 / canvas.width, 1 / canvas.width
      local right = math.max(
        following[1] - (following[1] - point[1] > 3 * column and column or 0) - gap,
        point[1] + gap
      )
      for x = point[1] + gap, following[2] > point[2] and right or -1, gap do
        canvas:line(
          { x, math.max(point[2], 0) },
          { x, following[2] },
          canvas.has_dots and "\u{2588}" or "#",
          colour
        )
      end
    elseif layer.kind == "points" then
      canvas:put(point[1], point[2], mark, colour)
    else
      canvas:line(point, following, mark, colour)
    end
  end
  for i, label in ipairs(layer.labels or {}) do
    canvas:write(points[i], label)
  end
end

---@param F Figure
---@param canvas Canvas
---@param x Scale
---@param y Scale
---@return string[] the legend's entries
local function draw_layers(F, canvas, x, y)
  local legend, marked, series = {}, 0, 0
  for _, layer in ipairs(F.layers) do
    series = series + ((layer.kind == "points" or layer.kind == "line") and 1 or 0)
  end
  for k, layer in ipairs(F.layers) do
    local is_series = layer.kind == "points" or layer.kind == "line"
    local takes_mark = is_series
      and (series > 1 or not canvas.has_dots or layer.kind == "points" and #layer.points < 300)
    marked = marked + (takes_mark and 1 or 0)
    local mark, colour =
      takes_mark and MARKS[(marked - 1) % #MARKS + 1] or nil, COLOURS[(k - 1) % #COLOURS + 1]
    draw(
      canvas,
      layer,
      util.map(layer.points, function(point)
        return { x:share(point[1]), y:share(point[2]) }
      end),
      mark,
      colour
    )
    local sign =
      console.styled("stdout", colour, mark or canvas.has_dots and "\u{2812}\u{2812}" or "..")
    legend[#legend + 1] = layer.name and sign .. " " .. layer.name or nil
  end
  return legend
end

---@param ticks {[1]: number, [2]: string}[]
---@param canvas Canvas
---@param signs string[] the axis, and a tick on it
---@return string axis, string labels
local function x_axis(ticks, canvas, signs)
  local axis, labels = {}, ""
  for column = 1, canvas.width do
    axis[column] = signs[1]
  end
  for _, tick in ipairs(ticks) do
    local column = (canvas:locate(tick[1], 1) or 0) + 1
    local start = math.max(column - util.width(tick[2]) // 2, 0)
    axis[column] = signs[2]
    if labels == "" or start > util.width(labels) then
      labels = util.pad(labels, -start) .. tick[2]
    end
  end
  return table.concat(axis), labels
end

---@param F Figure
---@return string
return function(F)
  local rows, columns = host.terminal("stdout")
  local height = math.max(math.min((rows or 28) - 8 - #(F.notes or {}) // 3, MOST_HEIGHT), 10)
  local width = math.max(math.min(columns or 80, MOST_WIDTH) - 12, 24)
  width = F.is_square and math.min(width, math.floor(1.3 * height / CELL_ASPECT)) or width
  local canvas =
    setmetatable({ width = width, height = height, cells = {}, has_dots = has_unicode() }, Canvas)
  local x, y = figure.scales(F, width * CELL_ASPECT / height)
  local legend, labels, margin = draw_layers(F, canvas, x, y), {}, 1
  local signs = canvas.has_dots and { "\u{2500}", "\u{252C}", "\u{2502}", "\u{2524}", "\u{2514}" }
    or { "-", "+", "|", "+", "+" }
  for _, tick in ipairs(y:ticks(height // 3)) do
    labels[(canvas:locate(0, tick[1]) or -width) // width], margin =
      tick[2], math.max(margin, #tick[2])
  end
  local lines = { console.styled("stdout", "bold", F.title), F.y.label }
  for row = 0, height - 1 do
    lines[#lines + 1] = util.pad(labels[row] or "", margin)
      .. " "
      .. signs[labels[row] and 4 or 3]
      .. canvas:row_text(row)
  end
  local axis, numbers = x_axis(x:ticks(width // 10), canvas, signs)
  local indent = (" "):rep(margin + 1)
  lines[#lines + 1] = indent .. signs[5] .. axis
  lines[#lines + 1] = numbers ~= "" and indent .. numbers or nil
  lines[#lines + 1] = F.x.label ~= ""
      and indent .. util.pad(F.x.label, (width + util.width(F.x.label)) // 2)
    or nil
  local room = 0
  for _, entry in ipairs(legend) do
    local needed = util.width((entry:gsub("\27%[[%d;]*m", ""))) + 3
    if needed > room then
      lines[#lines + 1], room = indent .. entry, width + 4 - needed
    else
      lines[#lines], room = lines[#lines] .. "   " .. entry, room - needed
    end
  end
  return table.concat(table.move(F.notes or {}, 1, #(F.notes or {}), #lines + 1, lines), "\n")
end
