-- Between Luanti's space, where y is up and a node's centre is whole, and Bough's, where z is up and its corner is.

function bough.to_point(position)
  local function tidy(value)
    return math.floor((value + 0.5) * 1000 + 0.5) / 1000
  end
  return { tidy(position.x), tidy(position.z), tidy(position.y) }
end

function bough.to_position(point)
  return vector.new(point[1] - 0.5, (point[3] or 0) - 0.5, point[2] - 0.5)
end

-- A yaw of 0 looks along +z, and a heading of 0 along +x.
function bough.to_heading(yaw)
  return (math.deg(yaw) + 90) % 360
end

function bough.to_yaw(heading)
  return math.rad(heading - 90)
end

function bough.ground_distance(a, b)
  return math.sqrt((a.x - b.x) ^ 2 + (a.z - b.z) ^ 2)
end

-- A node that is not loaded stops a walker too.
function bough.is_solid(position)
  local node = core.get_node_or_nil(position)
  local definition = node and core.registered_nodes[node.name]
  return not definition or definition.walkable
end

-- Where a line first meets a node that is walked on or, with `objects`, an object that is bumped into.
function bough.first_hit(from, to, objects)
  for hit in core.raycast(from, to, objects, false) do
    local properties = hit.ref and hit.ref ~= bough.character.object and hit.ref:get_properties()
    local blocks = properties and properties.physical and properties.collide_with_objects
    if blocks or (hit.under and bough.is_solid(hit.under)) then
      return hit.intersection_point
    end
  end
end
