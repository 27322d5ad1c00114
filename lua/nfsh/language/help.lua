-- The pages of `help`.
local columns = require "nfsh.table.columns"
local errors = require "nfsh.value.errors"
local registry = require "nfsh.language.registry"
local util = require "nfsh.value.util"

local help = {}

help.TOPICS = require "nfsh.language.topics"

---@return string[]
function help.subjects()
  local subjects = registry.names()
  for _, topic in ipairs(help.TOPICS) do
    subjects[#subjects + 1] = topic.name
  end
  return util.joined(subjects, util.sorted_keys(columns.help))
end

local USAGE_WIDTH = 27

---Without the options, for which the overview has no room.
---@param command Command
---@return string
local function short_usage(command)
  local usage = registry.usage(command):gsub(" %[%w+=%w+%]", "")
  return #usage > USAGE_WIDTH and usage:gsub(" %b[]$", "") or usage
end

---@return string
local function overview()
  local lines, width = { "Commands" }, 0
  for _, command in ipairs(registry.list) do
    width = math.max(width, #short_usage(command))
  end
  for _, command in ipairs(registry.list) do
    local line = ("  %s  %s"):format(util.pad(short_usage(command), -width), command.help)
    lines[#lines + 1] = not command.is_synonym and line or nil
  end
  lines[#lines + 1] = "Topics"
  for _, topic in ipairs(help.TOPICS) do
    lines[#lines + 1] = ("  %s  %s"):format(util.pad("help " .. topic.name, -width), topic.title)
  end
  lines[#lines + 1] = "Try: enumerate totallyreal deg=4 disc<1e6 | count by galois"
  return table.concat(lines, "\n")
end

---Refills the paragraphs for a terminal. Indented lines stay as they are, and the keys start a
---line.
---@param text string
---@return string
local function wrapped(text)
  local lines, open = {}, false
  for line in text:gmatch("[^\n]+") do
    open = open and not line:find("^Key") and not line:find("^Columns:")
    for word in line:gmatch(line:find("^ ") and ".+" or "%S+") do
      if open and not line:find("^ ") and #lines[#lines] + #word < 79 then
        lines[#lines] = lines[#lines] .. " " .. word
      else
        lines[#lines + 1], open = word, not line:find("^ ")
      end
    end
  end
  return table.concat(lines, "\n")
end

---@param command Command
---@return string
local function command_page(command)
  local parts = { registry.usage(command) .. "\n  " .. command.help }
  parts[#parts + 1] = command.details and wrapped(command.details)
  parts[#parts + 1] = command.examples and "Examples\n  " .. table.concat(command.examples, "\n  ")
  return table.concat(parts, "\n\n")
end

---@return string
local function added_columns()
  local lines = util.map(util.sorted_keys(columns.help), function(name)
    return ("\n%s  %s"):format(util.pad(name, -20), columns.help[name])
  end)
  return (#lines > 0 and "\n\nFrom scripts:" or "") .. table.concat(lines)
end

local MOST_FOUND = 12

---A word without its ending, so that "ramification" finds "ramified" too.
---@param word string
---@return string
local function stem(word)
  word = word:gsub("is(ation)", "iz%1")
  for _, ending in ipairs {
    "izations?",
    "ications?",
    "ations?",
    "ting",
    "ing",
    "ied",
    "ies",
    "ity",
    "ed",
    "es",
    "s",
    "y",
  } do
    local short = word:match("^(....+)" .. ending .. "$")
    if short then
      return short
    end
  end
  return word
end

---@param page string
---@param stems string[]
---@return integer how often they occur, if all do; a run of them in their order counts most
local function match(page, stems)
  local folded, score = page:lower():gsub("[%s_]+", " "), 0
  for _, part in ipairs(stems) do
    local count = select(2, folded:gsub("%f[%w]" .. part, ""))
    if count == 0 then
      return 0
    end
    score = score + count
  end
  local run = "%f[%w]" .. table.concat(stems, "%w* ")
  return score + 10 * select(2, folded:gsub(run, ""))
end

---The pages that mention all the words, the best first.
---@param words string
---@return string|nil
local function search(words)
  local stems, found = {}, {}
  for word in words:lower():gmatch("%w+") do
    stems[#stems + 1] = stem(word)
  end
  ---@param name string
  ---@param title string
  ---@param page string
  local function consider(name, title, page)
    local is_verbatim = page:lower():gsub("%s+", " "):find(words:lower(), 1, true)
    local score = match(title .. ". " .. page, stems) + 100 * match(name .. " " .. title, stems)
    found[#found + 1] = score > 0
        and { name = name, title = title, score = score + (is_verbatim and 50 or 0) }
      or nil
  end
  for _, command in ipairs(stems[1] and registry.list or {}) do
    if not command.is_synonym then
      consider(
        command.name,
        command.help,
        (command.details or "") .. " " .. table.concat(command.elsewhere or {}, " ")
      )
    end
  end
  for _, topic in ipairs(stems[1] and help.TOPICS or {}) do
    consider(topic.name, topic.title, topic.text)
  end
  table.sort(found, function(a, b)
    return a.score > b.score or a.score == b.score and a.name < b.name
  end)
  local lines = { ("These pages mention '%s':"):format(words:sub(1, 50)) }
  for k = 1, math.min(#found, MOST_FOUND) do
    lines[k + 1] = ("  help %s  %s"):format(util.pad(found[k].name, -13), found[k].title)
  end
  return found[1] and table.concat(lines, "\n")
end

---@param subject Span|nil
---@return string
function help.page(subject)
  if not subject then
    return overview()
  elseif registry.by_name[subject.text] then
    return command_page(registry.by_name[subject.text])
  end
  for _, topic in ipairs(help.TOPICS) do
    if topic.name == subject.text then
      return topic.text .. (topic.name == "columns" and added_columns() or "")
    end
  end
  if columns.help[subject.text] then
    return ("TABLE | with %s\n  %s"):format(subject.text, columns.help[subject.text])
  end
  local command = registry.known_elsewhere_as(subject.text)
  if command or util.contains(columns.names(), subject.text) then
    return help.page { text = command and command.name or "columns" }
  end
  return search(subject.text) or errors.unknown(subject, "topic", help.subjects())
end

return help
