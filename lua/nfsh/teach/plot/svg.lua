-- Draws a figure as SVG.
local figure = require "nfsh.teach.plot.figure"
local util = require "nfsh.value.util"

-- The palette of Okabe and Ito, which people with a colour deficiency can tell apart.
local COLOURS = { "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000" }
local DASHES = { "none", "7 4", "2 3" }
local LEFT, TOP, WIDTH, HEIGHT, BELOW, LINE, LETTER = 80, 50, 600, 420, 60, 18, 7.2

---@param text string
---@return string
local function escaped(text)
  text = utf8.len(text) and text or text:gsub("[\128-\255]", "?")
  return (
    text
      :gsub('[%c<>&"]', { ["<"] = "&lt;", [">"] = "&gt;", ["&"] = "&amp;", ['"'] = "&quot;" })
      :gsub("%c", " ")
  )
end

---@param x number
---@param y number
---@param text string
---@param more string further attributes
---@return string
local function text_at(x, y, text, more)
  return ('<text x="%.1f" y="%.1f" %s>%s</text>'):format(x, y, more, escaped(text))
end

---@param points Point[] in pixels
---@param is_paired boolean|nil
---@return string without the points that no eye could tell from the last
local function path_of(points, is_paired)
  local parts, last = {}, nil
  for i, point in ipairs(points) do
    local place = ("%.1f %.1f"):format(point[1], point[2])
    parts[#parts + 1] = (is_paired or place ~= last)
        and ((i == 1 or is_paired and i % 2 == 1) and "M" or "L") .. place
      or nil
    last = place
  end
  return table.concat(parts)
end

---@param layer Layer
---@param points Point[] in pixels
---@param colour string
---@return string
local function marks_of(layer, points, colour)
  local parts, seen = {}, {}
  local radius = #points > 5000 and 1 or #points > 400 and 1.8 or 3.2
  for i, point in ipairs(points) do
    local label, key = layer.labels and layer.labels[i], ("%.0f %.0f"):format(point[1], point[2])
    if label then
      local box =
        '<rect x="%.1f" y="%.1f" width="%.1f" height="20" rx="6" fill="white" stroke="%s"/>'
      local width = LETTER * util.width(label) + 12
      parts[#parts + 1] = box:format(point[1] - width / 2, point[2] - 10, width, colour)
        .. text_at(point[1], point[2] + 4, label, 'text-anchor="middle" fill="black"')
    elseif not seen[key] then
      parts[#parts + 1], seen[key] =
        ('<circle cx="%.1f" cy="%.1f" r="%s"/>'):format(point[1], point[2], radius), true
    end
  end
  return ('<g fill="%s">\n%s\n</g>'):format(colour, table.concat(parts, "\n"))
end

---@param layer Layer
---@param points Point[] in pixels
---@param k integer its number
---@return string
local function shape_of(layer, points, k)
  local colour, dashes = COLOURS[(k - 1) % #COLOURS + 1], DASHES[(k - 1) // #COLOURS % #DASHES + 1]
  if layer.kind == "points" then
    return marks_of(layer, points, colour)
  elseif layer.kind == "bars" then
    local bars = {}
    for i = 1, #points, 2 do
      local foot, top = points[i], points[i + 1]
      bars[#bars + 1] = ("M%.1f %.1fV%.1fH%.1fV%.1fZ"):format(
        foot[1],
        foot[2],
        top[2],
        top[1],
        foot[2]
      )
    end
    return ('<path d="%s" fill="%s" stroke="white" stroke-width="%s"/>'):format(
      table.concat(bars),
      colour,
      #points > 200 and 0 or 1
    )
  elseif layer.kind == "region" then
    return ('<path d="%sZ" fill="%s" fill-opacity="0.15" stroke="%s"/>'):format(
      path_of(points),
      colour,
      colour
    )
  end
  local line = '<path d="%s" fill="none" stroke="%s" stroke-width="%s" stroke-dasharray="%s"/>'
  return line:format(
    path_of(points, layer.kind == "edges"),
    colour,
    layer.kind == "line" and 2 or 1,
    dashes
  )
end

---@param parts string[]
---@param F Figure
---@param x Scale
---@param y Scale
local function add_axes(parts, F, x, y)
  local grid, bottom = '<path d="M%.1f %.1f%s" stroke="#ddd"/>', TOP + HEIGHT
  local ticks, longest = x:ticks(8), 0
  for _, tick in ipairs(ticks) do
    longest = math.max(longest, util.width(tick[2]))
  end
  for i, tick in ipairs(ticks) do
    local at = LEFT + WIDTH * tick[1]
    parts[#parts + 1] = not F.x.ticks and grid:format(at, TOP, "v" .. HEIGHT) or nil
    if (i - 1) % math.ceil(#ticks * (longest + 1) * LETTER / WIDTH) == 0 then
      parts[#parts + 1] = text_at(at, bottom + 18, tick[2], 'text-anchor="middle"')
    end
  end
  for _, tick in ipairs(y:ticks(8)) do
    local at = bottom - HEIGHT * tick[1]
    parts[#parts + 1] = grid:format(LEFT, at, "h" .. WIDTH)
      .. text_at(LEFT - 7, at + 4, tick[2], 'text-anchor="end"')
  end
  parts[#parts + 1] = ('<path d="M%d %dh%dv%dh-%dZ" fill="none" stroke="#444"/>'):format(
    LEFT,
    TOP,
    WIDTH,
    HEIGHT,
    WIDTH
  )
  parts[#parts + 1] =
    text_at(LEFT + WIDTH / 2, bottom + 42, F.x.label, 'text-anchor="middle" font-size="14"')
  parts[#parts + 1] = text_at(
    -TOP - HEIGHT / 2,
    20,
    F.y.label,
    'text-anchor="middle" font-size="14" transform="rotate(-90)"'
  )
  parts[#parts + 1] = text_at(LEFT, 30, F.title, 'font-size="16" font-weight="bold"')
end

---A layer's look, at the legend's size.
---@type table<string, Point[]>
local SAMPLES = {
  points = { { 9, 0 } },
  line = { { 0, 0 }, { 18, 0 } },
  edges = { { 0, 0 }, { 18, 0 } },
  bars = { { 3, 6 }, { 15, -6 } },
  region = { { 3, 6 }, { 15, 6 }, { 15, -6 }, { 3, -6 } },
}

---@param F Figure
---@return string
return function(F)
  local x, y = figure.scales(F, WIDTH / HEIGHT)
  local parts, legend, right = {}, {}, LEFT + WIDTH + 16
  local width = math.max(right + 10, LEFT + 9.6 * util.width(F.title))
  add_axes(parts, F, x, y)
  parts[#parts + 1] = '<g clip-path="url(#data)">'
  for k, layer in ipairs(F.layers) do
    parts[#parts + 1] = shape_of(
      layer,
      util.map(layer.points, function(point)
        return { LEFT + WIDTH * x:share(point[1]), TOP + HEIGHT * (1 - y:share(point[2])) }
      end),
      k
    )
    if layer.name then
      local level = TOP + 8 + LINE * #legend
      legend[#legend + 1] = shape_of(
        { kind = layer.kind },
        util.map(SAMPLES[layer.kind], function(point)
          return { right + point[1], level + point[2] }
        end),
        k
      ) .. text_at(right + 26, level + 4, layer.name, "")
      width = math.max(width, right + 36 + LETTER * util.width(layer.name))
    end
  end
  parts[#parts + 1] = "</g>\n" .. table.concat(legend, "\n")
  for i, note in ipairs(F.notes or {}) do
    parts[#parts + 1] =
      text_at(LEFT, TOP + HEIGHT + BELOW + LINE * (i - 0.5), note, 'xml:space="preserve"')
    width = math.max(width, LEFT + 10 + LETTER * util.width(note))
  end
  local height = math.max(TOP + HEIGHT + BELOW + LINE * #(F.notes or {}), TOP + LINE * #legend) + 4
  local head = '<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%d" '
    .. 'viewBox="0 0 %.0f %d" font-family="sans-serif" font-size="12">\n<title>%s</title>\n'
    .. '<rect width="100%%" height="100%%" fill="white"/>\n'
    .. '<clipPath id="data"><path d="M%d %dh%dv%dh-%dZ"/></clipPath>\n'
  return head:format(
    width,
    height,
    width,
    height,
    escaped(F.title),
    LEFT,
    TOP,
    WIDTH,
    HEIGHT,
    WIDTH
  ) .. table.concat(parts, "\n") .. "\n</svg>\n"
end
