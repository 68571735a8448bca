-- The entity that Bough drives. It keeps the map around it loaded, and comes back when it dies.

local HEALTH = 100
local GRAVITY = 20
local RESPAWN_SECONDS = 3
-- Seconds after a blow, given or taken, for which it is in combat.
local COMBAT_SECONDS = 4

local character = { hurt_at = -math.huge }
bough.character = character

function bough.is_alive()
  return character.object ~= nil and character.object:get_pos() ~= nil
end

function bough.is_in_combat()
  return bough.time - character.hurt_at < COMBAT_SECONDS
end

-- A handler for a command that only a living character can carry out.
function bough.while_alive(handler)
  return function(command, task)
    if not bough.is_alive() then
      return task:refuse("the character is dead")
    end
    handler(command, task)
  end
end

local loaded = {}

-- With no player near, the engine would unload the map, and the character with it.
local function keep_loaded(position)
  local wanted = {}
  for x = -32, 32, 16 do
    for z = -32, 32, 16 do
      for _, y in ipairs({ -8, 8 }) do
        local block = vector.floor(vector.divide(vector.offset(position, x, y, z), 16))
        wanted[core.hash_node_position(block)] = vector.multiply(block, 16)
      end
    end
  end
  for key, corner in pairs(loaded) do
    if not wanted[key] then
      core.forceload_free_block(corner, true)
      loaded[key] = nil
    end
  end
  for key, corner in pairs(wanted) do
    if not loaded[key] and core.forceload_block(corner, true) then
      loaded[key] = corner
      core.emerge_area(corner, corner)
    end
  end
end

-- Brings the character to a position of its feet, and makes that the place to which it returns.
function bough.spawn(position)
  character.home = position
  keep_loaded(position)
  if bough.is_alive() then
    return character.object:set_pos(position)
  end
  character.object = core.add_entity(position, "bough:character")
end

core.register_entity("bough:character", {
  initial_properties = {
    hp_max = HEALTH,
    physical = true,
    collisionbox = { -0.3, 0, -0.3, 0.3, 1.7, 0.3 },
    stepheight = 0.6,
    visual = "cube",
    visual_size = { x = 0.6, y = 1.7 },
    textures = { "[combine:1x1^[noalpha^[colorize:#2f6bed:255" },
    nametag = "Bough",
    static_save = false,
  },
  _bough = { name = "Hunter", side = "friend" },
  on_activate = function(self)
    self.object:set_acceleration(vector.new(0, -GRAVITY, 0))
    self.object:set_armor_groups({ fleshy = 100 })
  end,
  on_step = function(_, seconds, collisions)
    bough.step_walking(seconds, collisions)
  end,
  on_punch = function(self, puncher, _, _, _, damage)
    local source = puncher and bough.id_of(puncher)
    character.hurt_at = bough.time
    local amount = math.min(damage or 0, self.object:get_hp())
    bough.event({ type = "damage", source = source, target = "character", name = "Attack", amount = amount })
  end,
  on_death = function(_, killer)
    bough.event({ type = "death", source = killer and bough.id_of(killer), target = "character", name = "Hunter" })
  end,
})

local function first_home()
  local player = core.get_connected_players()[1]
  local given = core.settings:get("bough.spawn") or core.settings:get("static_spawnpoint") or ""
  return core.string_to_pos(given) or (player and vector.offset(player:get_pos(), 0, 0.5, 0))
end

local gone_since = -math.huge

local function maintain_character()
  character.home = character.home or first_home()
  if bough.is_alive() then
    keep_loaded(character.object:get_pos())
    gone_since = bough.time
  elseif character.home then
    bough.halt_walking("the character died")
    keep_loaded(character.home)
    if bough.time - gone_since >= RESPAWN_SECONDS and core.get_node_or_nil(character.home) then
      bough.spawn(character.home)
    end
  end
  core.after(0.5, maintain_character)
end
core.after(0, maintain_character)

core.register_chatcommand("bough_here", {
  description = "Bring Bough's character to where you stand",
  privs = { server = true },
  func = function(name)
    local player = core.get_player_by_name(name)
    if player then
      bough.spawn(vector.offset(player:get_pos(), 0, 0.5, 0))
    end
    return player ~= nil
  end,
})

local function chooser(slot)
  return function(command, task)
    if not bough.object_of(command.unit) then
      return task:refuse("there is no such unit")
    end
    character[slot] = command.unit
    task:done()
  end
end

bough.commands.setTarget = chooser("target")
bough.commands.setFocus = chooser("focus")
