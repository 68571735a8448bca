-- The character is given a velocity, and the engine does the rest: a wall stops it, and nothing here notices.

-- Nodes a second. A jump is 1.4 nodes high.
local SPEED = 5
local JUMP_SPEED = 7.5
-- Nearer than this is there.
local ARRIVAL_TOLERANCE = 0.08

local character = bough.character
local walk
local step_seconds = 0.05

local function push(x, z)
  character.object:set_velocity(vector.new(x, character.object:get_velocity().y, z))
end

function bough.halt_walking(reason)
  if walk then
    walk.task:cancel(reason)
  end
  walk = nil
  if bough.is_alive() then
    push(0, 0)
  end
end

function bough.is_walking()
  return walk ~= nil
end

local function steer()
  local position = character.object:get_pos()
  local apart = bough.ground_distance(position, walk.to)
  if apart <= walk.within + ARRIVAL_TOLERANCE then
    walk.task:done()
    return bough.halt_walking()
  end
  -- The last step is a short one.
  local pace = math.min(SPEED, (apart - walk.within) / step_seconds) / apart
  local way = vector.subtract(walk.to, position)
  push(way.x * pace, way.z * pace)
  if walk.turns then
    character.object:set_yaw(core.dir_to_yaw(way))
  end
end

function bough.step_walking(seconds, collisions)
  step_seconds = math.max(0.05, seconds)
  -- A jump that brushes a ledge on its way up touches ground, and is not over.
  character.airborne = collisions ~= nil and (not collisions.touching_ground or character.object:get_velocity().y > 0.1)
  if walk then
    steer()
  end
end

local function walker(turns)
  return bough.while_alive(function(command, task)
    bough.halt_walking("another move took over")
    walk = { task = task, to = bough.to_position(command.to), within = command.within, turns = turns }
    task.on_cancel = bough.halt_walking
    steer()
    if walk then
      bough.interrupt("the caster moved")
    end
  end)
end

bough.commands.move = walker(true)
bough.commands.strafe = walker(false)

bough.commands.jump = bough.while_alive(function(_, task)
  if character.airborne then
    return task:refuse("in the air")
  end
  character.object:add_velocity(vector.new(0, JUMP_SPEED, 0))
  character.airborne = true
  task:done()
end)

bough.commands.face = bough.while_alive(function(command, task)
  character.object:set_yaw(bough.to_yaw(command.heading))
  task:done()
end)
