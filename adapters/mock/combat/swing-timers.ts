import { exactly } from "../../../runtime/time.ts";
import { cancel } from "../agenda.ts";
import type { ActiveSwing, Fighter } from "../fighter.ts";
import type { UnitType } from "../pack/unit.ts";
import type { World } from "../world.ts";

const WEAPON_KEYS = { mainHand: "melee", offHand: "offHand", ranged: "ranged", wand: "wand" } as const;

export type Weapon = NonNullable<UnitType["melee" | "ranged"]>;

export function weaponIn(unit: Fighter, hand: ActiveSwing["hand"]): Weapon | undefined {
  return unit.type[WEAPON_KEYS[hand]];
}

export const isMelee = ({ hand }: ActiveSwing) => hand === "mainHand" || hand === "offHand";

export function planSwing(world: World, swing: ActiveSwing, seconds: number): void {
  cancel(swing.appointment);
  swing.nextAt = exactly(world.time + seconds);
  swing.appointment = world.agenda.plan(swing.nextAt, swing.attempt);
}

/** `share` is how much of the weapon's time is to pass. */
export function restartSwing(world: World, unit: Fighter, swing: ActiveSwing, share = 1): void {
  planSwing(world, swing, (share * (weaponIn(unit, swing.hand)?.every ?? 0)) / unit.stats.haste);
}
