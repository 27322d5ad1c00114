-- Writes a fuzzer's first inputs into the current folder. usage: seeds.lua NAME ROOT
local nfsh = require "nfsh"

local name, root, count = arg[1], arg[2], 0

local function seed(text)
  count = count + 1
  local file <close> = assert(io.open("seed" .. count, "wb"))
  file:write(text)
end

if name == "field" then
  for text in
    ([[
x^3 - 2;2t**2 = 1/3;Q[x]/(x^2+1);[1, 0, 1];Qzeta7+;Q(sqrt2,cbrt3);Qsqrt-5;x²−1.5e1x+2;Qi;Q
;x^{10} - \frac{1}{2} \cdot x;(x+1)(x-1)+3;
Pol([1,2,3]);Q(zeta_8);Q(\sqrt{2}, i);y^2 == -y - 1;
Q(sqrt(2+sqrt2), i);Q(2^(1/5));Q(cos(2pi/7));Z[(1+√5)/2];$.1^2 - 1//2;Root[#^3-#-1&, 1];
RootOf(_Z^2-2, index=2);
not 1 < |a[2]| <= 3 and b not in [4T3, "c"] or f(1, 2) mod 3;]]):gmatch "(.-);"
  do
    seed(text)
  end
elseif name == "command" then
  for _, command in ipairs(require("nfsh.language.registry").list) do
    for _, example in ipairs(command.examples or {}) do
      seed(example)
    end
  end
  seed "b = (a + 1)^2/3; norm(b) + T[2]; I * a == I # remark"
  seed "cbrt(7 + 5sqrt2) == 1 + sqrt2; minpoly zeta5 + sin(pi/5); a^2 == 1 mod I; log(2)^(1/3)"
  seed "T | with c = gcd(disc, 6) + root_disc | stats c by rank(class_group, 2), r1"
  seed 'T | where disc % 2 == 1 and not (galois == "S3" or r1 in [1, 3]) | sort -disc, r1'
else
  local T = nfsh.with(nfsh.enumerate { deg = 3, disc = 40 }, "class_group, regulator, basis")
  for ending in ("csv tsv jsonl gp sage m csv.gz db"):gmatch "%S+" do
    nfsh.export(T, "seed." .. ending)
  end
  seed "x^2 + 1\n[5, 0, 1]\n# remark\n"
  seed '\u{FEFF}My fields\r\nPoly;Note\r\n"x^2-2";"a ""b"""\r\n'
  seed "\xFF\xFEx\0^\0002\0-\0003\0\n\0"
  seed '\\\\ Number fields\ncolumns = ["coeffs"];\ndata = {[\\\n[[1, -1, 1]]\\\n]};\n'
  os.execute(("cp '%s'/tests/data/format1/* ."):format(root))
end
