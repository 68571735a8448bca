import { rounded } from "../runtime/wording.ts";
import { type Ghost, isCreature, type Unit } from "./frame.ts";
import { centreDistance } from "./geometry.ts";
import { stanceOf } from "./sides.ts";

export const RESURRECTION_SITES = ["corpse", "graveyard"] as const;
export type ResurrectionSite = (typeof RESURRECTION_SITES)[number];

/** Why a ghost cannot come back to life at a site from where it stands, or null. A wait is no reason. */
export function siteError({ position }: Unit, ghost: Ghost, site: ResurrectionSite): string | null {
  const at = ghost[site];
  // A game that does not say where its graveyard is judges for itself.
  if (at === null) return null;
  const yards = centreDistance(position, at);
  return yards <= ghost.range + 1e-6
    ? null
    : `the ${site} is ${rounded(yards, 1)} yd away, and ${ghost.range} is the most`;
}

/** Why a spell cannot bring a unit back to life, or null. */
export function resurrectionError({ health, ghost }: Unit): string | null {
  if (health > 0) return "the unit is alive";
  return ghost === undefined ? null : "the unit has released its spirit";
}

export const isFallenFriend = (caster: Unit, unit: Unit) =>
  resurrectionError(unit) === null && unit !== caster && isCreature(unit) && stanceOf(caster, unit) === "friend";

/** The nearest friend whom a spell could bring back to life. */
export function nearestFallenFriend(caster: Unit, units: readonly Unit[]): Unit | null {
  const yardsTo = ({ position }: Unit) => centreDistance(caster.position, position);
  let nearest: Unit | null = null;
  for (const unit of units)
    if (isFallenFriend(caster, unit) && (nearest === null || yardsTo(unit) < yardsTo(nearest))) nearest = unit;
  return nearest;
}
