-- The commands for learning and teaching. Their modules are loaded on first use.
local util = require "nfsh.value.util"

---@type Command[]
return {
  {
    name = "explain",
    help = "show the steps of a command, as a textbook would",
    args = { "words" },
    usage = "explain COMMAND ...",
    details = [[
It runs the command's own algorithm on your input, and puts each step into words. It knows
enumerate, basis (and disc and field), primes, isom, galois, units (and regulator), classgroup,
monogenic and thue. Where the unit rank is at most 2 and the field is small, units takes
method=voronoi unless told otherwise. Of a class group's relations it shows a few that imply the
rest.
Keys: command, steps (each with title and text).]],
    examples = {
      "explain classgroup x^2 + 5",
      "explain basis x^3 - x^2 - 2x - 8",
      "explain enumerate totallyreal deg=5 disc<1e5",
    },
    choices = function(earlier)
      return #earlier == 0 and require("nfsh.teach.explain").COMMANDS
        or require("nfsh.math.field").NICKNAMES
    end,
    keeps_last = true,
    run = function(line)
      return require("nfsh.teach.explain").run(line)
    end,
  },
  {
    name = "plot",
    help = "draw a table or a field, here or as SVG",
    args = { "anything?", "words?" },
    options = {
      save = "file",
      force = "flag",
      title = "text",
      logx = "flag",
      logy = "flag",
      bins = "integer",
    },
    usage = "[TABLE |] plot WHAT [save=FILE]",
    details = [[
  T | plot counts [by COLUMN]     the number of fields up to each bound
  T | plot histogram COLUMN       with bins=N at most
  T | plot X, Y [by COLUMN]       a point for each row; or 'Y against X'
  T | count by COLUMN | plot      a bar for each value
  plot lattice FIELD|IDEAL        the Minkowski lattice, in degree 2
  plot units FIELD                the lattice of logarithms, in rank 1 or 2
  plot subfields FIELD            which lies in which
  logx  logy                      after a table's plot; bars take only logy
  title="..."                     after any of these
  save=FILE.svg                   writes SVG instead; so does '| export'
  Keys: title, x_label, y_label, series, notes.]],
    examples = {
      "enumerate deg=3 disc<1e4 | plot counts by r2",
      "enumerate sig=3,0 disc<1e4 | plot disc, regulator by class_number",
      "plot lattice Qsqrt-7",
      "plot subfields Qzeta24 save=subfields.svg",
    },
    choices = function(earlier)
      local words = { "counts", "histogram", "lattice", "units", "subfields" }
      return util.joined(
        #earlier == 0 and words or { "by", "logx", "logy", "save=" },
        require("nfsh.table.columns").names()
      )
    end,
    keeps_last = true,
    run = function(source, words, options)
      return require("nfsh.teach.plot").run(source, words, options)
    end,
  },
  {
    name = "tutorial",
    help = "guided lessons that check your answers",
    args = { "words?" },
    usage = "tutorial [LESSON]",
    details = [[
A lesson sets tasks, and you answer with ordinary commands, or with a number. 'tutorial list' names
the lessons. While one runs, 'tutorial' shows the task again, and hint, skip and stop may follow
it.]],
    examples = { "tutorial", "tutorial classes; tutorial hint" },
    choices = function()
      return require("nfsh.teach.tutorial").words()
    end,
    keeps_last = true,
    run = function(word)
      return require("nfsh.teach.tutorial").run(word)
    end,
  },
  {
    name = "lecture",
    help = "go through a command file with Enter",
    args = { "file" },
    elsewhere = { "step", "demo" },
    details = [[
The file's remarks are shown, and each command waits for Enter. s skips it and q stops. Any other
line is run at once, for a question from the class. An error or Ctrl-C does not end the lecture.
'nfsh --step FILE' does the same.]],
    examples = { "lecture examples/lecture_factorisation.nf" },
    run = function(path)
      require("nfsh.teach.lecture").run(path)
    end,
  },
  {
    name = "reproduce",
    help = "recompute a paper's tables, beside its figures",
    args = { "words?" },
    options = { quick = "flag", full = "flag", proof = "words" },
    usage = "reproduce [PAPER] [quick]",
    details = [[
Without a paper it lists the five. Every figure is computed afresh, and each known difference is
given its reason; any other is marked as a likely fault of nfsh. quick leaves out what takes long,
and says what. Voight's paper is quick unless full is given, which takes about 15 minutes on two
threads. Its degree 10 then rests on a preprint; proof=refereed avoids that, and takes an hour.
Columns: table, row, published, computed, agrees, reason.]],
    examples = { "reproduce", "reproduce gaal-nyul" },
    choices = function(earlier)
      return #earlier == 0 and require("nfsh.teach.papers").NAMES or { "quick", "full" }
    end,
    shows_all = true,
    remark = function(listing)
      return require("nfsh.teach.papers").summary(listing)
    end,
    run = function(word, options)
      return require("nfsh.teach.papers").run(word, options)
    end,
  },
}
