import type { Point } from "../../../game/frame.ts";
import { centreDistance, edgeDistance, pointAlong } from "../../../game/geometry.ts";
import type { Fighter } from "../fighter.ts";
import { hasArrived } from "../movement.ts";
import { nearestFoe } from "../targeting.ts";
import type { World } from "../world.ts";
import { holdsFire, isWithdrawing } from "./standing-rules.ts";

// What a squad's order and the standing rules make of one man.

/** Yards. Far enough that a step never arrives. */
const FAR = 100;

export function routGoalOf({ ownSquad, position }: Fighter): Point | null {
  return ownSquad?.isRouting ? pointAlong(position, ownSquad.routHeading, FAR) : null;
}

/** The unit's formation slot, or the next waypoint toward it. */
export function nextWaypoint({ terrain }: World, unit: Fighter, slot: Point): Point {
  while (unit.waypoints.length > 0 && terrain.canStep(unit.position, unit.waypoints[1] ?? slot))
    unit.waypoints = unit.waypoints.slice(1);
  if (unit.waypoints[0] && hasArrived(unit, unit.waypoints[0], 0)) unit.waypoints = unit.waypoints.slice(1);
  return unit.waypoints[0] ?? slot;
}

/** Where a unit must go without stopping to fight, if anywhere. */
export function marchGoalOf(world: World, unit: Fighter): Point | null {
  if (isWithdrawing(world, unit)) return hasArrived(unit, unit.home, 0) ? null : unit.home;
  const order = unit.ownSquad?.order;
  const target =
    order?.kind === "attack" && unit.waypoints.length > 0 ? attackTargetOf(world, unit, order.targetId) : null;
  const corner = target && nextWaypoint(world, unit, target.position);
  if (corner && unit.waypoints.length > 0) return corner;
  const kind = order?.kind;
  return unit.slot !== null && (kind === "move" || kind === "withdraw") ? nextWaypoint(world, unit, unit.slot) : null;
}

export function missileRangeOf({ type, ammo }: Fighter): number {
  return ammo > 0 ? ((type.ranged ?? type.wand)?.range ?? 0) : 0;
}

function attackTargetOf(world: World, unit: Fighter, targetId: string): Fighter | null {
  const current = world.unit(unit.targetId);
  if (current?.alive && (current.id === targetId || current.squadId === targetId)) return current;
  const apart = (foe: Fighter) => centreDistance(unit.position, foe.position);
  return (world.field.squad(targetId)?.men ?? [world.unit(targetId)]).reduce<Fighter | null>(
    (nearest, foe) => (foe?.alive && (nearest === null || apart(foe) < apart(nearest)) ? foe : nearest),
    null,
  );
}

/** Whom a unit fights, if its squad or a rule has a say in that. Undefined leaves it to the unit. */
export function orderedVictim(world: World, unit: Fighter): Fighter | null | undefined {
  if (world.field.isTruce) return null;
  const { ownSquad } = unit;
  const isBack = isWithdrawing(world, unit);
  if (ownSquad?.order.kind === "attack" && !isBack) return attackTargetOf(world, unit, ownSquad.order.targetId);
  const isPeaceful = holdsFire(world, unit);
  if (ownSquad === null && !isPeaceful && !isBack) return undefined;

  const { meleeRange, squads } = world.rulebook.rules;
  const isRoaming = ownSquad?.order.kind === "patrol" && !isBack;
  const stepsUp = isBack ? meleeRange : isRoaming ? unit.type.aggro : squads.engageRange;
  const yards = isPeaceful ? meleeRange : Math.max(stepsUp, missileRangeOf(unit));
  // Measured from his place, so that a foe who gives ground does not draw him out of it.
  const from = isRoaming || isBack ? unit.position : (unit.slot ?? unit.position);
  const isNear = (foe: Fighter) => edgeDistance(from, foe) <= yards + unit.reach && (foe.combat || !isPeaceful);
  const current = world.unit(unit.targetId);
  if (current?.alive && unit.isFoeOf(current) && isNear(current)) return current;
  const foe = nearestFoe(world, unit, yards);
  return foe && isNear(foe) ? foe : null;
}
