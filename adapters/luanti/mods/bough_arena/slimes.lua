-- Slimes keep to their dens until the character comes near or hurts them. A new one follows each that dies.

local DENS = { { 27.5, 10.5 }, { 28.5, 17.5 }, { 27.5, 2.5 } }
local HEALTH, SPEED, DAMAGE = 60, 2, 3
-- In nodes, and in seconds.
local NOTICE, BITE = 5, 1.4
local BITE_SECONDS, RETURN_SECONDS = 1, 10

core.register_craftitem("bough_arena:jelly", { description = "Jelly", inventory_image = "[combine:1x1" })

local function spawn_slime(den)
  local slime = core.add_entity(bough.to_position(den), "bough_arena:slime")
  if slime then
    slime:get_luaentity().den = den
  end
end

local function chase(slime, prey)
  local position = slime.object:get_pos()
  local way = vector.subtract(prey:get_pos(), position)
  local apart = bough.ground_distance(prey:get_pos(), position)
  local pace = apart > BITE - 0.2 and SPEED / apart or 0
  slime.object:set_velocity(vector.new(way.x * pace, slime.object:get_velocity().y, way.z * pace))
  slime.object:set_yaw(core.dir_to_yaw(way))
  if apart <= BITE and bough.time >= slime.bites_at then
    slime.bites_at = bough.time + BITE_SECONDS
    prey:punch(slime.object, 1, { full_punch_interval = 1, damage_groups = { fleshy = DAMAGE } })
  end
end

core.register_entity("bough_arena:slime", {
  initial_properties = {
    hp_max = HEALTH,
    physical = true,
    collide_with_objects = false,
    collisionbox = { -0.4, 0, -0.4, 0.4, 0.8, 0.4 },
    visual = "cube",
    visual_size = { x = 0.8, y = 0.8 },
    textures = { "[combine:1x1^[noalpha^[colorize:#d6455d:255" },
    static_save = false,
  },
  bites_at = 0,
  on_activate = function(self)
    self._bough = { name = "Slime", side = "enemy", combat = false }
    self.object:set_acceleration(vector.new(0, -20, 0))
    self.object:set_armor_groups({ fleshy = 100 })
  end,
  on_step = function(self)
    local prey = bough.is_alive() and bough.character.object
    local is_near = prey and vector.distance(prey:get_pos(), self.object:get_pos()) <= NOTICE
    self._bough.combat = prey and (self._bough.combat or (is_near and bough.sees(self.object, prey)))
    self._bough.target = self._bough.combat and "character" or nil
    if self._bough.combat then
      chase(self, prey)
    else
      self.object:set_velocity(vector.new(0, self.object:get_velocity().y, 0))
    end
  end,
  on_punch = function(self)
    self._bough.combat = true
  end,
  on_death = function(self)
    core.add_item(vector.offset(self.object:get_pos(), 0, 0.3, 0), "bough_arena:jelly")
    if self.den then
      core.after(RETURN_SECONDS, spawn_slime, self.den)
    end
  end,
})

local function is_slime(object)
  return (object:get_luaentity() or {}).name == "bough_arena:slime"
end

local function slimes_near(nodes)
  local found = {}
  local centre = bough.is_alive() and bough.character.object:get_pos()
  for _, object in ipairs(centre and core.get_objects_inside_radius(centre, nodes) or {}) do
    found[#found + 1] = is_slime(object) and object or nil
  end
  return found
end

bough.register_action("Taunt", {
  help = "Makes the slimes around the character attack it. Fails if there is none.",
  params = { { name = "radius", type = "number", default = 15, help = "In nodes." } },
  run = function(params, task)
    local slimes = slimes_near(math.min(params.radius or 0, 50))
    for _, slime in ipairs(slimes) do
      slime:get_luaentity()._bough.combat = true
    end
    if #slimes == 0 then
      return task:refuse("no slime is near")
    end
    task:done()
  end,
})

bough.register_condition("surrounded", {
  help = "Whether two slimes or more are within three nodes.",
  holds = function() return #slimes_near(3) >= 2 end,
})

bough.register_unit_field("biteIn", {
  type = "number",
  help = "Seconds until a slime can bite again.",
  read = function(object)
    return is_slime(object) and math.max(0, object:get_luaentity().bites_at - bough.time) or nil
  end,
})

return {
  populate = function()
    for _, den in ipairs(DENS) do
      spawn_slime(den)
    end
  end,
}
