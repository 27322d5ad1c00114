-- The verbs that a table flows through, and the command that writes it to a file.
local columns = require "nfsh.table.columns"
local counts = require "nfsh.table.counts"
local errors = require "nfsh.value.errors"
local files = require "nfsh.table.files"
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
  words = errors.part(words, after)
  return errors.within(words, counts.by, T, verbs.read_names(T, words))
end

---@type Command[]
return {
  {
    name = "with",
    help = "add computed columns to a table of fields",
    args = { "table", "words" },
    options = { proof = "proof", method = "method", digits = "digits" },
    usage = "TABLE | with COLUMN, ... [digits=N] [proof=P] [method=M]",
    details = [[
Every invariant is a column; 'help columns' lists them. They are computed on all threads, and the
options are those of 'units'. A row that fails is reported, and keeps empty cells. A column that
came from a file is computed anew, and so is every cell that proof or complete is to describe.]],
    examples = {
      "enumerate deg=2 disc<25 | with class_group, regulator",
      "subfields x^6 - 2 | with galois",
    },
    choices = columns.names,
    run = function(T, words, options)
      return verbs.with(T, verbs.read_names(T, words), options)
    end,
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
    run = function(T, words)
      return verbs.select(T, verbs.read_names(T, words))
    end,
  },
  {
    name = "head",
    help = "keep the first rows",
    args = { "table", "integer?" },
    usage = "TABLE | head [N]",
    details = [[
N is 10 unless given. The steps before it stop once it has N rows, unless one of them is sort. A
search then needs no bound, unless it has shard= or save=.]],
    examples = {
      "enumerate galois=A4 | head 3",
      "enumerate sig=3,0 | where class_number > 1 | head 2",
    },
    run = function(T, rows)
      return verbs.head(T, rows or DEFAULT_HEAD)
    end,
  },
  {
    name = "count",
    help = "count the rows, in all or by a column",
    args = { "table", "words?" },
    usage = "TABLE | count [by COLUMN]",
    details = [[
Several columns may follow by. Straight after enumerate it builds no rows and no polynomials, so it
reaches bounds whose list would not fit in memory.
Keys: count; with 'by c', a table of c and count.]],
    examples = {
      "enumerate deg=3 disc<=1e6 | count",
      "enumerate deg=4 disc<1e5 | count by galois",
      "enumerate sig=1,1 disc<2000 | count by class_number",
    },
    choices = function(earlier)
      return #earlier == 0 and { "by" } or columns.names()
    end,
    run = count,
  },
  {
    name = "histogram",
    help = "count the rows by ranges of a column",
    args = { "table", "words" },
    options = { bins = "integer" },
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
