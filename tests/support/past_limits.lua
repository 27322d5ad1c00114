-- Input past each limit, with words of its refusal, for the tests and the benchmark.
local function nested(open, inside, close, depth)
  return open:rep(depth) .. inside .. close:rep(depth)
end

local ELEMENT = "a = element Qi, 3 + x; "

local refused = {
  { "disc x^1001 - 2", "degree limit of 1000" },
  { "disc [" .. ("1,"):rep(5000) .. "1]", "degree limit of 1000" },
  {
    "disc Q(i,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13,sqrt17,sqrt19,sqrt23,sqrt29)",
    "degree limit of 1000",
  },
  { "disc Q(zeta23,zeta29,zeta31)", "degree limit of 1000" },
  { "factor Qi, (y + 1)^100000", "degree limit of 1000" },
  { "thue x^65 + y^65 = 1", "degree limit of 64" },
  { "classgroup x^65 - 2", "limited to degree 64" },
  { "disc x^300 - 8*3^301", "degree limit is 256" },
  { "enumerate deg=1..1000000000 disc<9", "degrees 1 to 11" },
  { "disc x^2 + " .. ("9"):rep(100002), "size limit" },
  { "enumerate deg=2 disc<10^10^10", "size limit" },
  { "enumerate deg=2 disc<9 | where disc^9^9^9 > 1", "size limit" },
  { ELEMENT .. "a^1000000000", "size limit" },
  { "I = ideal Qi, 3; I^1000000000", "size limit" },
  { "regulator Qsqrt2 digits=1000000000", "from 1 to 100000" },
  { "disc " .. nested("(", "x", ")", 5000), "nesting limit of 200" },
  { "disc x" .. ("^1"):rep(5000), "nesting limit of 200" },
  { ELEMENT .. nested("(", "a", ")", 5000), "nesting limit of 200" },
  { ELEMENT .. nested("-(", "a", ")", 5000), "nesting limit of 200" },
  { ELEMENT .. nested("norm(", "a", ")", 3000), "nesting limit of 60" },
  { "enumerate deg=2 disc<9 | where " .. nested("(", "r1", ")", 5000), "nesting limit of 200" },
  { "minpoly " .. nested("sqrt(1+", "2", ")", 1000), "nesting limit of 200" },
  { "minpoly " .. nested("sqrt(2+", "3", ")", 12), "degree limit for radicals" },
  { "minpoly 2^(1/257)", "degree limit for radicals" },
  { "minpoly zeta1000003", "degree limit for radicals" },
  { "minpoly cos(pi/1000003)", "degree limit for radicals" },
  { "disc Q(2^(1/9) + 3^(1/9))", "degree limit for radicals" },
  { "ideals Qi, norm<=1e9", "limit of 1,000,000 norms" },
  { "ideals Qzeta16, 17^40", "more than 500000 ideals" },
  { "factorisations Qsqrt-5, (6*7*23*43*47*67)^9", "limit of 10000 factorisations" },
  { "forms -10^11", "|D| <= 1e10" },
  { "disc x^2 + " .. ("9"):rep(8000000), "length limit" },
  { "isom Qi" .. (" "):rep(20000) .. "Qi", "length limit" },
  { ("disc \\\n"):rep(20000) .. "Qi", "length limit" },
  { "reduce Qi |" .. ("\n"):rep(30000), "length limit" },
  { ("a|\n"):rep(30000), "length limit" },
  { ("1"):rep(1000000) .. ("\\\n"):rep(30000), "length limit" },
  { "isom x^812, x^8 - 48", "reducible" },
  { "run /dev/zero", "size limit of 64000000 bytes" },
  { "lua local function f() return 1 + f() end f()", "stack overflow" },
}

return { refused = refused, nested = nested, ELEMENT = ELEMENT }
