-- plot: reads what is to be drawn, and shows the figure or writes it as SVG.
local arguments = require "nfsh.language.arguments"
local console = require "nfsh.value.console"
local core = require "nfsh.core"
local counts = require "nfsh.table.counts"
local errors = require "nfsh.value.errors"
local of_fields = require "nfsh.teach.plot.fields"
local of_tables = require "nfsh.teach.plot.tables"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local spans = require "nfsh.value.spans"
local tables = require "nfsh.table.tables"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local plot = {}

---@param name string
---@param source any
---@param rest Span
---@return Figure
local function field_figure(name, source, rest)
  local held = rest.text ~= "" and session.look_up(rest) or rest.text == "" and source or nil
  local ideal = name == "lattice" and values.is_ideal(values.operand(held)) and values.operand(held)
    or nil
  if rest.text == "" and not source then
    errors.at(rest, ("plot %s needs a field, as in 'plot %s Qsqrt5'"):format(name, name))
  end
  local K = ideal and ideal:field()
    or rest.text ~= "" and session.read_field(rest)
    or type(source) == "string" and session.read_field { text = source }
    or session.to_field(source, rest)
  return errors.within(rest, of_fields[name], K, ideal)
end

---@param T FieldTable|Listing
---@param word string
---@param words Span
---@param options table
---@return Figure
local function table_figure(T, word, words, options)
  local by, after = words.text:match("%f[%w_]()by%s+()")
  options.by, words = by and errors.part(words, after), errors.part(words, 1, by and by - 1)
  local rest = errors.part(words, #word + 1)
  local names = tables.names(T)
  if words.text == "" and names[#names] == "count" and #names > 1 then
    return of_tables.bars(T, nil, options)
  elseif words.text == "" or words.text == "counts" then
    return of_tables.counts(T, options)
  elseif word == "histogram" then
    return of_tables.bars(counts.histogram(T, rest, options.bins), rest.text, options, T)
  end
  words = word == "scatter" and rest or words
  for _, joint in ipairs { "against", "versus", "vs" } do
    local last, first = words.text:match("()%s" .. joint .. "%s()")
    if last then
      return of_tables.scatter(T, errors.part(words, first), errors.part(words, 1, last), options)
    end
  end
  local pieces = spans.pieces(words)
  if #pieces == 1 then
    return of_tables.bars(counts.histogram(T, words, options.bins), words.text, options, T)
  elseif #pieces ~= 2 then
    errors.at(words, "write 'plot X, Y' or 'plot Y against X'; 'help plot' shows the other figures")
  end
  return of_tables.scatter(T, pieces[1], pieces[2], options)
end

---@param F Figure
---@return Result
local function result_of(F)
  local series = util.map(F.layers, function(layer)
    return values.result({ "kind", "name", "points", "labels" }, layer)
  end)
  local parts = {
    title = F.title,
    x_label = F.x.label,
    y_label = F.y.label,
    series = series,
    notes = F.notes or {},
  }
  return values.annotate(
    values.result({ "title", "x_label", "y_label", "series", "notes" }, parts),
    {
      figure = F,
      for_people = function()
        return require "nfsh.teach.plot.terminal"(F)
      end,
    }
  )
end

---@param F Figure
---@param path string
---@param is_forced boolean|nil it may replace a store
---@return Result
function plot.save(F, path, is_forced)
  if not path:lower():find("%.svg$") and not path:find("^/dev/") then
    errors.at(
      nil,
      ("a figure is written as SVG, so its name must end in .svg, unlike %s"):format(path)
    )
  end
  console.flush()
  local output <close> = core.open_text(path, is_forced)
  output:write(require "nfsh.teach.plot.svg"(F))
  output:commit()
  return values.result({ "file", "format" }, { file = path, format = "svg" })
end

---@param source any a table, a field or an ideal; or false
---@param words Span|nil
---@param options table
---@return Result
function plot.run(source, words, options)
  words = words or { text = "" }
  local last = table.remove(spans.words(words))
  if last and spans.unquoted(last).text:lower():find("%.svg$") and not options.save then
    options.save = util.expand_home(spans.unquoted(last).text)
    local earlier
    words, earlier =
      arguments.take_options(registry.by_name.plot, errors.part(words, 1, #words.text - #last.text))
    for name, value in pairs(earlier) do
      options[name] = value
    end
  end
  local word = words.text:match("^(%a+)%f[%s\0]") or ""
  local T = not source and session.variables._ or source
  local F
  if of_fields[word] and (not values.is_table(source) or #words.text > #word) then
    if options.logx or options.logy or options.bins then
      errors.at(words, "logx, logy and bins are for the plots of a table")
    end
    F = field_figure(word, source, errors.part(words, #word + 1))
  elseif values.is_table(T) then
    F = table_figure(T, word, words, options)
  else
    errors.at(
      words,
      "plot needs a table before it, or one of lattice, units and subfields with a field"
    )
  end
  F.title = options.title or F.title
  return options.save and plot.save(F, options.save, options.force) or result_of(F)
end

return plot
