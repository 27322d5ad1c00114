-- What `set` and the options change.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local util = require "nfsh.value.util"

local settings = {}

---@class Settings
settings.values = {
  format = "table",
  threads = core.available_threads,
  rows = "auto",
  notation = "auto",
  quiet = false,
  stages = false,
}

---@class SettingReader
---@field words string[] the values that are words
---@field most integer|nil the largest value that is a number

---@type table<string, SettingReader>
settings.readers = {
  format = { words = { "table", "json", "csv", "tsv", "gp", "sage", "magma", "latex" } },
  threads = { words = {}, most = core.max_threads },
  rows = { words = { "auto", "all" }, most = math.maxinteger },
  notation = { words = { "auto", "radicals", "polynomial" } },
  quiet = { words = { "on", "off" } },
  stages = { words = { "on", "off" } },
}

---Called after each change.
---@type fun()|nil
settings.on_change = nil

---@param name Span
---@return string
function settings.check_name(name)
  if not settings.readers[name.text] then
    errors.unknown(name, "setting", util.sorted_keys(settings.readers))
  end
  return name.text
end

---@param name string
---@param value Span
---@return string|integer|boolean
local function read(name, value)
  local reader = settings.readers[name]
  local word = value.text:lower()
  word = word == "jsonl" and "json" or word == "true" and "on" or word == "false" and "off" or word
  for _, choice in ipairs(reader.words) do
    if word == choice then
      return word == "on" or (word ~= "off" and word)
    end
  end
  if not reader.most then
    errors.unknown(value, "value for " .. name, reader.words)
  end
  local number = word:find("^%d+$") and math.tointeger(tonumber(word))
  if not number or number < 1 or number > reader.most then
    local range = reader.most < math.maxinteger and "from 1 to " .. reader.most
      or "above 0, " .. table.concat(reader.words, " or ")
    errors.at(value, ("%s must be a whole number %s, not '%s'"):format(name, range, value.text))
  end
  return number
end

---@param name Span
---@param value Span
function settings.set(name, value)
  settings.values[settings.check_name(name)] = read(name.text, value)
  if settings.on_change then
    settings.on_change()
  end
end

return settings
