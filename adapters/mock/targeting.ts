import { edgeDistance } from "../../game/geometry.ts";
import { stanceOf } from "../../game/sides.ts";
import { hasSight } from "../../game/sight.ts";
import type { Fighter } from "./fighter.ts";
import { unitsNear } from "./proximity.ts";
import type { World } from "./world.ts";

export const sees = (world: World, unit: Fighter, other: Fighter) =>
  hasSight(world.sights, unit.position, other.position);

/** A friend of the player with no squad only joins a fight that has begun. A neutral is left alone until it fights. */
function isValidTarget(unit: Fighter, foe: Fighter): boolean {
  if (!foe.alive || foe.evading || foe.kind === "totem" || foe.ownSquad?.seenBy.includes(unit.faction.name) === false)
    return false;
  const isFriend = unit.side === "friend";
  if (stanceOf(unit, foe) === "enemy") return foe.combat || !isFriend || unit.ownSquad !== null;
  return foe.combat && (unit.combat || isFriend);
}

export function nearestFoe(
  world: World,
  unit: Fighter,
  yards: number,
  test?: (foe: Fighter) => boolean,
): Fighter | null {
  let victim: Fighter | null = null;
  let nearest = yards;
  for (const foe of unitsNear(world, unit, "foes", unit.position, yards + unit.reach)) {
    const distance = edgeDistance(unit, foe);
    if (distance > nearest || !isValidTarget(unit, foe) || !(unit.combat || sees(world, unit, foe))) continue;
    if (test?.(foe) === false) continue;
    victim = foe;
    nearest = distance;
  }
  return victim;
}
