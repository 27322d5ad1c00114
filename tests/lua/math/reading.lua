-- Fields as people type and paste them.
local t = require "tests.harness"

local DISCRIMINANTS = {
  ["x^3 + x + 1"] = -31,
  ["T**3-3T+1"] = 81,
  ["1 - x + x^2 + 0x^5"] = -3,
  ["x^2 - 2 x - 1"] = 8,
  ["x⁴ − x − 1"] = -283,
  ["$x^{10}-3$"] = 196830000000000,
  ["3(x^2-1)+1"] = 24,
  ["x(x+1)+2"] = -7,
  ["2t^3+t/3-1"] = -8772,
  ["Q[y]/(y^2-3)"] = 12,
  ["ℚ[x]/(x²+2)"] = -8,
  ["α^2 + 7"] = -7,
  ["\\theta^2 - \\frac{1}{3}"] = 12,
  ["2 \\cdot x^2 - 5"] = 40,
  ["x^3 = x + 1"] = -23,
  ["x^2\u{A0}+\u{2009}5"] = -20,
  ["x^2 — 6"] = 24,
  ["x^2 - .75"] = 12,
  ["x^2 - 1e3"] = 40,
  ["2e^2+1"] = -8,
  ["x^2 - 2^-1"] = 8,
  ["-x^2+13"] = 13,
  ["(x^5-1)/(x-1)"] = 125,
  ["q^2-2"] = 8,
  ["x"] = 1,
  ["2t+1"] = 1,
  ["[1, 1, 1]"] = -3,
  ["[1/2, 0, -1, 0]"] = 8,
  ["'x^2 + 2'"] = -8,
  ["QQ"] = 1,
  ["QI"] = -4,
  ["Q(i)"] = -4,
  ["QSQRT13"] = 13,
  ["Qsqrt-7"] = -7,
  ["Q(√-15)"] = -15,
  ["Q(sqrt(2/9))"] = 8,
  ["Qsqrt9"] = 1,
  ["Qsqrt0"] = 1,
  ["Qcbrt2"] = -108,
  ["Qcbrt8"] = 1,
  ["Qzeta12"] = 144,
  ["Qzeta2"] = 1,
  ["Qzeta9+"] = 81,
  ["Q(zeta11)+"] = 14641,
  ["Q(ζ_5)"] = 125,
  ["\\mathbb{Q}(\\sqrt{-2})"] = -8,
  ["Q(i, sqrt2)"] = 256,
  ["Q(sqrt2,sqrt8)"] = 8,
  ["Q(sqrt2,sqrt3,sqrt6)"] = 2304,
  ["Q(cbrt2,zeta3)"] = -34992,
  ["Q(cbrt2,cbrt4)"] = -108,
  ["1.1.1.1"] = 1,
  ["2.0.163.1"] = -163,
  ["3.3.49.1"] = 49,
  ["4.2.283.1"] = -283,
}

t.test("each spelling gives its discriminant", function()
  for typed, disc in pairs(DISCRIMINANTS) do
    t.equal(t.output("disc " .. typed, "json"), ('{"disc": %d}\n'):format(disc), typed)
  end
end)

