-- The arena. The hunter sample's scenario is a copy of it, for the mock.

local WIDTH, DEPTH = 32, 20
local START = { 3.5, 10.5 }
-- Each is x and y of two corners, as Bough counts them, and a height.
local BLOCKS = {
  { -1, -1, WIDTH + 1, 0, 3 },
  { -1, DEPTH, WIDTH + 1, DEPTH + 1, 3 },
  { -1, 0, 0, DEPTH, 3 },
  { WIDTH, 0, WIDTH + 1, DEPTH, 3 },
  -- A fence from wall to wall. The engine's paths lead over it, and the character does not jump by itself.
  { 8, 0, 9, DEPTH, 1 },
  -- Pillars, which block sight.
  { 20, 7, 22, 9, 3 },
  { 23, 13, 25, 15, 3 },
}
local CRATE = { 13.5, 10.5 }

local function plain(colour)
  return "[combine:1x1^[noalpha^[colorize:" .. colour .. ":255"
end

for name, colour in pairs({ floor = "#7a9e5a", wall = "#8b929e", fence = "#a85a10" }) do
  core.register_node("bough_arena:" .. name, { tiles = { plain(colour) }, groups = { not_in_creative_inventory = 1 } })
end

-- It is an object, so the engine's paths lead straight through it.
core.register_entity("bough_arena:crate", {
  initial_properties = {
    physical = true,
    collisionbox = { -1, 0, -1, 1, 2.5, 1 },
    visual = "cube",
    visual_size = { x = 2, y = 2.5 },
    textures = { plain("#a85a10") },
    static_save = false,
  },
  _bough = { name = "Crate", kind = "object" },
  on_activate = function(self)
    self.object:set_armor_groups({ immortal = 1 })
  end,
})

local function fill(left, near, right, far, bottom, top, name)
  local positions = {}
  for x = left, right - 1 do
    for z = near, far - 1 do
      for y = bottom, top - 1 do
        table.insert(positions, vector.new(x, y, z))
      end
    end
  end
  core.bulk_set_node(positions, { name = "bough_arena:" .. name })
end

local function build()
  fill(-1, -1, WIDTH + 1, DEPTH + 1, -1, 0, "floor")
  for _, block in ipairs(BLOCKS) do
    fill(block[1], block[2], block[3], block[4], 0, block[5], block[5] == 1 and "fence" or "wall")
  end
  core.add_entity(bough.to_position(CRATE), "bough_arena:crate")
  bough.spawn(bough.to_position(START))
end

core.register_on_joinplayer(function(player)
  player:set_pos(bough.to_position({ 1.5, 1.5 }))
end)

-- Nodes cannot be set until they have been generated, and that cannot begin until the server has started.
return function(on_built)
  core.after(0, function()
    for x = -16, WIDTH, 16 do
      for z = -16, DEPTH, 16 do
        core.forceload_block(vector.new(x, -16, z), true)
        core.forceload_block(vector.new(x, 0, z), true)
      end
    end
    core.emerge_area(vector.new(-1, -1, -1), vector.new(WIDTH, 3, DEPTH), function(_, _, remaining)
      if remaining == 0 then
        -- This is called from another thread.
        core.after(0, function()
          build()
          on_built()
        end)
      end
    end)
  end)
end
