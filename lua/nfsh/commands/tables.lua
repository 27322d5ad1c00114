-- The verbs that a table flows through, and the command that writes it to a file.
local columns = require "nfsh.table.columns"
local counts = require "nfsh.table.counts"
local errors = require "nfsh.value.errors"
local files = require "nfsh.table.files"
local lists = require "nfsh.table.lists"
local session = require "nfsh.language.session"
local stats = require "nfsh.table.stats"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"
local verbs = require "nfsh.table.verbs"

local DEFAULT_HEAD = 10

---@param T FieldTable|Listing
---@param words Span|nil "by COLUMN"; from Lua, the column alone will do
---@return integer|Listing
local function count(T, words)
  if not words then
    return counts.rows(T)
  end
  local after = words.text:match("^by%s+()") or not words.position and 1
  if not after then
    errors.at(words, "write 'count' or 'count by COLUMN', as in 'count by galois'")
  end
  return counts.by(T, errors.part(words, after))
end

---@param tally FamilyCounts
local function report_family(tally)
  local parts = { util.counted(tally.fields, "field") }
  parts[#parts + 1] = util.counted(tally.reducible, "reducible member") .. " left out"
  parts[#parts + 1] = tally.other > 0 and util.grouped(tally.other) .. " constant or undefined"
    or nil
  table.insert(session.reports, table.concat(parts, "; "))
end

---@type Command[]
return {
  {
    name = "family",
    help = "the fields of a polynomial with parameters",
    args = { "words" },
    usage = "family POLY for n=A..B",
    details = [[
There may be several parameters, between commas, and one may take a list: 'for a=1..9, p in [2, 3]'.
A nickname such as Q(sqrt n) will do for the polynomial. Members that define no field are left out,
and counted in the summary. Isomorphic members all stay; 'unique' drops those.
Columns: the parameters, poly, degree, r1, r2, disc and, up to degree 11, galois.]],
    examples = { "family x^3 - n*x^2 - (n+3)*x - 1 for n=1..6 | with class_number" },
    run = function(words)
      return lists.family(
        words,
        words.position and session.numbers(true) or {},
        words.position and report_family
      )
    end,
  },
  {
    name = "with",
    help = "add computed columns to a table of fields",
    args = { "table", "words" },
    options = { proof = "proof", method = "method", digits = "digits" },
    has_formulas = true,
    usage = "TABLE | with COLUMN, ... [digits=N] [proof=P] [method=M]",
    details = [[
Every invariant is a column; 'help columns' lists them. They are computed on all threads, and the
options are those of 'units'. A row that fails is reported, and keeps empty cells. A column that
came from a file is computed anew, and so is every cell that proof or complete is to describe.
NAME = EXPR adds a column of your own; 'help conditions' gives the language.]],
    examples = {
      "enumerate deg=2 disc<25 | with class_group, regulator",
      "subfields x^6 - 2 | with galois",
      "enumerate sig=2,0 disc<30 | with hR = class_number * regulator",
    },
    choices = columns.names,
    run = verbs.with_keys,
  },
  {
    name = "where",
    help = "keep the rows that meet a condition",
    args = { "table", "condition" },
    usage = "TABLE | where CONDITION",
    elsewhere = { "filter" },
    details = [[
'help conditions' gives the language. A column that the condition names is computed and shown. In
'A and B', those of B are computed only where A holds, so put the cheap test first.]],
    examples = {
      "enumerate deg=2 disc<100 | where disc < 0 and class_number = 1",
      "enumerate deg=4 disc<2000 | where galois = C4 and 5 in ramified_primes",
    },
    choices = columns.names,
    run = verbs.where,
  },
  {
    name = "sort",
    help = "order the rows by some columns",
    args = { "table", "words" },
    usage = "TABLE | sort COLUMN, ...",
    details = [[
A minus before a column, or desc after it, puts the largest first. An expression such as abs(disc)
will do for a column. Rows that tie keep their order, and empty cells come last.]],
    examples = { "enumerate totallyreal deg=3 disc<500 | sort -regulator | head 3" },
    choices = columns.names,
    run = verbs.sort,
  },
  {
    name = "select",
    help = "keep just these columns, in this order",
    args = { "table", "words" },
    usage = "TABLE | select COLUMN, ...",
    elsewhere = { "pick", "cut", "only" },
    details = "The rows still stand for their fields, so later steps can compute other columns.",
    examples = { "enumerate deg=2 disc<25 | select disc, class_number" },
    choices = columns.names,
    run = verbs.select,
  },
  {
    name = "head",
    help = "keep the first rows",
    args = { "table", "integer?" },
    options = { by = "keys" },
    has_formulas = true,
    usage = "TABLE | head [N] [by COLUMN]",
    details = [[
N is 10 unless given. The steps before it stop once it has N rows, unless one of them is sort. A
search then needs no bound, unless it has shard= or save=. With by, it keeps the first N rows for
each value of some columns or expressions.]],
    examples = {
      "enumerate galois=A4 | head 3",
      "enumerate sig=3,0 | where class_number > 1 | head 2",
      "enumerate deg=4 disc<1e4 | head 1 by galois",
    },
    choices = columns.names,
    run = function(T, rows, options)
      rows = rows or DEFAULT_HEAD
      return options.by and verbs.head_by(T, rows, options.by) or verbs.head(T, rows)
    end,
  },
  {
    name = "tail",
    help = "keep the last rows",
    args = { "table", "integer?" },
    usage = "TABLE | tail [N]",
    details = "N is 10 unless given. It never holds the whole table.",
    examples = { "enumerate deg=3 disc<1e4 | tail 3" },
    run = function(T, rows)
      return verbs.tail(T, rows or DEFAULT_HEAD)
    end,
  },
  {
    name = "unique",
    help = "keep one row for each field, or each value",
    args = { "table", "words?" },
    usage = "TABLE | unique [COLUMN]",
    elsewhere = { "distinct", "uniq" },
    details = [[
It keeps the first row of each field, up to isomorphism; or the first for each value of some columns
or expressions. It remembers those values, and no row.]],
    examples = {
      "[x^2 - 5, x^2 - x - 1, Qi] | unique",
      "enumerate sig=0,1 disc<100 | unique class_number",
    },
    choices = columns.names,
    run = function(T, words)
      return words and verbs.head_by(T, 1, errors.part(words, words.text:match("^by%s+()") or 1))
        or verbs.unique(T)
    end,
  },
  {
    name = "count",
    help = "count the rows, in all or by a column",
    args = { "table", "words?" },
    usage = "TABLE | count [by COLUMN]",
    details = [[
Several columns or expressions may follow by. Straight after enumerate it builds no rows and no
polynomials, so it reaches bounds whose list would not fit in memory.
Keys: count; with 'by c', a table of c and count.]],
    examples = {
      "enumerate deg=3 disc<=1e6 | count",
      "enumerate deg=4 disc<1e5 | count by galois",
      "enumerate sig=1,1 disc<2000 | count by class_number % 3",
    },
    choices = function(earlier)
      return #earlier == 0 and { "by" } or columns.names()
    end,
    run = count,
  },
  {
    name = "stats",
    help = "the sum, mean, least and largest of a column",
    args = { "table", "words" },
    options = { by = "keys" },
    has_formulas = true,
    usage = "TABLE | stats EXPR [by COLUMN]",
    elsewhere = { "mean", "average", "summarise", "summarize" },
    details = [[
Empty cells are not counted. True counts as 1, so the mean of a condition is a proportion. The mean
of exact values is a fraction, which the table format cuts off at ten digits. Of real numbers it
gives the digits that their cells decide.
Columns: those after by, and count, sum, mean, min, max.]],
    examples = {
      "enumerate sig=0,1 disc<1e4 | stats class_number % 3 = 0",
      "enumerate deg=3 disc<2000 | stats regulator by r2",
    },
    choices = columns.names,
    run = function(T, words, options)
      return stats.of(T, words, options.by)
    end,
  },
  {
    name = "histogram",
    help = "count the rows by ranges of a column",
    args = { "table", "words" },
    options = { bins = "integer" },
    has_formulas = true,
    usage = "TABLE | histogram COLUMN [bins=N]",
    details = [[
The bins have one round width, and there are at most N of them, or 20. A bin holds its start and not
its end. A column of other values than numbers has a bar for each value. Rows with an empty cell are
counted last. An expression such as abs(disc) will do for a column.
Columns: bin_start, bin_end, count; or the column and count.]],
    examples = { "enumerate totallyreal deg=3 disc<1e4 | histogram regulator bins=8" },
    choices = columns.names,
    run = function(T, words, options)
      return counts.histogram(T, words, options.bins)
    end,
  },
  {
    name = "all",
    help = "show every row, even in a terminal",
    args = { "table" },
    usage = "TABLE | all",
    details = "Like every step, it takes the last result when no table is piped in.",
    examples = { "enumerate deg=2 disc<15 | all" },
    shows_all = true,
    run = function(T)
      return T
    end,
  },
  {
    name = "export",
    help = "write a table or a figure to a file",
    args = { "table_or_figure", "file" },
    options = { format = "file_format", force = "flag" },
    usage = "TABLE | export FILE [format=F] [force]",
    elsewhere = { "save", "write" },
    details = [[
The ending gives the format: .csv, .tsv, .jsonl, .gp, .sage, .m for Magma, .tex, or .db for a store.
A further .gz packs the file. Without such an ending the setting format decides, and format=F
overrides both. The file is replaced whole or not at all. Rows pass to it as they are found, so the
table need not fit in memory. A store and a file of another kind do not replace each other, and a
store keeps its finished work and its columns, unless force is given. 'help files' says more.]],
    examples = { "enumerate deg=3 disc<100 | with regulator | export cubics.csv" },
    keeps_last = true,
    is_silent = true,
    remark = function(result)
      local what = result.rows and util.counted(result.rows, "row") or "the figure"
      return ("%s written to %s"):format(what, result.file)
    end,
    run = function(T, path, options)
      local figure = (values.shape(T) or {}).figure
      return figure and require("nfsh.teach.plot").save(figure, path, options.force)
        or files.export(T, path, options)
    end,
  },
}