-- The text, with @ before the place that the caret must point at, and a part of the message.
local FAULTS = {
  ["@x^4-1"] = "factors are (x - 1)*(x + 1)*(x^2 + 1)",
  ["@(y^2+1)^3"] = "(y^2 + 1)^3",
  ["@x-x"] = "not a polynomial of positive degree",
  ["@[5]"] = "positive degree",
  ["x^2+@t"] = "two variables, x and t",
  ["x3-@x-1"] = "is a ^ missing?",
  ["@x3-2"] = "did you mean x^3?",
  ["x^@-2+1"] = "negative exponent",
  ["x@⁻¹+1"] = "negative exponent",
  ["x^@(1/2)"] = "whole number",
  ["2^@x"] = "variable in an exponent",
  ["x/@(3-3)"] = "division by zero",
  ["x^1000/@(x+10^99999)"] = "leaves a remainder",
  ["1/@x+1"] = "no polynomial",
  ["x^3-@"] = "incomplete",
  ["(x^2+1@"] = "expected ')'",
  ["x^2+1@)"] = "unexpected ')'",
  ["x² − @?"] = "unexpected '?'",
  ["x^2 @5"] = "expected an operator",
  ["[1,@x]"] = "expected a number",
  ["[1,@,2]"] = "unexpected ','",
  ["Q[x]/(@y^2+1)"] = "two variables",
  ["x^2-@sqrt(2)"] = "nickname",
  ["x^@1001+2"] = "degree limit",
  ["(x+2)^@10^30"] = "degree limit",
  ["x^2-9^@9^9"] = "size limit",
  ["x^2-@1e999999999999999999999"] = "size limit",
  ["Qzeta@0"] = "positive whole number",
  ["Qzeta@100003"] = "degree limit",
  ["Qsqrt@"] = "incomplete",
  ["Q(sqrt2,@foo)"] = "sqrt, cbrt or zeta",
  ["Q(zeta31,zeta29,@zeta5)"] = "degree limit",
  ["Q(zeta31,zeta29@"] = "expected ')'",
  ["@Qsqr5"] = "did you mean 'Qsqrt5'?",
  ["@g"] = "unknown variable 'g'",
  ["@T[1]"] = "unknown variable 'T'",
  ["@_"] = "no last result",
  ["@3.1.972.2"] = "x^3 - 12, x^3 - 6",
  ["@2.2.7.1"] = "no such field",
  ["@3.2.23.1"] = "no such field",
  ["@4.4.725.2"] = "its index is 1",
  ["@5.1.1610.1"] = "no such field",
  ["@5.1.1000001.1"] = "up to |disc| = 1e6",
  ["@10.0.209352647.1"] = "up to degree 9",
  ["4.4.725@"] = "four parts",
  ["@4.4.99999999999999999999999.1"] = "give a polynomial",
}

t.test("each fault is named and pointed at", function()
  for marked, cause in pairs(FAULTS) do
    local before, after = marked:match("^(.*)@(.*)$")
    local lines = t.lines(t.failure("disc " .. before .. after))
    t.contains(lines[1], cause)
    t.equal(lines[3], (" "):rep(utf8.len("  disc " .. before)) .. "^", marked)
  end
end)

t.test("deep nesting and long lines are refused briefly", function()
  local message = t.failure("disc " .. ("("):rep(5000) .. "x" .. (")"):rep(5000))
  t.contains(message, "nesting limit")
  assert(#message < 300)
  t.equal(t.output("disc x^2" .. ("+1"):rep(12800)), "-8\n")
end)

-- Kinds of input that have broken other systems; the values are PARI 2.15.2's.
t.test("hard fields reduce to the right polynomial", function()
  for typed, reduced in pairs {
    ["x^4-x^3-31*x^2-12*x+144"] = "x^4 - 15*x^2 + 1",
    ["x^8+2*x^6-5*x^4+78*x^2+9"] = "x^8 + 6*x^6 - x^4 + 54*x^2 + 25",
    ["x^5-x^4-10*x^3+4*x^2+6*x+1"] = "x^5 - x^4 - 10*x^3 - 4*x^2 + 12*x + 7",
    ["x^3-x^2-2*x-8"] = "x^3 - x^2 + 2*x + 8",
    ["x^4+10^21*x^2+1"] = "x^4 + 1000000000000000000000*x^2 + 1",
    ["x^2-10^9999"] = "x^2 - 10",
    ["x^5-2*1000003^5"] = "x^5 - 2",
    ["20*x^4+40*x^3+28*x^2+8*x+1"] = "x^4 - 2*x^3 + 2",
  } do
    t.contains(t.output("reduce " .. typed, "json"), '"poly": "' .. reduced .. '"')
  end
end)
