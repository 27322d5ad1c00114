-- Our plain notation as LaTeX. It needs no package.
local latex = {}

-- stylua: ignore
local SIGNS = {
  ["<="] = " \\le ", [">="] = " \\ge ", ["=="] = " \\equiv ", ["!="] = " \\ne ", ["->"] = " \\to ",
  ["~"] = " ", ["#"] = "\\#", ["&"] = "\\&", ["%"] = "\\%", ["_"] = "\\_", ["$"] = "\\$",
  ["{"] = "\\{", ["}"] = "\\}", ["\\"] = "\\backslash ", ["^"] = "\\hat{\\ }",
}
-- stylua: ignore
local NAMES = {
  pi = "\\pi ", phi = "\\varphi ", theta = "\\theta ", alpha = "\\alpha ", beta = "\\beta ",
  cos = "\\cos", sin = "\\sin", log = "\\log ", exp = "\\exp", gcd = "\\gcd", mod = "\\bmod ",
  Z = "\\mathbf{Z}", Q = "\\mathbf{Q}", ["\u{3B8}"] = "\\theta ", ["\u{3B1}"] = "\\alpha ",
  ["\u{3B2}"] = "\\beta ", ["\u{3C9}"] = "\\omega ", ["\u{3B6}"] = "\\zeta ",
}

---@param text string
---@return string
local function without_brackets(text)
  return text:find("^%b()$") and text:sub(2, -2) or text
end

---The rules by which the start of a text is rewritten; the first that matches applies.
---@type {[1]: string, [2]: fun(...: string): string}[]
local RULES = {
  {
    "^%(mod[%s~]+(.*)%)$",
    function(modulus)
      return "\\pmod{" .. latex.math(modulus) .. "}"
    end,
  },
  {
    "^(%b())%^%(1/(%d+)%)",
    function(inside, n)
      return ("\\sqrt[%s]{%s}"):format(n, latex.math(without_brackets(inside)))
    end,
  },
  {
    "^(%d+)%^%(1/(%d+)%)",
    function(inside, n)
      return ("\\sqrt[%s]{%s}"):format(n, inside)
    end,
  },
  {
    "^(%b())/(%d+)%f[^%d.^]",
    function(above, below)
      return ("\\frac{%s}{%s}"):format(latex.math(without_brackets(above)), below)
    end,
  },
  {
    "^(%d+)/(%d+)%f[^%d.^]",
    function(above, below)
      return ("\\frac{%s}{%s}"):format(above, below)
    end,
  },
  {
    "^(%d[%d.]*)e%+?(%-?%d+)",
    function(digits, exponent)
      return ("%s \\cdot 10^{%s}"):format(digits, exponent)
    end,
  },
  {
    "^(%d+)",
    function(digits)
      return digits
    end,
  },
  {
    "^([sc][qb]rt)(%b())",
    function(root, inside)
      return (root == "cbrt" and "\\sqrt[3]{%s}" or "\\sqrt{%s}"):format(
        latex.math(without_brackets(inside))
      )
    end,
  },
  {
    "^sqrt(|.-|)",
    function(inside)
      return "\\sqrt{" .. latex.math(inside) .. "}"
    end,
  },
  {
    "^([sc][qb]rt)(%d+)",
    function(root, inside)
      return (root == "cbrt" and "\\sqrt[3]{%s}" or "\\sqrt{%s}"):format(inside)
    end,
  },
  {
    "^zeta(%d+)",
    function(order)
      return "\\zeta_{" .. order .. "}"
    end,
  },
  {
    "^(%a)_?(%d+)%f[%W]",
    function(letter, index)
      return letter .. "_{" .. index .. "}"
    end,
  },
  {
    "^(%a)_(%a)%f[%W]",
    function(letter, index)
      return letter .. "_" .. index
    end,
  },
  {
    "^(%a%a+)(%s?)",
    function(name, blank)
      return NAMES[name] or "\\mathrm{" .. name .. "}" .. (blank ~= "" and "\\," or "")
    end,
  },
  {
    "^%^(%b())",
    function(exponent)
      return "^{"
        .. latex.math(without_brackets(exponent)):gsub("\\frac{(%d+)}{(%d+)}", "%1/%2")
        .. "}"
    end,
  },
  {
    "^%^(%-?%w+)",
    function(exponent)
      return "^{" .. latex.math(exponent) .. "}"
    end,
  },
  {
    "^[%s~]*%*[%s~]*%f[%d-]",
    function()
      return " \\cdot "
    end,
  },
  {
    "^%s*%*%s*",
    function()
      return "\\,"
    end,
  },
  {
    "^%.%.%.",
    function()
      return "\\ldots "
    end,
  },
  {
    "^([<>=!-][=>])",
    function(sign)
      return SIGNS[sign] or sign
    end,
  },
  {
    "^(" .. utf8.charpattern .. ")",
    function(c)
      return SIGNS[c] or NAMES[c] or c
    end,
  },
}

