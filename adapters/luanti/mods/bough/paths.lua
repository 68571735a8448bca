-- Paths are the engine's. It goes up a step of one node as if that took no jump, and knows nothing of objects.

-- Nodes: around both ends that it searches, up and down at one step, and to each side of a straight stretch.
local SEARCH = 24
local JUMP, DROP = 1, 3
local CLEARANCE = 0.45
-- A detour around a zone is tried at these distances beyond its edge.
local DETOUR_MARGINS = { 1.5, 4 }

-- The engine wants the node in which the feet are, with ground under it.
local function standing_node(position)
  local node = vector.round(vector.offset(position, 0, 0.1, 0))
  for _, rise in ipairs({ 0, -1, 1, -2, 2, -3, 3 }) do
    local tried = vector.offset(node, 0, rise, 0)
    if not bough.is_solid(tried) and bough.is_solid(vector.offset(tried, 0, -1, 0)) then
      return tried
    end
  end
end

local function is_in_zone(node, zones)
  for _, zone in ipairs(zones) do
    if bough.ground_distance(node, zone.centre) < zone.radius then
      return zone
    end
  end
end

local function is_level(a, b, zones)
  local steps = math.ceil(4 * bough.ground_distance(a, b))
  for step = 0, steps do
    local middle = vector.add(a, vector.multiply(vector.subtract(b, a), step / math.max(1, steps)))
    for _, corner in ipairs({ { -1, -1 }, { -1, 1 }, { 1, -1 }, { 1, 1 } }) do
      local node = vector.round(vector.offset(middle, CLEARANCE * corner[1], 0, CLEARANCE * corner[2]))
      local is_blocked = bough.is_solid(node) or bough.is_solid(vector.offset(node, 0, 1, 0))
      if is_blocked or not bough.is_solid(vector.offset(node, 0, -1, 0)) or is_in_zone(middle, zones) then
        return false
      end
    end
  end
  return a.y == b.y
end

-- The engine's paths go node by node, with no diagonals. This keeps the nodes at which a walker has to turn.
local function corners_of(nodes, zones)
  local corners, from = {}, nodes[1]
  for index = 2, #nodes - 1 do
    if not is_level(from, nodes[index + 1], zones) then
      from = nodes[index]
      table.insert(corners, from)
    end
  end
  return corners
end

local function engine_path(from, to)
  if from and to then
    return vector.equals(from, to) and { from } or core.find_path(from, to, SEARCH, JUMP, DROP, "A*_noprefetch")
  end
end

local function first_zone_on(nodes, zones)
  for _, node in ipairs(nodes) do
    local zone = is_in_zone(node, zones)
    if zone then
      return zone
    end
  end
end

-- The engine cannot be told to keep out of a place, so this asks it for paths by way of points around that.
local function detour(from, to, zone, zones)
  local best
  for _, margin in ipairs(DETOUR_MARGINS) do
    for eighth = 0, 7 do
      local aside = vector.multiply(core.yaw_to_dir(eighth * math.pi / 4), zone.radius + margin)
      local via = standing_node(vector.add(zone.centre, aside))
      local nodes, rest = engine_path(from, via), engine_path(via, to)
      if nodes and rest then
        table.insert_all(nodes, rest)
        best = not first_zone_on(nodes, zones) and (not best or #nodes < #best) and nodes or best
      end
    end
  end
  return best
end

function bough.commands.findPath(command, task)
  local zones, points = {}, {}
  for _, zone in ipairs(command.avoid or {}) do
    table.insert(zones, { centre = bough.to_position(zone.at), radius = zone.radius })
  end
  local from, to = standing_node(bough.to_position(command.from)), standing_node(bough.to_position(command.to))
  local nodes = engine_path(from, to)
  local zone = nodes and first_zone_on(nodes, zones)
  if zone then
    nodes = detour(from, to, zone, zones)
  end
  if nodes then
    for _, node in ipairs(corners_of(nodes, zones)) do
      table.insert(points, bough.to_point(vector.offset(node, 0, -0.5, 0)))
    end
    table.insert(points, { command.to[1], command.to[2], to.y })
  end
  task:done(points)
end

function bough.commands.raycast(command, task)
  local hit = bough.first_hit(bough.to_position(command.from), bough.to_position(command.to), true)
  task:done({ hit and bough.to_point(hit) })
end
