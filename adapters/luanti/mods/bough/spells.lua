-- Range, cooldowns and cast times are kept here, since the engine has none. The damage is the engine's.

local GLOBAL_COOLDOWN = 0.5

local character = bough.character
local ready_at = {}
local free_at = 0
local casting

bough.global_cooldown = GLOBAL_COOLDOWN

-- Punches an object, and reports what that took of its health.
function bough.hit(victim, amount, name)
  local function health()
    local entity = victim:get_luaentity()
    return victim:get_pos() and math.max(0, entity and tonumber(entity.health) or victim:get_hp()) or 0
  end
  local id, title, before = bough.id_of(victim), bough.name_of(victim), health()
  character.hurt_at = bough.time
  victim:punch(character.object, 1, { full_punch_interval = 1, damage_groups = { fleshy = amount } })
  bough.event({ type = "damage", target = id, name = name, amount = math.max(0, before - health()) })
  if before > 0 and health() == 0 then
    bough.event({ type = "death", target = id, name = title })
  end
end

function bough.heal(object, amount, name)
  local before = object:get_hp()
  object:set_hp(math.min(object:get_properties().hp_max, before + amount))
  bough.event({ type = "heal", target = bough.id_of(object), name = name, amount = object:get_hp() - before })
end

local function target_error(spell, target)
  if not target or bough.stack_of(target) then
    return "no target"
  elseif target == character.object then
    return (spell.target or "enemy") == "enemy" and "no target" or nil
  end
  local apart = vector.distance(bough.feet_of(character.object), bough.feet_of(target))
  if (spell.target == "friend") ~= (bough.side_of(target) == "friend") then
    return "no target"
  elseif apart - bough.reach_of(target) - bough.reach_of(character.object) > (spell.range or 40) + 0.25 then
    return "out of range"
  end
  return not bough.sees(character.object, target) and "no line of sight" or nil
end

local function refusal(spell, target)
  if not spell then
    return "unknown spell"
  elseif (ready_at[spell.name] or 0) > bough.time then
    return "on cooldown"
  elseif free_at > bough.time or casting then
    return casting and "busy" or "global cooldown"
  elseif spell.cast_time and bough.is_walking() then
    return "moving"
  end
  return target_error(spell, target)
end

function bough.interrupt(reason)
  if casting then
    casting.task:cancel(reason)
    bough.event({ type = "cast.interrupted", target = casting.target_id, name = casting.spell.name })
  end
  casting = nil
end

function bough.step_spells()
  if not casting or casting.ends_at > bough.time then
    return
  end
  local spell, task, target_id = casting.spell, casting.task, casting.target_id
  local target = bough.object_of(target_id)
  local fault = not bough.is_alive() and "the character died" or target_error(spell, target)
  if fault then
    return bough.interrupt(fault)
  end
  casting = nil
  ready_at[spell.name] = bough.time + (spell.cooldown or 0)
  bough.event({ type = "cast.success", target = target_id, name = spell.name })
  task:done()
  spell.on_cast(character.object, target)
end

bough.commands.cast = bough.while_alive(function(command, task)
  local spell = bough.find_declared("spells", command.spell)
  local target_id = spell and spell.target == "self" and "character" or command.unit
  local fault = refusal(spell, bough.object_of(target_id))
  if fault then
    return task:refuse(fault)
  end
  local seconds = spell.cast_time or 0
  casting = { spell = spell, task = task, target_id = target_id, started_at = bough.time }
  casting.ends_at, free_at = bough.time + seconds, bough.time + GLOBAL_COOLDOWN
  task.on_cancel = bough.interrupt
  task:expect(seconds)
  bough.event({ type = "cast.start", target = target_id, name = spell.name })
  bough.step_spells()
end)

function bough.commands.stopCasting(_, task)
  bough.interrupt("it was stopped")
  task:done()
end

-- For a frame: the cast under way, the spells' cooldowns, and what is left of the global one.
function bough.report_spells()
  local states = {}
  for name, time in pairs(ready_at) do
    table.insert(states, { id = name, cooldown = math.max(0, time - bough.time) })
  end
  local cast = casting and { spell = casting.spell.name, target = casting.target_id }
  if cast then
    cast.elapsed, cast.left = bough.time - casting.started_at, math.max(0, casting.ends_at - bough.time)
  end
  return cast, states, math.max(0, free_at - bough.time)
end
