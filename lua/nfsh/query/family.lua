-- A search among a script's own polynomials.
local core = require "nfsh.core"
local errors = require "nfsh.value.errors"
local settings = require "nfsh.value.settings"
local values = require "nfsh.value.values"

local family = {}

local BATCH_POLYS = 1 << 16
local MOST_DISC = core.power(10, 18)

---A list, or an iterator. It gives lists of coefficients, constant first, or polynomials.
---@alias PolynomialFamily (Exact[]|Polynomial|string)[]|fun(): (Exact[]|Polynomial|string|nil)

---@param member any
---@param number integer its place, for messages
---@return Exact[]
local function coefficients_of(member, number)
  local kind = values.kind(member)
  if kind == "string" then
    local f, message = core.read_polynomial(member)
    return f and f:coefficients()
      or errors.at(nil, ("member %d of the family: %s"):format(number, message))
  elseif kind == "field" or kind == "polynomial" then
    return (kind == "field" and member:poly() or member):coefficients()
  end
  return kind == "table" and member
    or errors.at(nil, ("member %d of the family is %s, and no polynomial"):format(number, kind))
end

---Appends the coefficients of a monic polynomial over Z with the same field, without its leading
---one.
---@param flat Exact[]
---@param f Exact[]
---@param degree integer
---@param number integer
local function append_monic(flat, f, degree, number)
  local is_plain, at = f[degree + 1] == 1, #flat
  for i = 1, degree do
    flat[at + i], is_plain = f[i], is_plain and math.type(f[i]) == "integer"
  end
  if is_plain then
    return
  end
  local scale = 1
  for i = 1, degree + 1 do
    if not values.is_number(values.exact(f[i])) then
      errors.at(
        nil,
        ("member %d of the family has the coefficient %s, which is not exact"):format(number, f[i])
      )
    end
  end
  for i = 1, degree do
    flat[at + i] = core.divide(f[i], f[degree + 1])
    local scaled = core.multiply(flat[at + i], scale)
    scale = math.type(scaled) == "integer" and scale or core.multiply(scale, scaled:denominator())
  end
  for i = 1, degree do
    flat[at + i] = core.multiply(flat[at + i], core.power(scale, degree + 1 - i))
  end
end

---Adds the limits of the search's stages, so that a family needs no bounds of its own.
---@param conditions Conditions
function family.bound(conditions)
  for _, comparison in ipairs(conditions.disc) do
    if comparison.value > MOST_DISC then
      errors.at(nil, "this is past the limit of a family's search, which is |disc| <= 1e18")
    end
  end
  table.insert(conditions.deg, { operator = "<=", value = core.max_search_degree })
  table.insert(conditions.disc, { operator = "<=", value = MOST_DISC })
end

---The distinct fields of the query that the members define, in the order of a table.
---@param query Query
---@param members PolynomialFamily
---@return Rows
function family.rows(query, members)
  local rows, ranges, batches, number = core.new_rows(), {}, {}, 0
  local options = { threads = settings.values.threads, polys = true, shard = 1, shards = 1 }
  for _, range in ipairs(query.ranges) do
    ranges[range.degree], batches[range.degree] = range, {}
  end
  local next_member = type(members) == "function" and members
    or function()
      return members[number + 1]
    end
  for member in next_member do
    number = number + 1
    local f = coefficients_of(member, number)
    local degree = #f - 1
    while degree > 0 and f[degree + 1] == 0 do
      degree = degree - 1
    end
    if degree > core.max_search_degree then
      errors.at(
        nil,
        ("member %d of the family has degree %d; searches cover degrees 1 to %d"):format(
          number,
          degree,
          core.max_search_degree
        )
      )
    elseif batches[degree] then
      append_monic(batches[degree], f, degree, number)
      if #batches[degree] >= degree * BATCH_POLYS then
        core.sift(ranges[degree], options, batches[degree], rows)
        batches[degree] = {}
      end
    end
  end
  for degree, batch in pairs(batches) do
    if #batch > 0 then
      core.sift(ranges[degree], options, batch, rows)
    end
  end
  core.sort_distinct(rows)
  return rows
end

return family
