-- Loot is the engine's dropped items. An entity has no inventory, so the character's bags are a detached one.

local SLOTS = 16
local REACH = 3

local bags = core.create_detached_inventory("bough", {}, "")
bags:set_size("main", SLOTS)

local function within_reach(handler)
  return bough.while_alive(function(command, task)
    local object = bough.object_of(command.unit)
    local stack = object and bough.stack_of(object)
    if not stack then
      return task:refuse(object and "it holds nothing" or "there is no such unit")
    elseif vector.distance(object:get_pos(), bough.character.object:get_pos()) > REACH then
      return task:refuse("out of range")
    end
    handler(command, task, object, stack)
  end)
end

-- What a dropped item holds is plain to see, so there is nothing to open.
bough.commands.interact = within_reach(function(command, task, _, stack)
  bough.event({ type = "interact.success", target = command.unit, name = bough.title_of(stack:get_name()) })
  task:done()
end)

bough.commands.takeLoot = within_reach(function(command, task, object, stack)
  if stack:get_name() ~= command.item then
    return task:refuse("it holds none")
  end
  local left = command.discard and ItemStack() or bags:add_item("main", stack)
  local taken = stack:get_count() - left:get_count()
  if taken == 0 then
    return task:refuse("the bags are full")
  end
  -- An item that still has its string could be merged into another before it is gone.
  object:get_luaentity().itemstring = left:to_string()
  if left:is_empty() then
    object:remove()
  end
  local kind = command.discard and "item.discarded" or "item.looted"
  bough.event({ type = kind, target = command.unit, name = bough.title_of(command.item), amount = taken })
  task:done()
end)

function bough.report_bags()
  local items = {}
  for _, stack in ipairs(bags:get_list("main")) do
    if not stack:is_empty() then
      table.insert(items, { item = stack:get_name(), count = stack:get_count() })
    end
  end
  return { slots = SLOTS, items = items }
end