---@param text string a formula
---@return string for math mode
function latex.math(text)
  local parts, at = {}, 1
  while at <= #text do
    local start = at
    for _, rule in ipairs(RULES) do
      local found = at == start and table.pack(text:find(rule[1], at))
      if found and found[1] then
        parts[#parts + 1], at = rule[2](table.unpack(found, 3, found.n)), found[2] + 1
      end
    end
    at = math.max(at, start + 1)
  end
  return table.concat(parts)
end

local ESCAPES =
  { ["\\"] = "\\textbackslash{}", ["^"] = "\\^{}", ["<"] = "$<$", [">"] = "$>$", ["|"] = "$|$" }

---@param text string
---@return string
function latex.escaped(text)
  return (text:gsub("[\\^<>|{}$&#%%_]", function(c)
    return ESCAPES[c] or "\\" .. c
  end))
end

---@param word string without punctuation
---@return boolean
local function is_formula(word)
  local has_sign = word:find("[=+*^/<>|]")
    or word:find("^%-")
    or word:find("^%w?%(.*%)$") and not word:find("%a%a%a")
  local is_symbol = word:find("^[^aAI]$")
    or word:find("^%a%d+$")
    or word:find("^%(?%-?[%d.]+%)?$")
    or word:find("^%a?%b[]$")
  return (
    has_sign
    or is_symbol
    or word:find("[sc][qb]rt[%d(]")
    or word:find("zeta%d")
    or word:find("^%(.*,~")
  ) ~= nil
end

---A sentence, in which each run of words that are formulas is set in math mode.
---@param text string a ~ is a blank inside a formula
---@return string
function latex.prose(text)
  local parts, run, depth = {}, {}, 0
  ---@param after string
  local function close(after)
    parts[#parts + 1] = #run > 0 and "$" .. latex.math(table.concat(run, " ")) .. "$" .. after
      or nil
    run, depth = {}, 0
  end
  text = text:gsub("sqrt~(%-?%w+)", "sqrt(%1)"):gsub("(%d)~(%a%a%a%a)", "%1 %2")
  for word in text:gmatch("%S+") do
    local bare, punctuation = word:match("^(.-)([.,;:]*)$")
    local opens = bare:find("^[(%[]%-?%d+$") and punctuation == ","
      or bare == "(mod"
      or bare:find("^%([b-z]$")
    if depth > 0 or opens or is_formula(bare) then
      depth = depth + select(2, bare:gsub("[(%[]", "")) - select(2, bare:gsub("[)%]]", ""))
      run[#run + 1] = depth > 0 and word or bare
      if depth <= 0 and punctuation ~= "" then
        close(punctuation)
      end
    else
      close ""
      parts[#parts + 1] = latex.escaped(word)
    end
  end
  close ""
  return table.concat(parts, " ")
end

---@param rows string[][] cells in LaTeX
---@param has_header boolean|nil
---@return string
function latex.tabular(rows, has_header)
  local lines, width = {}, 1
  for i, row in ipairs(rows) do
    lines[i] = (row[1] or ""):gsub("^[%[*]", "{%0}")
      .. (row[2] and " & " or "")
      .. table.concat(row, " & ", 2)
      .. " \\\\"
      .. (has_header and i == 1 and "\n\\hline" or "")
    width = math.max(width, #row)
  end
  return ("\\begin{center}\n\\begin{tabular}{%s}\n%s\n\\end{tabular}\n\\end{center}"):format(
    ("l"):rep(width),
    table.concat(lines, "\n")
  )
end

return latex
