import type { StandingRules } from "../../../game/squad.ts";
import type { Fighter } from "../fighter.ts";
import type { World } from "../world.ts";
import type { Squad } from "./squad.ts";

/** The nearest rule wins. */
export function ruleOfSquad<Rule extends keyof StandingRules>({ field }: World, { rules, unit }: Squad, rule: Rule) {
  return rules?.[rule] ?? field.rules[unit.faction?.index ?? -1]?.[rule];
}

export function holdsFire({ field }: World, { rules, troop, faction }: Fighter): boolean {
  return rules?.holdFire ?? troop?.rules?.holdFire ?? field.rules[faction.index]?.holdFire ?? false;
}

/** A rule of the unit's own goes by its health. One that it has from its squad goes by the squad's strength. */
export function isPulledBack({ field }: World, { rules, troop, faction, health, healthMax }: Fighter): boolean {
  const own = rules?.withdrawAt;
  const least = own ?? troop?.rules?.withdrawAt ?? field.rules[faction.index]?.withdrawAt ?? 0;
  return least > 0 && (own === undefined && troop !== null ? troop.strength : (100 * health) / healthMax) < least;
}
