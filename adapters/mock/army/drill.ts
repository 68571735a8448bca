import type { Point } from "../../../game/frame.ts";
import { centreDistance, edgeDistance, pointAlong } from "../../../game/geometry.ts";
import type { Fighter } from "../fighter.ts";
import { hasArrived } from "../movement.ts";
import { nearestFoe } from "../noticing.ts";
import type { World } from "../world.ts";
import { holdsFire, isPulledBack } from "./standing-rules.ts";

// What a squad's order and the standing rules make of one man.

/** Yards. Far enough that a step never arrives. */
const FAR = 100;

export function flightOf({ troop, position }: Fighter): Point | null {
  return troop?.isRunning ? pointAlong(position, troop.flight, FAR) : null;
}

/** His place, or the next corner on the way to it. */
export function wayToPost({ terrain }: World, unit: Fighter, post: Point): Point {
  while (unit.way.length > 0 && terrain.canStep(unit.position, unit.way[1] ?? post)) unit.way = unit.way.slice(1);
  if (unit.way[0] && hasArrived(unit, unit.way[0], 0)) unit.way = unit.way.slice(1);
  return unit.way[0] ?? post;
}

/** Where a unit must go without stopping to fight, if anywhere. */
export function marchOf(world: World, unit: Fighter): Point | null {
  if (isPulledBack(world, unit)) return hasArrived(unit, unit.home, 0) ? null : unit.home;
  const order = unit.troop?.order;
  const quarry = order?.kind === "attack" && unit.way.length > 0 ? quarryOf(world, unit, order.targetId) : null;
  const corner = quarry && wayToPost(world, unit, quarry.position);
  if (corner && unit.way.length > 0) return corner;
  const kind = order?.kind;
  return unit.post !== null && (kind === "move" || kind === "withdraw") ? wayToPost(world, unit, unit.post) : null;
}

export function missileRangeOf({ type, ammo }: Fighter): number {
  return ammo > 0 ? ((type.ranged ?? type.wand)?.range ?? 0) : 0;
}

function quarryOf(world: World, unit: Fighter, targetId: string): Fighter | null {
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
  const { troop } = unit;
  const isBack = isPulledBack(world, unit);
  if (troop?.order.kind === "attack" && !isBack) return quarryOf(world, unit, troop.order.targetId);
  const isPeaceful = holdsFire(world, unit);
  if (troop === null && !isPeaceful && !isBack) return undefined;

  const { meleeRange, squads } = world.rulebook.rules;
  const isRoaming = troop?.order.kind === "patrol" && !isBack;
  const stepsUp = isBack ? meleeRange : isRoaming ? unit.type.aggro : squads.engageRange;
  const yards = isPeaceful ? meleeRange : Math.max(stepsUp, missileRangeOf(unit));
  // Measured from his place, so that a foe who gives ground does not draw him out of it.
  const from = isRoaming || isBack ? unit.position : (unit.post ?? unit.position);
  const isNear = (foe: Fighter) => edgeDistance(from, foe) <= yards + unit.reach && (foe.combat || !isPeaceful);
  const current = world.unit(unit.targetId);
  if (current?.alive && unit.isFoeOf(current) && isNear(current)) return current;
  const foe = nearestFoe(world, unit, yards);
  return foe && isNear(foe) ? foe : null;
}
