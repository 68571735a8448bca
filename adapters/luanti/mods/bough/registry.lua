-- What a game declares to Bough, and the table of commands that the other files fill.

-- Seconds since the server started.
bough.time = 0
bough.name = "Luanti"
bough.commands = {}
bough.declared = { spells = {}, actions = {}, conditions = {}, unitFields = {} }

local function registrar(list)
  return function(name, definition)
    definition.name = name
    table.insert(bough.declared[list], definition)
  end
end

bough.register_spell = registrar("spells")
bough.register_action = registrar("actions")
bough.register_condition = registrar("conditions")
bough.register_unit_field = registrar("unitFields")

function bough.find_declared(list, name)
  for _, definition in ipairs(bough.declared[list]) do
    if definition.name == name then
      return definition
    end
  end
end

function bough.commands.action(command, task)
  local action = bough.find_declared("actions", command.name)
  if not action then
    return task:refuse("there is no such action")
  end
  action.run(command.params or {}, task)
end
