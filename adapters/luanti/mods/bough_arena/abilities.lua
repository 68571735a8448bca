bough.register_spell("Bolt", {
  help = "Takes 0.6 s, and deals 20.",
  range = 9,
  cast_time = 0.6,
  on_cast = function(_, target) bough.hit(target, 20, "Bolt") end,
})

bough.register_spell("Slash", {
  help = "Deals 40 at close quarters.",
  range = 3,
  cooldown = 3,
  on_cast = function(_, target) bough.hit(target, 40, "Slash") end,
})

bough.register_spell("Mend", {
  help = "Heals 30.",
  target = "self",
  cooldown = 8,
  on_cast = function(caster) bough.heal(caster, 30, "Mend") end,
})
