import { exactly } from "../../../runtime/time.ts";
import { type Fighter, NONE } from "../fighter.ts";
import type { Boost, SpellType } from "../pack/spell.ts";
import type { World } from "../world.ts";
import { isMelee, planSwing } from "./swing-timers.ts";

/** The first of a spell's boosts whose aura is there. */
export function activeBoost(spell: SpellType, caster: Fighter, target: Fighter | null): Boost | undefined {
  return spell.boosts.find((boost) => (boost.on === "caster" ? caster : target)?.aura(boost.aura));
}

function refreshConditions(unit: Fighter): void {
  unit.controls = NONE;
  unit.immunities = NONE;
  unit.mounted = false;
  for (const { type, endsAt } of unit.auras) {
    if (type.control) unit.controls = [...unit.controls, { kind: type.control, endsAt, breaks: type.breaks }];
    for (const kind of type.immune) unit.immunities = [...unit.immunities, { kind, endsAt }];
    unit.mounted ||= type.mount;
  }
}

const factorOf = (percent: number | undefined, stacks: number) => Math.max(0, 1 + ((percent ?? 0) * stacks) / 100);

/** Works out again everything that depends on a unit's auras. */
export function refreshStats(world: World, unit: Fighter): void {
  const { spellPower, crit, haste } = unit.type.stats;
  const stats = {
    spellPower,
    damage: unit.might,
    crit,
    haste: 1 + haste / 100,
    damageTaken: 1,
    critTaken: 0,
    speed: 1,
  };
  for (const { type, stacks } of unit.auras) {
    const { modifiers } = type;
    stats.spellPower += (modifiers.spellPower ?? 0) * stacks;
    stats.crit += (modifiers.crit ?? 0) * stacks;
    stats.critTaken += (modifiers.critTaken ?? 0) * stacks;
    stats.haste *= factorOf(modifiers.haste, stacks);
    stats.damage *= factorOf(modifiers.damage, stacks);
    stats.damageTaken *= factorOf(modifiers.damageTaken, stacks);
    stats.speed *= factorOf(modifiers.speed, stacks);
    if (type.control === "root" || type.control === "stun" || type.control === "incapacitate") stats.speed = 0;
  }
  stats.haste = Math.min(Math.max(stats.haste, 0.1), 100);
  refreshConditions(unit);

  // A change of haste rescales a melee swing under way, but not a shot.
  for (const swing of stats.haste === unit.stats.haste ? NONE : unit.swings) {
    const left = swing.nextAt - world.time;
    if (left > 0 && isMelee(swing)) planSwing(world, swing, (left * unit.stats.haste) / stats.haste);
  }
  unit.stats = stats;

  const { gcd, gcdFloor } = world.rulebook.rules;
  unit.gcdMax = exactly(Math.max(gcd / stats.haste, Math.min(gcd, gcdFloor)));
  for (const spell of unit.repertoire) {
    const boosted = activeBoost(spell.type, unit, null)?.castTime ?? 1;
    spell.castTime = exactly((spell.type.castTime * boosted) / stats.haste);
  }
}
