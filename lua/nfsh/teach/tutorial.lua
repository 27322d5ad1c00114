-- Guided lessons. The learner stays at the prompt, and each result is held against the task's
-- answer.
local console = require "nfsh.value.console"
local errors = require "nfsh.value.errors"
local lessons = require "nfsh.teach.lessons"
local session = require "nfsh.language.session"
local shell = require "nfsh.language.shell"
local text = require "nfsh.value.text"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

local tutorial = {}

local WIDTH, TRIES_BEFORE_HINT = 79, 2

---What these commands give is no attempt at an answer.
local ASIDES = { "help", "explain", "plot", "set", "tutorial" }

---@class Progress
---@field lesson integer
---@field task integer
---@field tries integer

---@type Progress|nil
local at

---@param progress Progress|nil
---@param on_result function|nil
local function set_running(progress, on_result)
  at, session.on_result = progress, on_result
  session.shorthands.skip = progress and "tutorial skip"
end

---@param ... string paragraphs
---@return string
local function page(...)
  local parts = util.map({ ... }, function(paragraph)
    local unbroken = paragraph:gsub(" ([-+=]) ", "~%1~") -- a formula stays on one line
    return (table.concat(util.wrapped(unbroken, WIDTH), "\n"):gsub("~", " "))
  end)
  return table.concat(parts, "\n\n")
end

---@return Task
local function task()
  return lessons[at.lesson].tasks[at.task]
end

---@return string
local function task_page()
  local lesson = lessons[at.lesson]
  local title = ("Lesson %d, %s: task %d of %d"):format(
    at.lesson,
    lesson.title,
    at.task,
    #lesson.tasks
  )
  return console.styled("stdout", "bold", title) .. "\n" .. page(task().text)
end

---@return string the next task, or the end
local function advance()
  at.task, at.tries = at.task + 1, 0
  if at.task > #lessons[at.lesson].tasks then
    at.lesson, at.task = at.lesson + 1, 1
  end
  if at.lesson <= #lessons then
    return task_page()
  end
  set_running(nil)
  return page(
    "That was the last task. 'help' lists the other commands, and 'explain' shows how they work."
  )
end

---A result in another variable is as good.
---@param value any
---@return string
local function spelled(value)
  return (
    text.literal(value):gsub("`[^`]*`", function(formula)
      return (formula:gsub("%a+", "x"))
    end)
  )
end

---@param value any
---@param title string the command that gave it
---@return boolean
local function answers(value, title)
  local key = task().key
  local expected, command = shell.evaluate(task().solution)
  if not key or not values.shape(value) then
    return spelled(value) == spelled(key and values.as_shown(expected)[key] or expected)
  end
  -- Half of all questions would get a yes or a no right, so then the whole result must agree.
  local is_whole = type(expected[key]) == "boolean" and title ~= "isom"
  return title == command
    and spelled(is_whole and value or values.as_shown(value)[key])
      == spelled(is_whole and expected or values.as_shown(expected)[key])
end

---@param value any
---@param title string
---@param is_assigned boolean
local function check(value, title, is_assigned)
  if util.contains(ASIDES, title) then
    return
  elseif values.kind(value) ~= "fields" and answers(value, title) then
    console.write(console.styled("stdout", "green", "Right."), "\n\n", advance(), "\n")
  elseif not is_assigned then
    at.tries = at.tries + 1
    local remark = at.tries >= TRIES_BEFORE_HINT and "Not yet. Hint: " .. task().hint
      or "That is not yet the answer. 'tutorial hint' helps, and 'tutorial skip' shows it."
    console.write(console.styled("stdout", "faint", page(remark)), "\n")
  end
end

---@type table<string, fun(): string>
local WHILE_RUNNING = {
  hint = function()
    return page(task().hint)
  end,
  skip = function()
    local solution, key = task().solution, task().key
    local value = shell.evaluate(solution)
    local answer = text.plain(key and values.as_shown(value)[key] or value)
    local shown = solution:find("^lua") and "The answer is " .. answer .. "."
      or "This does it: " .. solution
    return shown .. "\n\n" .. advance()
  end,
  stop = function()
    local name = lessons[at.lesson].name
    set_running(nil)
    return ("Stopped. 'tutorial %s' starts this lesson again."):format(name)
  end,
}

---@return string
local function contents()
  local lines = {}
  for i, lesson in ipairs(lessons) do
    lines[i] = ("  %d  %s  %s"):format(i, util.pad(lesson.name, -7), lesson.title)
  end
  return table.concat(lines, "\n")
end

---@return string[]
function tutorial.words()
  return util.joined(
    util.map(lessons, function(lesson)
      return lesson.name
    end),
    util.sorted_keys(WHILE_RUNNING),
    { "list" }
  )
end

---@param word Span|nil
---@return string
function tutorial.run(word)
  local name = word and word.text:lower()
  if name == "list" then
    return contents()
  elseif WHILE_RUNNING[name] then
    return (at and WHILE_RUNNING[name] or errors.at(
      word,
      "no lesson is running; 'tutorial' starts one"
    ))()
  elseif at and not word then
    return task_page()
  end
  for i, lesson in ipairs(lessons) do
    if not word or name == lesson.name or name == tostring(i) then
      local welcome = page(
        "Type commands as usual; each result is checked. 'tutorial' shows the task again, "
          .. "'tutorial hint' and 'tutorial skip' help, and 'tutorial stop' ends it. 'tutorial "
          .. "3' goes to a lesson:"
      )
      local is_new = not at
      set_running({ lesson = i, task = 1, tries = 0 }, check)
      return (is_new and welcome .. "\n" .. contents() .. "\n\n" or "") .. task_page()
    end
  end
  return errors.unknown(word, "lesson", tutorial.words())
end

return tutorial
