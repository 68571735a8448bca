import type { Unit } from "./frame.ts";

/** A row of a unit's threat table. */
export interface Threat {
  readonly unitId: string;
  readonly amount: number;
}

/** Until `endsAt`, a taunted unit attacks this one. */
export interface Taunt {
  readonly unitId: string;
  readonly endsAt: number;
}

export const THREAT_TOPICS = ["threat.switched", "leash.evading", "leash.reset"] as const;

export const highestFirst = (table: readonly Threat[]) => table.toSorted((a, b) => b.amount - a.amount);

/** The threat that a unit has on an enemy. */
export function threatOn(enemy: Unit, unitId: string | null): number {
  return enemy.threat?.find((row) => row.unitId === unitId)?.amount ?? 0;
}

/** The same in percent of that of the enemy's target, or of the highest if that target has none. */
export function threatPercentOn(enemy: Unit, unitId: string): number {
  const held = threatOn(enemy, enemy.targetId) || enemy.threat?.[0]?.amount;
  if (!held) return enemy.combat && enemy.targetId === unitId ? 100 : 0;
  return (100 * threatOn(enemy, unitId)) / held;
}
