-- The formats for programs: what stands around the cells, which the core writes.
local core = require "nfsh.core"
local frames = require "nfsh.table.frames"
local settings = require "nfsh.value.settings"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local formats = {}

local ROWS_PER_WRITE = 1 << 13
local MOST_GP_VECTOR_BYTES = 1 << 15

---@class Format
---@field head string a pattern for the names, and in LaTeX first the alignments
---@field opening string of a row
---@field separator string between its cells
---@field ending string
---@field joint string|nil what the last row's ending lacks
---@field foot string|nil

---@type table<string, Format>
local FORMATS = {
  csv = { head = "%s\n", opening = "", separator = ",", ending = "\n" },
  tsv = { head = "%s\n", opening = "", separator = "\t", ending = "\n" },
  json = { head = "", opening = "{", separator = ", ", ending = "}\n" },
  -- gp evaluates a statement on its stack, which is 8 MB as installed, and keeps variables on the
  -- heap. So each row has a statement, and only the value that read() returns must fit the stack.
  gp = {
    head = "\\\\ A table from nfsh. read() gives its rows, and sets columns and data.\n"
      .. "columns = [%s];\n[true, false] = [1, 0];\ndata_rows = List();\n",
    opening = "listput(data_rows, [",
    separator = ", ",
    ending = "]);\n",
    foot = "data = vector(#data_rows); for(i = 1, #data, data[i] = data_rows[i]); data_rows = 0;\n"
      .. "if(sizebyte(data) < 0.9 * max(default(parisize), default(parisizemax)), data, "
      .. 'warning("the rows are in data; the stack is too small to return a copy"));\n',
  },
  sage = {
    head = "# A table from nfsh. load() sets columns and data.\n"
      .. "columns = [%s]\nx = polygen(QQ)\ndata = [\n",
    opening = "[",
    separator = ", ",
    ending = "]",
    joint = ",\n",
    foot = "\n]\n",
  },
  magma = {
    head = "// A table from nfsh. load sets columns and data.\n"
      .. 'columns := [%s];\nx := PolynomialRing(Rationals()).1;\nnull := "";\ndata := [\n',
    opening = "[* ",
    separator = ", ",
    ending = " *]",
    joint = ",\n",
    foot = "\n];\n",
  },
  latex = {
    head = "%% A table from nfsh. It needs \\usepackage{longtable}.\n"
      .. "\\begin{longtable}{%s}\n%s \\\\\n\\hline\n\\endhead\n",
    opening = "",
    separator = " & ",
    ending = " \\\\\n",
    foot = "\\end{longtable}\n",
  },
}

---@param raw string
---@param format string
---@return string
function formats.text_cell(raw, format)
  local view = { name = "", storage = core.new_cells(), prefix = "" }
  view.storage:push(text.literal(raw), "")
  return core.lines({ view }, 1, 1, 1, format, "")
end

---Whether the first cell that is not empty is a number.
---@param view View
---@param count integer
---@return boolean
function formats.is_numeric(view, count)
  for i = 1, count do
    local literal = core.literals(view, i, i)[1]
    if literal ~= "" then
      return literal:find("^[-%d]") ~= nil or literal:find("^`%-?%d+/%d+`$") ~= nil
    end
  end
  return false
end

---Writes the rows from first to last, a short run at a time, so that Ctrl-C is heard.
---@param write fun(text: string)
---@param views View[] each with a prefix, and perhaps a width
---@param span integer[] the first and the last row
---@param format string
---@param ending string
function formats.write_rows(write, views, span, format, ending)
  for first = span[1], span[2], ROWS_PER_WRITE do
    local last = math.min(first + ROWS_PER_WRITE - 1, span[2])
    write(core.lines(views, first, last, settings.values.threads, format, ending))
  end
end

---@param format string
---@param views View[]
---@param count integer
---@return string
local function head_of(format, views, count)
  local names, alignments = {}, {}
  for k, view in ipairs(views) do
    names[k] = formats.text_cell(view.name, format)
    alignments[k] = format == "latex" and formats.is_numeric(view, count) and "r" or "l"
  end
  local line = table.concat(names, FORMATS[format].separator)
  return FORMATS[format].head:format(format == "latex" and table.concat(alignments) or line, line)
end

---Holds back the text of gp's form while it is short, and then gives its rows as one vector, which
---reads better.
---@param write fun(text: string)
---@return fun(text: string) write, fun() finish
local function gp_writer(write)
  local held = ""
  ---@param part string
  local function hold(part)
    if held and #held + #part <= MOST_GP_VECTOR_BYTES then
      held = held .. part
    else
      write((held or "") .. part)
      held = nil
    end
  end
  return hold,
    function()
      if not held then
        return write(FORMATS.gp.foot)
      end
      local rows = {}
      for row in held:gmatch("\nlistput%(data_rows, ([^\n]*)%);") do
        rows[#rows + 1] = row
      end
      local head = held:match("^(.-\n)data_rows = ")
      write(("%sdata = {[\n%s\n]};\n"):format(head, table.concat(rows, ",\n")))
    end
end

---@class TableWriter
---@field add FrameVisitor
---@field finish fun()

---@param format string
---@param names string[]
---@param write fun(text: string)
---@param is_result boolean|nil the one row is a command's result, whose keys are not known columns
---@return TableWriter
function formats.writer(format, names, write, is_result)
  local style, has_head, pending = FORMATS[format], false, ""
  local joint, finish = style.joint or "", nil
  if format == "gp" then
    write, finish = gp_writer(write)
  end
  ---@param lines string
  local function write_lines(lines)
    write(joint == "" and lines or pending .. lines:sub(1, -#joint - 1))
    pending = joint
  end
  return {
    add = function(frame)
      local views = util.map(names, function(name)
        return frames.view(frame, name)
      end)
      for k, view in ipairs(views) do
        local key = format == "json" and formats.text_cell(view.name, format) .. ": " or ""
        view.prefix = (k == 1 and style.opening or style.separator) .. key
        view.has_formulas = is_result and core.literals(view, 1, 1)[1]:find("^[[(]")
      end
      write(has_head and "" or head_of(format, views, frame.count))
      has_head = true
      formats.write_rows(write_lines, views, { 1, frame.count }, format, style.ending .. joint)
    end,
    finish = finish or function()
      write(style.foot or "")
    end,
  }
end

---A value that is no table, as a table of one row.
---@param value any
---@param name string the column for a value that has no parts
---@return Listing
function formats.as_listing(value, name)
  value = values.as_shown(value)
  local keys = type(value) == "table" and text.keys(value)
  local row = keys and {} or { [name] = value }
  for _, key in ipairs(keys or {}) do
    row[tostring(key)] = value[key]
  end
  return values.listing(util.map(keys or { name }, tostring), { row })
end

return formats
