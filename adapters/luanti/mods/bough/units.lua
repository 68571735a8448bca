-- The engine's objects as Bough's units. An entity can say more in a table `_bough`, of any keys that a unit has.

local ITEM = "__builtin:item"
-- Nodes above the feet that lines of sight run at.
local EYES = 1.2

local ids = setmetatable({}, { __mode = "k" })
local last_id = 0
local in_view = {}

function bough.id_of(object)
  if object == bough.character.object then
    return "character"
  end
  if not ids[object] then
    last_id = last_id + 1
    ids[object] = "object-" .. last_id
  end
  return ids[object]
end

-- Only one that the last frame had, and that is still there.
function bough.object_of(id)
  local object = id == "character" and bough.character.object or in_view[id or ""]
  return object and object:get_pos() and object
end

function bough.feet_of(object)
  return vector.offset(object:get_pos(), 0, object:get_properties().collisionbox[2], 0)
end

function bough.reach_of(object)
  return object:get_properties().collisionbox[4]
end

function bough.sees(a, b)
  local function eyes(object)
    return vector.offset(bough.feet_of(object), 0, EYES, 0)
  end
  return not bough.first_hit(eyes(a), eyes(b), false)
end

-- What a dropped item holds.
function bough.stack_of(object)
  local entity = object:get_luaentity()
  return entity and entity.name == ITEM and entity.itemstring ~= "" and ItemStack(entity.itemstring) or nil
end

function bough.title_of(item_name)
  local description = core.get_translated_string("en", ItemStack(item_name):get_short_description())
  return description ~= "" and core.strip_colors(description):sub(1, 200) or item_name
end

-- Mobs Redo and its kin mark hostile mobs by their type.
function bough.side_of(object)
  local entity = object:get_luaentity() or { _bough = { side = "friend" } }
  return entity._bough and entity._bough.side or (entity.type == "monster" and "enemy" or "neutral")
end

function bough.name_of(object)
  local entity = object:get_luaentity()
  if not entity then
    return object:get_player_name()
  end
  return entity._bough and entity._bough.name or entity.name:match("[^:]*$")
end

local function describe_living(object, unit)
  local entity, velocity = object:get_luaentity(), object:get_velocity()
  unit.name, unit.side, unit.kind = bough.name_of(object), bough.side_of(object), entity and "creature" or "player"
  unit.health = math.max(0, entity and tonumber(entity.health) or object:get_hp())
  unit.healthMax = math.max(1, unit.health, object:get_properties().hp_max)
  unit.heading = bough.to_heading(entity and object:get_yaw() or object:get_look_horizontal())
  unit.velocity = { velocity.x, velocity.z, 0 }
  unit.fields = {}
  for _, field in ipairs(bough.declared.unitFields) do
    unit.fields[field.name] = field.read(object)
  end
  for key, value in pairs(entity and entity._bough or {}) do
    unit[key] = value
  end
end

function bough.describe(object)
  local unit = { id = bough.id_of(object), position = bough.to_point(bough.feet_of(object)) }
  local stack = bough.stack_of(object)
  unit.reach, unit.visible = bough.reach_of(object), bough.sees(bough.character.object, object)
  if stack then
    unit.name, unit.kind, unit.side = bough.title_of(stack:get_name()), "object", "neutral"
    unit.lootable, unit.opened, unit.loot = true, true, { { item = stack:get_name(), count = stack:get_count() } }
  else
    describe_living(object, unit)
  end
  return unit
end

-- The others around the character, up to a number that keeps a frame small.
function bough.look_around(radius, most)
  local units = {}
  in_view = {}
  for _, object in ipairs(core.get_objects_inside_radius(bough.character.object:get_pos(), radius)) do
    if object ~= bough.character.object and object:get_pos() and #units < most then
      in_view[bough.id_of(object)] = object
      table.insert(units, bough.describe(object))
    end
  end
  return units
end
