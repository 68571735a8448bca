import { isFacing } from "../../runtime/game/geometry.ts";
import { exactly } from "../../runtime/time.ts";
import { triggerProcs } from "./effects.ts";
import type { Fighter } from "./fighter.ts";
import { dealDamage, engage } from "./health.ts";
import type { UnitType } from "./pack/unit.ts";
import type { World } from "./world.ts";

type Weapon = NonNullable<UnitType["melee"]>;

const GLANCING: [number, number] = [0.55, 0.75];
const NAME = "Melee";

/** One roll runs down the table, so early outcomes can push later ones off its end. */
function rollOutcome(world: World, attacker: Fighter, victim: Fighter, weapon: Weapon) {
  const { dodge, parry, block } = victim.type.stats;
  const seen = isFacing(victim, attacker.position);
  const table = [
    ["miss", weapon.miss],
    ["dodge", dodge],
    ["parry", seen ? parry : 0],
    ["glance", weapon.glance],
    ["block", seen ? block : 0],
    ["crit", attacker.stats.crit + victim.stats.critTaken],
  ] as const;
  let roll = world.random(attacker.id) * 100;
  for (const [outcome, percent] of table) {
    roll -= Math.max(0, percent);
    if (roll < 0) return outcome;
  }
  return "hit";
}

export function swing(world: World, attacker: Fighter, victim: Fighter, weapon: Weapon): void {
  attacker.nextSwingAt = exactly(world.time + weapon.every / attacker.stats.haste);
  engage(world, attacker, victim);
  const outcome = rollOutcome(world, attacker, victim, weapon);
  if (outcome === "miss" || outcome === "dodge" || outcome === "parry") {
    world.onEvent?.({ type: "miss", how: outcome, ...world.about(attacker, victim, NAME) });
    return;
  }
  let amount = world.roll(attacker.id, weapon.damage) * attacker.stats.damage;
  if (outcome === "glance") amount *= world.roll(attacker.id, GLANCING);
  if (outcome === "block") amount = Math.max(0, amount - victim.type.stats.blockValue);
  if (outcome === "crit") amount *= world.rulebook.rules.critMultiplier;
  dealDamage(world, attacker, victim, { name: NAME, amount, crit: outcome === "crit" }, "physical");
  triggerProcs(world, "hit", attacker, victim, NAME);
  if (outcome === "crit") triggerProcs(world, "crit", attacker, victim, NAME);
  triggerProcs(world, "struck", victim, attacker, NAME);
}
