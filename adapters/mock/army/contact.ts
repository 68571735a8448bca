import type { Point } from "../../../game/frame.ts";
import { edgeDistance, headingTo, wrapHeading } from "../../../game/geometry.ts";
import type { Flank } from "../../../game/squad.ts";
import { hasPassed } from "../../../runtime/time.ts";
import type { Fighter } from "../fighter.ts";
import type { World } from "../world.ts";
import type { Squad } from "./squad.ts";

/** On which side of a squad a point lies. Null in front of it. */
export function flankAt({ rulebook }: World, { unit }: Squad, point: Point): Flank | null {
  const { front, rear } = rulebook.rules.squads.flanks;
  const turn = wrapHeading(headingTo(unit.position, point) - unit.heading);
  const away = Math.min(turn, 360 - turn);
  if (away <= front / 2) return null;
  return away >= 180 - rear / 2 ? "rear" : turn < 180 ? "left" : "right";
}

/** Tells the squads of two units that one has attacked the other. Returns what that multiplies a weapon's damage by. */
export function recordContact(world: World, attacker: Fighter, victim: Fighter): number {
  const [own, other] = [attacker.ownSquad, victim.ownSquad];
  if (own === null && other === null) return 1;
  const { meleeRange, squads } = world.rulebook.rules;
  const isMelee = edgeDistance(attacker, victim) <= meleeRange;
  if (own) own[isMelee ? "meleeAt" : "firedAt"] = world.time;
  if (other) other[isMelee ? "meleeAt" : "shotAt"] = world.time;
  const isFlanking = isMelee && other !== null && flankAt(world, other, (own?.unit ?? attacker).position) !== null;
  return attacker.fatigueScale * (isFlanking ? 1 + squads.flanks.bonus / 100 : 1);
}

/** Whether something that happened then still counts as contact. */
export const isRecent = ({ rulebook, time }: World, at: number) =>
  !hasPassed(rulebook.rules.squads.contactSeconds, at, time);
