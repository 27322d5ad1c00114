-- The figures of one field: its integers, its units and its subfields, each as a lattice.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local product = require "nfsh.math.product"
local util = require "nfsh.value.util"

local plots = {}

local REACH, MOST_SUBFIELDS = 3, 80

---@param a Element
---@return Point[] its real conjugates and one of each complex pair, as real and imaginary parts
local function places_of(a)
  local r1, places = a:field():signature(), {}
  for i, z in ipairs(core.conjugates(a, 20)) do
    places[#places + 1] = (i <= r1 or (i - r1) % 2 == 1) and { tonumber(z.re), tonumber(z.im) }
      or nil
  end
  return places
end

---Gauss's reduction, so that the cell that is drawn is a compact one. Each point is taken afresh
---from its element, since floats lose the difference of two long vectors.
---@param elements Element[] a basis, which is changed in place
---@param point_of fun(a: Element): Point
---@return Point[]
local function reduce(elements, point_of)
  while true do
    local u, v = point_of(elements[1]), point_of(elements[2])
    local uu = u[1] ^ 2 + u[2] ^ 2
    local ratio = (u[1] * v[1] + u[2] * v[2]) / uu
    if ratio ~= ratio or math.abs(ratio) == math.huge then
      errors.at(nil, "this polynomial's roots are too large to draw; 'reduce' gives a smaller one")
    end
    elements[2] = elements[2] - math.floor(ratio + 0.5) * elements[1]
    v = point_of(elements[2])
    if v[1] ^ 2 + v[2] ^ 2 < uu * (1 - 1e-9) then
      elements[1], elements[2] = elements[2], elements[1]
    elseif math.abs(ratio) < 1e6 then -- else its rounding may have left a multiple
      return { u, v }
    end
  end
end

---@param basis Point[] reduced
---@param name string
---@param names string[] of the two vectors
---@param cell string
---@return Layer[] layers, number how far they reach
local function lattice_layers(basis, name, names, cell)
  local u, v, points = basis[1], basis[2], {}
  local short, long = math.sqrt(u[1] ^ 2 + u[2] ^ 2), math.sqrt(v[1] ^ 2 + v[2] ^ 2)
  local reach = math.max(REACH * short, 1.7 * long)
  local count = math.min(math.ceil(3 * reach / short), 400)
  for j = -3 * REACH, 3 * REACH do
    for i = -count, count do
      local x, y = i * u[1] + j * v[1], i * u[2] + j * v[2]
      points[#points + 1] = math.abs(x) <= 1.45 * reach and math.abs(y) <= reach and { x, y } or nil
    end
  end
  return {
    { kind = "points", name = name, points = points },
    { kind = "region", name = cell, points = { { 0, 0 }, u, { u[1] + v[1], u[2] + v[2] }, v } },
    { kind = "points", name = names[1], points = { u } },
    { kind = "points", name = names[2], points = { v } },
  },
    reach
end

---@param F Figure
---@param reach number
---@return Figure
local function centred(F, reach)
  F.is_square, F.x.low, F.x.high, F.y.low, F.y.high = true, -reach, reach, -reach, reach
  return F
end

---@param K Field
---@param ideal Ideal|nil
---@return Figure
function plots.lattice(K, ideal)
  if K:degree() ~= 2 then
    errors.at(
      nil,
      ("only a quadratic field's lattice lies in the plane, and this has degree %d"):format(
        K:degree()
      )
    )
  elseif
    ideal and (ideal:norm() > 1e9 or ideal:norm() < 1e-9)
    or K:disc() > 1e12
    or K:disc() < -1e12
  then
    errors.at(nil, "this lattice is too large or too thin to draw")
  end
  local is_real, elements = K:disc() > 0, (ideal or K:ideal(1)):basis()
  local basis = reduce(elements, function(a)
    local places = places_of(a)
    return is_real and { places[2][1], places[1][1] } or places[1]
  end)
  local area = math.abs(basis[1][1] * basis[2][2] - basis[1][2] * basis[2][1])
  local name = ideal and "the ideal " .. ideal or "the integers"
  local layers, reach =
    lattice_layers(basis, name, util.map(elements, tostring), ("a cell, of area %.4g"):format(area))
  return centred({
    title = "The Minkowski lattice of " .. K,
    x = { label = is_real and "the first real embedding" or "the real part" },
    y = { label = is_real and "the second real embedding" or "the imaginary part" },
    layers = layers,
  }, reach)
end

---@param unit Element|Product
---@return number[] log |unit| at each place, doubled at a complex one
local function logs_of(unit)
  local r1, logs = unit:field():signature(), {}
  local parts, powers = product.parts(unit)
  for i, part in ipairs(parts) do
    local power = tonumber(tostring(powers[i])) + 0.0
    -- A conjugate can be as small as the others are large, and the inverse's text shows how large.
    local conjugates =
      core.conjugates(part, math.min(20 + #tostring(part) + #tostring(1 / part), core.max_digits))
    for place = 1, (#conjugates + r1) // 2 do
      local z, sizes = conjugates[place <= r1 and place or 2 * place - r1], {}
      for k, decimal in ipairs { z.re, z.im } do
        local whole, fraction = decimal:match("(%d+)%.?(%d*)")
        local zeros, digits = (whole .. fraction):match("^(0*)(%d*)")
        sizes[k] = digits == "" and -math.huge
          or math.log(tonumber("0." .. digits:sub(1, 17))) + (#whole - #zeros) * math.log(10)
      end
      local most = math.max(sizes[1], sizes[2])
      local log = most + math.log(1 + math.exp(2 * (math.min(sizes[1], sizes[2]) - most))) / 2
      logs[place] = (logs[place] or 0) + power * (place <= r1 and 1 or 2) * log
    end
  end
  return logs
end

---@param K Field
---@return Figure
function plots.units(K)
  local r1, r2 = K:signature()
  local rank = r1 + r2 - 1
  if rank < 1 or rank > 2 then
    errors.at(nil, ("the units have rank %d, and only ranks 1 and 2 can be drawn"):format(rank))
  end
  local result = K:units()
  local basis, notes = util.map(result.units, logs_of), {}
  for i, unit in ipairs(result.units) do
    notes[i] = ("u%d = %s"):format(
      i,
      #tostring(unit) <= 70 and unit or "the unit that 'units' gives"
    )
  end
  notes[#notes + 1] = ("regulator %s%s"):format(
    result.regulator:sub(1, 12),
    result.proof == "GRH" and ", if GRH holds" or ""
  )
  local layers, reach
  if rank == 2 then
    -- In the plane where the logarithms add up to 0, and in true shape.
    basis = util.map(basis, function(l)
      return { (l[1] - l[2]) / math.sqrt(2), (l[1] + l[2] - 2 * l[3]) / math.sqrt(6) }
    end)
    layers, reach = lattice_layers(basis, "the units", { "u1", "u2" }, "a cell, of area sqrt(3) R")
  else
    layers, reach =
      {
        { kind = "points", name = "the units", points = {} },
        { kind = "points", name = "u1", points = basis },
      }, (REACH + 0.5) * math.abs(basis[1][1])
    for k = -REACH, REACH do
      table.insert(layers[1].points, { k * basis[1][1], k * basis[1][2] })
    end
  end
  notes[#notes + 1] = "Li is log |u| at the place i, and twice that at a complex place"
  return centred({
    title = "The unit lattice of " .. K,
    x = { label = rank == 2 and "(L1 - L2)/sqrt(2)" or "L1" },
    y = { label = rank == 2 and "(L1 + L2 - 2 L3)/sqrt(6)" or "L2" },
    layers = layers,
    notes = notes,
  }, reach)
end

---@param fields Field[] by degree
---@param maps Element[]
---@return table<integer, table<integer, boolean>> for each subfield, those that lie in it
local function inclusions(fields, maps)
  local inside = {}
  for j, L in ipairs(fields) do
    inside[j] = {}
    for i = 1, j - 1 do
      local may_lie = fields[i]:degree() < L:degree() and L:degree() % fields[i]:degree() == 0
      inside[j][i] = may_lie and (i == 1 or j == #fields) or nil
      for _, root in ipairs(may_lie and not inside[j][i] and core.embeddings(fields[i], L) or {}) do
        inside[j][i] = inside[j][i]
          or maps[j]:field():polynomial(root:coefficients())(maps[j]) == maps[i]
          or nil
      end
    end
  end
  return inside
end

---@param inside table<integer, table<integer, boolean>>
---@return integer[][] the pairs that have no field between them, the smaller first
local function covers(inside)
  local steps = {}
  for j, below in ipairs(inside) do
    for _, i in ipairs(util.sorted_keys(below)) do
      local is_next = true
      for between in pairs(below) do
        is_next = is_next and not inside[between][i]
      end
      steps[#steps + 1] = is_next and { i, j } or nil
    end
  end
  return steps
end

---@param K Field
---@return Figure
function plots.subfields(K)
  local fields, maps = core.subfields(K)
  if #fields > MOST_SUBFIELDS then
    errors.at(
      nil,
      ("its %d subfields are too many to draw; the limit is %d"):format(#fields, MOST_SUBFIELDS)
    )
  end
  local inside, levels, ticks = inclusions(fields, maps), {}, {}
  local nodes, edges, notes =
    { kind = "points", points = {}, labels = {} },
    { kind = "edges", name = "lies in, with no field between", points = {} },
    {}
  for j, L in ipairs(fields) do
    if j == 1 or L:degree() > fields[j - 1]:degree() then
      levels[#levels + 1], ticks[#ticks + 1] = {}, { #levels + 1, tostring(L:degree()) }
    end
    table.insert(levels[#levels], j)
    nodes.labels[j] = j == 1 and "Q" or j == #fields and "K" or "k" .. j - 1
    notes[j - 1] = j > 1 and ("%s  %s, disc %s"):format(util.pad(nodes.labels[j], -3), L, L:disc())
      or nil
  end
  local steps, heights, skips = covers(inside), {}, false
  for height, level in ipairs(levels) do
    for _, j in ipairs(level) do
      heights[j] = height
    end
  end
  for _, step in ipairs(steps) do
    skips = skips or heights[step[2]] > heights[step[1]] + 1
  end
  for height, level in ipairs(levels) do
    -- An edge that skips a level must not run through a field there.
    local shift = skips and 1 < height and height < #levels and (height % 2 - 0.5) * 0.5 or 0
    for place, j in ipairs(level) do
      nodes.points[j] = { (place - 0.5 + shift) / #level, height }
    end
  end
  for k, step in ipairs(steps) do
    edges.points[2 * k - 1], edges.points[2 * k] = nodes.points[step[1]], nodes.points[step[2]]
  end
  return {
    title = "The subfields of " .. K,
    x = { label = "", ticks = {}, low = 0, high = 1 },
    y = { label = "degree", ticks = ticks, low = 0.8, high = #levels + 0.2 },
    layers = { edges, nodes },
    notes = notes,
  }
end

return plots
