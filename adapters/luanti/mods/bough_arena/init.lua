local folder = core.get_modpath("bough_arena")

bough.name = "Luanti arena"
local slimes = dofile(folder .. "/slimes.lua")
dofile(folder .. "/abilities.lua")
dofile(folder .. "/field.lua")(slimes.populate)
