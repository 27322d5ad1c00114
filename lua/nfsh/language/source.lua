-- Reads the lines of a script, however an editor saved it: with a byte-order mark, in UTF-16, or
-- with any line ends. And joins those that continue each other.
local core = require "nfsh.core"
local host = require "nfsh.value.host"

local source = {}

local MOST_LINE_BYTES, MOST_FILE_BYTES, CHUNK_BYTES = 8000000, 64000000, 1 << 16

---Only numbers need a long line. This keeps down the count of its other pieces.
local MOST_OTHER_BYTES = 20000

---@param bytes integer
---@param others integer those that are no digits
---@param origin string|nil
local function check_length(bytes, others, origin)
  if bytes > MOST_LINE_BYTES or others > MOST_OTHER_BYTES then
    local message = "%sthe line is past the length limit of %d bytes, or %d besides digits"
    error(message:format(origin and origin .. ": " or "", MOST_LINE_BYTES, MOST_OTHER_BYTES), 0)
  end
end

---@param file file*
---@param name string
---@return string
local function read_rest(file, name)
  local chunks = {}
  while #chunks * CHUNK_BYTES <= MOST_FILE_BYTES do
    local chunk, cause = file:read(CHUNK_BYTES)
    if not chunk then
      return cause and error(("cannot read %s: %s"):format(name, cause), 0) or table.concat(chunks)
    end
    chunks[#chunks + 1] = chunk
  end
  error(("%s is past the size limit of %d bytes for a script"):format(name, MOST_FILE_BYTES), 0)
end

---@param bytes string after the byte-order mark
---@param unit string a format of string.unpack
---@param name string
---@return string
local function from_utf16(bytes, unit, name)
  if #bytes % 2 ~= 0 then
    error(name .. ": the UTF-16 text is cut short", 0)
  end
  local characters, high = {}, nil
  for at = 1, #bytes, 2 do
    local code = unit:unpack(bytes, at)
    if code & 0xFC00 == 0xD800 then
      high = code & 0x3FF
    else
      local is_low = high and code & 0xFC00 == 0xDC00
      characters[#characters + 1] =
        utf8.char(is_low and 0x10000 + (high << 10 | code & 0x3FF) or code)
      high = nil
    end
  end
  return table.concat(characters)
end

---The format of a code unit, if the text starts as UTF-16 does, and the length of its mark.
---@param bytes string
---@return string|nil, integer|nil
local function utf16_unit(bytes)
  local start = bytes:sub(1, 2)
  if start == "\xFF\xFE" or start:find("^[^\0]\0") then
    return "<I2", start == "\xFF\xFE" and 2 or 0
  elseif start == "\xFE\xFF" or start:find("^\0[^\0]") then
    return ">I2", start == "\xFE\xFF" and 2 or 0
  end
  return nil
end

---@param bytes string
---@param name string
---@return string UTF-8, with lines that end in \n
function source.decode(bytes, name)
  local unit, mark = utf16_unit(bytes)
  local text = unit and from_utf16(bytes:sub(mark + 1), unit, name) or bytes
  return (text:gsub("^\u{FEFF}", ""):gsub("\r\n?", "\n"))
end

---The examples are part of the program, so that their names work in any folder that lacks them.
---@param path string
---@return string
function source.read_file(path)
  local file <close>, message = io.open(path, "rb")
  if not file and path:find "^examples/" and package.preload[path] then
    return require(path)
  elseif not file then
    error("cannot open " .. message, 0)
  end
  return source.decode(read_rest(file, path), path)
end

---@param text string
---@return fun(): string|nil
function source.lines(text)
  return (text:find("\n$") and text or text .. "\n"):gmatch("([^\n]*)\n")
end

---The lines of standard input, each as soon as it comes, so that another program can converse.
---@return fun(): string|nil
function source.stdin_lines()
  local buffered, started = nil, false
  return function()
    local line = buffered and buffered()
    if line then
      return line
    end
    local bytes = host.input_line(MOST_LINE_BYTES + 2)
    if bytes and not started and utf16_unit(bytes) then
      bytes = bytes .. read_rest(io.stdin, "standard input")
    elseif bytes and #bytes == MOST_LINE_BYTES + 2 then -- cut short, so its end must not run
      check_length(#bytes, 0, "standard input")
    end
    started, buffered = true, bytes and source.lines(source.decode(bytes, "standard input"))
    return buffered and buffered()
  end
end

---Whether the last byte of the text lies in a remark.
---@param text string
---@return boolean
local function ends_in_remark(text)
  local statements = core.split(text)
  local stages = statements and statements[#statements]
  local last = stages and stages[#stages]
  return statements ~= nil and (not last or last.position + #last.text <= #text)
end

---@param text string
---@return boolean
local function ends_in_pipe(text)
  local _, message, position = core.split(text)
  return message ~= nil and message:find("^incomplete pipeline") ~= nil and position > #text
end

---Whether the next line continues this one. The grammar sees only the stage that is open, so that
---the time for an entry does not grow as the square of its lines.
---@param open string the text of that stage before this line
---@param line string
---@return string|nil the same for the next line
local function continued(open, line)
  if line:sub(-1) == "\\" then
    local is_remark = line:find("#", 1, true) and ends_in_remark(open .. line)
    return not is_remark and open .. line:sub(1, -2) .. " " or nil
  end
  return ends_in_pipe(open .. line) and "_ | " or nil
end

---The entries of some lines. An entry goes on after a line that ends in a backslash or a pipe.
---@param next_line fun(is_continued: boolean): string|false|nil false drops what has been begun
---@param name string|nil of the file, for messages
---@return fun(): string|nil, string|nil the entry, and its file and first line
function source.entries(next_line, name)
  local number = 0
  return function()
    local pieces, bytes, others, open = {}, 0, 0, ""
    local origin = name and name .. ":" .. number + 1
    while open do
      local line = next_line(#pieces > 0)
      if not line then
        return line == nil and #pieces > 0 and table.concat(pieces) or nil, origin
      end
      local shape, numbers = line:gsub("%d+", "0") -- the same to the grammar, and short
      number, bytes, others = number + 1, bytes + #line, others + #shape - numbers
      check_length(bytes, others, origin)
      open = continued(open, (shape:gsub("\0", " ")))
      pieces[#pieces + 1] = open and line:sub(1, line:sub(-1) == "\\" and -2 or -1) .. " " or line
      others = others + #pieces[#pieces] - #line
    end
    return table.concat(pieces), origin
  end
end

return source
