import { exactly } from "../../runtime/time.ts";
import type { Fighter } from "./fighter.ts";
import type { Boost, SpellType } from "./pack/spell.ts";
import type { World } from "./world.ts";

/** The first of a spell's boosts whose aura is there. */
export function activeBoost(spell: SpellType, caster: Fighter, target: Fighter | null): Boost | undefined {
  return spell.boosts.find((boost) => (boost.on === "caster" ? caster : target)?.aura(boost.aura));
}

/** Works out again everything that depends on a unit's auras. */
export function refreshStats(world: World, unit: Fighter): void {
  const { spellPower, crit, haste } = unit.type.stats;
  const stats = { spellPower, damage: 1, crit, haste: 1 + haste / 100, damageTaken: 1, critTaken: 0, speed: 1 };
  for (const { type, stacks } of unit.auras) {
    for (const stat of ["spellPower", "crit", "critTaken"] as const)
      stats[stat] += (type.modifiers[stat] ?? 0) * stacks;
    for (const stat of ["haste", "damage", "damageTaken", "speed"] as const) {
      stats[stat] *= Math.max(0, 1 + ((type.modifiers[stat] ?? 0) * stacks) / 100);
    }
  }
  stats.haste = Math.min(Math.max(stats.haste, 0.1), 100);

  // A change of haste rescales the swing under way.
  const swingLeft = unit.nextSwingAt - world.time;
  if (swingLeft > 0) unit.nextSwingAt = exactly(world.time + (swingLeft * unit.stats.haste) / stats.haste);
  unit.stats = stats;

  const { gcd, gcdFloor } = world.rulebook.rules;
  unit.gcdMax = exactly(Math.max(gcd / stats.haste, Math.min(gcd, gcdFloor)));
  for (const spell of unit.spells) {
    const boosted = activeBoost(spell.type, unit, null)?.castTime ?? 1;
    spell.castTime = exactly((spell.type.castTime * boosted) / stats.haste);
  }
}
