-- Completion at the prompt, driven by the commands' records.
local arguments = require "nfsh.language.arguments"
local field = require "nfsh.math.field"
local filters = require "nfsh.query.filters"
local groups = require "nfsh.math.groups"
local kinds = require "nfsh.language.kinds"
local registry = require "nfsh.language.registry"
local session = require "nfsh.language.session"
local util = require "nfsh.value.util"
local values = require "nfsh.value.values"

---@param wanted fun(value: any): any
---@param list string[]
---@return string[] the list, and the variables that hold a wanted value
local function with_variables(wanted, list)
  list = util.copy(list)
  for name, value in pairs(session.variables) do
    if name ~= "_" and wanted(value) then
      list[#list + 1] = name
    end
  end
  return list
end

---@param value any
---@return boolean
local function gives_fields(value)
  return field.held_by(value) ~= nil or values.is_table(value)
end

---@param rest string what stands between the command's name and the word
---@return string[]
local function filter_choices(rest)
  if rest:find("galois%s*=%s*[%w,]*$") then
    return groups.searchable_names()
  elseif rest:find("subfield%s*=%s*$") then
    return with_variables(gives_fields, field.NICKNAMES)
  end
  return rest:find("[=<>,(]%s*$") and {} or filters.WORDS
end

---@param before string the line up to the word
---@return string[]|nil nil for file names
local function choices(before)
  local statement = before:match("[^;]*$"):gsub("^%s*[%a_][%w_]*%s*=", "")
  local stage, piped = statement:match("[^|]*$"), statement:find("|", 1, true)
  local name, rest = stage:match("^%s*([%w_]*)(.*)")
  if name == "" then
    local names = {}
    for _, command in ipairs(registry.list) do
      local first = command.args[1]
      if
        not piped
        or util.contains({ "table", "table_or_figure", "field", "anything?" }, first)
        or arguments.takes_operands(command)
      then
        names[#names + 1] = command.name
      end
    end
    return piped and names or with_variables(tostring, names)
  end
  local command = registry.by_name[name]
  local kind = command and (command.args[#command.args] or ""):match("%a*")
  local option = command and command.options and command.options[rest:match("([%a_]+)=$")]
  if option and kinds[option].choices then
    return kinds[option].choices
  elseif kind == "file" or kind == "files" or rest:find("save=$") then
    return nil
  elseif command and command.choices then
    local earlier = {}
    for word in rest:gmatch("%S+") do
      earlier[#earlier + 1] = word
    end
    return command.choices(earlier)
  elseif kind == "filters" then
    return filter_choices(rest)
  elseif command and (command.on_ideal or arguments.takes_operands(command)) then
    return with_variables(tostring, field.NICKNAMES)
  elseif command and util.contains(command.args, "field") then
    local words = with_variables(gives_fields, field.NICKNAMES)
    for key, spec in pairs(command.options or {}) do
      words[#words + 1] = rest:find("%S") and key .. (spec == "flag" and "" or "=") or nil
    end
    return words
  end
  return with_variables(tostring, {})
end

---@param before string the line up to the word
---@param word string
---@return string[]|nil the candidates, or nil for file names
return function(before, word)
  local all, matches = choices(before), {}
  for _, candidate in ipairs(all or {}) do
    if candidate:sub(1, #word) == word then
      matches[#matches + 1] = candidate
    end
  end
  return all and matches
end
