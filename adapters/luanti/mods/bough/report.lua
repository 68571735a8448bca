-- The hello and the frames.

-- Nodes around the character: in which it sees others, and of which the editor gets a map.
local VIEW = 48
local MAP_RADIUS = 32
local MAX_UNITS = 200
local MAX_ITEMS = 3000
local MAX_WALLS = 3000

local character = bough.character

local function map(list, convert)
  local converted = {}
  for index, item in ipairs(list) do
    converted[index] = convert(item)
  end
  return converted
end

local function items()
  local names = {}
  for name, definition in pairs(core.registered_items) do
    if name:find(":") and (definition.groups or {}).not_in_creative_inventory ~= 1 and #names < MAX_ITEMS then
      table.insert(names, name)
    end
  end
  -- In one order, so that the host knows the game again after a restart.
  table.sort(names)
  return map(names, function(name)
    return { id = name, name = bough.title_of(name), stack = core.registered_items[name].stack_max }
  end)
end

-- What stands on the character's own level, row by row: as walls, and as steps of one node.
local function walls_around(centre)
  local walls = {}
  for z = centre.z - MAP_RADIUS, centre.z + MAP_RADIUS do
    local open_kind, since
    for x = centre.x - MAP_RADIUS, centre.x + MAP_RADIUS + 1 do
      local node = vector.new(x, centre.y, z)
      local is_wall = x <= centre.x + MAP_RADIUS and core.get_node_or_nil(node) and bough.is_solid(node)
      local kind = is_wall and (bough.is_solid(vector.offset(node, 0, 1, 0)) and "wall" or "step") or nil
      if kind ~= open_kind then
        if open_kind and #walls < MAX_WALLS then
          table.insert(walls, { from = { since, z }, to = { x, z + 1 }, height = open_kind == "step" and 1 or nil })
        end
        open_kind, since = kind, x
      end
    end
  end
  return walls
end

local last_seen

function bough.hello()
  if not bough.is_alive() or character.airborne ~= false then
    return nil
  end
  last_seen = bough.describe(character.object)
  local function about(definition)
    return { name = definition.name, help = definition.help, params = definition.params, type = definition.type }
  end
  return {
    game = bough.name,
    capabilities = { "units", "spells", "sight", "movement", "terrain", "paths", "items", "loot" },
    spells = map(bough.declared.spells, function(spell)
      local declared = { id = spell.name, help = spell.help, target = spell.target, range = spell.range }
      declared.cooldown, declared.castTime = spell.cooldown, spell.cast_time
      return declared
    end),
    items = items(),
    actions = map(bough.declared.actions, about),
    conditions = map(bough.declared.conditions, about),
    unitFields = map(bough.declared.unitFields, about),
    terrain = { walls = walls_around(vector.round(vector.offset(character.object:get_pos(), 0, 0.1, 0))) },
  }
end

function bough.frame()
  local cast, spells, gcd = bough.report_spells()
  local units, conditions = {}, {}
  if bough.is_alive() then
    units = bough.look_around(VIEW, MAX_UNITS)
    last_seen = bough.describe(character.object)
    last_seen.airborne, last_seen.combat, last_seen.cast = character.airborne, bough.is_in_combat(), cast
    last_seen.target = bough.object_of(character.target) and character.target or nil
  else
    last_seen = { id = "character", name = last_seen.name, position = last_seen.position, health = 0 }
  end
  table.insert(units, 1, last_seen)
  for _, condition in ipairs(bough.declared.conditions) do
    if condition.holds() then
      table.insert(conditions, condition.name)
    end
  end
  return {
    player = "character",
    focus = character.focus,
    units = units,
    spells = spells,
    gcd = gcd,
    gcdMax = bough.global_cooldown,
    bags = bough.report_bags(),
    conditions = conditions,
  }
end
