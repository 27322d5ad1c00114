-- Small helpers for lists and text.
local util = {}

---@generic T, U
---@param list T[]
---@param transform fun(item: T): U
---@return U[]
function util.map(list, transform)
  local result = {}
  for i, item in ipairs(list) do
    result[i] = transform(item)
  end
  return result
end

---@param list any[]
---@param value any
---@return boolean
function util.contains(list, value)
  for _, item in ipairs(list) do
    if item == value then
      return true
    end
  end
  return false
end

---The items of the lists in their order, each once.
---@generic T
---@param ... T[]
---@return T[]
function util.joined(...)
  local result, seen = {}, {}
  for _, list in ipairs { ... } do
    for _, item in ipairs(list) do
      result[#result + 1], seen[item] = not seen[item] and item or nil, true
    end
  end
  return result
end

---With a leading ~ for the home folder, as a shell would take it.
---@param path string
---@return string
function util.expand_home(path)
  return path:find("^~/") and os.getenv("HOME") and os.getenv("HOME") .. path:sub(2) or path
end

---@generic K
---@param map table<K, any>
---@return K[]
function util.sorted_keys(map)
  local keys = {}
  for key in pairs(map) do
    keys[#keys + 1] = key
  end
  table.sort(keys, function(a, b)
    if type(a) ~= type(b) then -- else 9 < 10 < "5a" < 9, and table.sort needs an order
      return type(a) < type(b)
    elseif type(a) == "number" then
      return a < b
    end
    return tostring(a) < tostring(b)
  end)
  return keys
end

---@generic T: table
---@param map T
---@return T
function util.copy(map)
  local result = {}
  for key, value in pairs(map) do
    result[key] = value
  end
  return result
end

---Columns that the text takes, counting each character as one.
---@param text string
---@return integer
function util.width(text)
  return utf8.len(text) or #text
end

---Pads on the left to a positive width, and on the right to a negative one.
---@param text string
---@param width integer
---@return string
function util.pad(text, width)
  local padding = (" "):rep(math.abs(width) - util.width(text))
  return width > 0 and padding .. text or text .. padding
end

---"13,073"
---@param count integer
---@return string
function util.grouped(count)
  return (tostring(count):reverse():gsub("%d%d%d", "%0,"):gsub(",$", ""):reverse())
end

---"1 field", "13,073 fields"
---@param count integer
---@param noun string
---@return string
function util.counted(count, noun)
  return ("%s %s%s"):format(util.grouped(count), noun, count == 1 and "" or "s")
end

---The words of a paragraph, in lines of at most that width.
---@param text string
---@param width integer
---@return string[]
function util.wrapped(text, width)
  local lines = {}
  for word in text:gmatch("%S+") do
    local fits = #lines > 0 and util.width(lines[#lines]) + util.width(word) < width
    lines[#lines + (fits and 0 or 1)] = fits and lines[#lines] .. " " .. word or word
  end
  return lines
end

---A name as a pattern of glob that matches it alone.
---@param name string
---@return string
function util.glob_escaped(name)
  return (name:gsub("[][*?\\]", "\\%0"))
end

---@param number number
---@return string to two significant digits
function util.roughly(number)
  local rounded = tonumber(("%.2g"):format(number))
  return ((rounded < 1e7 and "%.7g" or "%.2g"):format(rounded):gsub("e%+0?", "e"))
end

local UNITS = { { "years", 31557600 }, { "days", 86400 }, { "hours", 3600 }, { "minutes", 60 } }

---"3.5 hours"
---@param seconds number
---@return string
function util.duration(seconds)
  for _, unit in ipairs(UNITS) do
    if seconds >= 2 * unit[2] then
      return util.roughly(seconds / unit[2]) .. " " .. unit[1]
    end
  end
  return util.roughly(seconds) .. " s"
end

---A factor of a product, in brackets if it is a sum.
---@param base string
---@param exponent integer
---@return string
function util.power_text(base, exponent)
  return (base:find(" ") and "(" .. base .. ")" or base)
    .. (exponent ~= 1 and "^" .. exponent or "")
end

return util
