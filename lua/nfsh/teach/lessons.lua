-- The lessons of the tutorial. No answer is stored: each is computed from the task's solution.

---@class Task
---@field text string what to know, and then what to do
---@field solution string a line that does it, and needs no variable
---@field key string|nil the part of that line's result that is the answer; it may be typed alone
---@field hint string

---@class Lesson
---@field name string
---@field title string
---@field tasks Task[]

---@type Lesson[]
return {
  {
    name = "fields",
    title = "a field, its discriminant and its integers",
    tasks = {
      {
        text = "A number field is given by an irreducible polynomial, and a command takes it as "
          .. "you would write it: 'disc x^2 + 1'. Find the discriminant of the field of x^2 - 5.",
        solution = "disc x^2 - 5",
        hint = "Type disc, and then the polynomial.",
      },
      {
        text = "The polynomial's own discriminant is 20, so Z[x] has index 2 in the ring of "
          .. "integers. Ask for a basis of that ring.",
        solution = "basis x^2 - 5",
        key = "basis",
        hint = "The command is basis. 'explain basis x^2 - 5' shows how it is found.",
      },
      {
        text = "For a squarefree d, the field of x^2 - d has the discriminant d if d is 1 modulo "
          .. "4, and else 4d. Work out that of x^2 - 28 in your head, and type the number.",
        solution = "disc x^2 - 28",
        hint = "28 is not squarefree.",
      },
      {
        text = "Many polynomials give one field. Use isom, with a comma between the two, to decide "
          .. "whether x^3 - 2 and x^3 - 3x^2 + 3x - 5 do.",
        solution = "isom x^3 - 2, x^3 - 3x^2 + 3x - 5",
        key = "isomorphic",
        hint = "Write it as in 'isom x^2 - 5, x^2 - x - 1'.",
      },
    },
  },
  {
    name = "primes",
    title = "elements, ideals and how primes split",
    tasks = {
      {
        text = "In the field of x^2 + 5 the letter x is a square root of -5. Find the norm of 1 + "
          .. "x, as in 'norm x^2 + 1, 2 + x'.",
        solution = "norm x^2 + 5, 1 + x",
        hint = "The norm of a + b*x is a^2 + 5*b^2.",
      },
      {
        text = "So 6 = 2*3 = (1 + x)(1 - x), and none of these four factors any further. Ideals "
          .. "mend that. Factor 6 in this field, as in 'factor Qi, 10'.",
        solution = "factor x^2 + 5, 6",
        key = "factors",
        hint = "Give the field, a comma, and the number.",
      },
      {
        text = "A prime splits as the polynomial factors modulo it; 'primes x^2 + 5, 7' shows a "
          .. "case. Which is the least prime that stays prime in this field? Type it.",
        solution = "lua (function() for p = 2, 99 do local ok, r = pcall(nfsh.primes, 'x^2+5', p) "
          .. "if ok and r.primes[1].f == 2 then return p end end end)()",
        hint = "Look for f = 2: the first prime modulo which -5 is no square.",
      },
    },
  },
  {
    name = "classes",
    title = "class groups and units",
    tasks = {
      {
        text = "The class group measures how far factorisation is from unique. Read 'explain "
          .. "classgroup x^2 + 5' for the method. Then find the class number of x^2 + 23.",
        solution = "classgroup x^2 + 23",
        key = "class_number",
        hint = "The command is classgroup.",
      },
      {
        text = "An ideal is principal if it has one generator. Ask whether (2, 1 + x) is, in the "
          .. "field of x^2 + 5. Make it as in 'ideal Qi, 5, 2 + x', and add '| principal'.",
        solution = "ideal x^2 + 5, 2, 1 + x | principal",
        key = "principal",
        hint = "A bar passes the ideal on to the next command.",
      },
      {
        text = "By Dirichlet's theorem the units have the rank r1 + r2 - 1. What is it for x^5 - "
          .. "2? Type the number, or let units tell you.",
        solution = "units x^5 - 2",
        key = "rank",
        hint = "2 has one real fifth root, and two pairs of complex ones.",
      },
      {
        text = "The units of a real quadratic field solve Pell's equation. Find the fundamental "
          .. "unit of x^2 - 46.",
        solution = "units x^2 - 46",
        key = "units",
        hint = "The command is units. 'explain units x^2 - 46' shows the continued fraction.",
      },
    },
  },
  {
    name = "galois",
    title = "Galois groups and subfields",
    tasks = {
      {
        text = "The Galois group permutes the roots. Find the order of that of x^4 - 2.",
        solution = "galois x^4 - 2",
        key = "order",
        hint = "The command is galois.",
      },
      {
        text = "The 12th roots of unity make the field Qzeta12, whose group is (Z/12)*. It has a "
          .. "subfield for each subgroup. How many is that, with Q and itself?",
        solution = "subfields Qzeta12 | count",
        hint = "Try 'plot subfields Qzeta12', or add '| count' to 'subfields Qzeta12'.",
      },
      {
        text = "Can x^5 - x - 1 be solved by radicals? Ask for its Galois group.",
        solution = "galois x^5 - x - 1",
        key = "solvable",
        hint = "'explain galois x^5 - x - 1' shows why.",
      },
    },
  },
  {
    name = "tables",
    title = "lists of fields, and questions to them",
    tasks = {
      {
        text = "Only finitely many fields have a discriminant below a bound, and enumerate lists "
          .. "them: 'enumerate deg=2 disc<20'. Count the cubic fields with |disc| below 1000.",
        solution = "enumerate deg=3 disc<1000 | count",
        hint = "Add '| count' to the search.",
      },
      {
        text = "'| head 1' keeps the first row, and then the search needs no bound. What is the "
          .. "least discriminant of a quintic field that is totallyreal? Type the number.",
        solution = "lua nfsh.enumerate('totallyreal deg=5')[1]:disc()",
        hint = "Try 'enumerate totallyreal deg=5 | head 1'.",
      },
      {
        text = "Every invariant is a column, and '| where' keeps the rows that meet a condition. "
          .. "How many fields with sig=0,1 and disc<1000 have class_number = 1?",
        solution = "enumerate sig=0,1 disc<1000 | where class_number = 1 | count",
        hint = "Chain enumerate, where and count with bars.",
      },
      {
        text = "Now take the totally real quartic fields with disc<1e5, and count them by galois.",
        solution = "enumerate totallyreal deg=4 disc<1e5 | count by galois",
        hint = "End with '| count by galois'. Afterwards, try 'plot'.",
      },
    },
  },
}
