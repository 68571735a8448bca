import { isFacing } from "../../../game/geometry.ts";
import type { Effect } from "../pack/effect.ts";
import { evaluate } from "../pack/formula/fields.ts";
import type { AttackTable } from "../pack/table.ts";
import type { Impact } from "./impact.ts";

/** Sets the outcome. One roll runs down the table, so early outcomes can push later ones off its end. */
export function rollTable(impact: Impact, table: AttackTable, canCrit: boolean): void {
  const { world, name, caster, target, matchup } = impact;
  const isSeen = matchup.parry + matchup.block > 0 && isFacing(target, caster.position);
  const dodge = matchup.miss + matchup.dodge;
  const parry = dodge + (isSeen ? matchup.parry : 0);
  const glance = parry + matchup.glance;
  const block = glance + (isSeen ? matchup.block : 0);
  const roll = 100 * world.random(name, "hit");
  if (roll < matchup.miss) impact.outcome = "miss";
  else if (roll < dodge) impact.outcome = "dodge";
  else if (roll < parry) impact.outcome = "parry";
  else if (roll < glance) impact.outcome = "glance";
  else if (roll < block) impact.outcome = "block";
  else if (table.oneRoll) impact.crit = canCrit && roll < block + matchup.critChance;
  else impact.crit = canCrit && world.chance(name, matchup.critChance, "crit");
}

/** The share of the damage that is not resisted. */
function rollResist({ world, name, defence }: Impact, { resists }: AttackTable): number {
  const chances = defence.resistChances;
  if (!(chances[0] || chances.at(-1))) return 1;
  let roll = 100 * world.random(name, "resist");
  for (let index = 0; index < chances.length; index++) {
    roll -= chances[index] as number;
    if (roll < 0) return 1 - (resists[index]?.loss ?? 0) / 100;
  }
  return 1;
}

/** The damage of an attack with a table, from its amount. It also notes what a plain hit would have dealt. */
export function tableDamage(impact: Impact, table: AttackTable, effect: Effect & { type: "damage" }, base: number) {
  const { matchup, defence, castStats, outcome } = impact;
  const dealt =
    (base * matchup.baseFactor + effect.coefficient * matchup.power) * matchup.factor * castStats.stats.damage;
  const passed = dealt * impact.scale * defence.passed * rollResist(impact, table);
  const plain = Math.max(0, (passed + effect.coefficient * defence.takenPower) * defence.takenFactor);
  impact.plainDamage += plain;
  if (impact.crit) return plain * (1 + (table.critDamage / 100) * (1 + matchup.critDamage / 100));
  if (outcome === "glance") return (plain * Math.max(0, evaluate(table.glanceDamage, impact))) / 100;
  return outcome === "block" ? Math.max(0, plain - defence.blocked) : plain;
}
