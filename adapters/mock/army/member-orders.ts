import type { Point } from "../../../game/frame.ts";
import { centreDistance, edgeDistance, pointAlong } from "../../../game/geometry.ts";
import { canBeFought } from "../combat/threat.ts";
import type { Fighter } from "../fighter.ts";
import { hasArrived } from "../movement.ts";
import { nearestFoe } from "../targeting.ts";
import type { World } from "../world.ts";
import { holdsFire, isWithdrawing } from "./standing-rules.ts";

// What a squad's order and the standing rules make of one man.

/** Yards. Far enough that a step never arrives. */
const FAR = 100;

/** Among walls a man flees to a fixed point, since one that moved with him could lead him to and fro. */
export function routGoalOf({ navigator }: World, unit: Fighter): Point | null {
  const { ownSquad, position, slot } = unit;
  if (!ownSquad?.isRouting) return null;
  if (navigator === null || slot === null || hasArrived(unit, slot, FAR / 10))
    unit.slot = pointAlong(position, ownSquad.routHeading, FAR);
  return unit.slot;
}

/** Where a unit must go without stopping to fight, if anywhere. */
export function marchGoalOf(world: World, unit: Fighter): Point | null {
  if (isWithdrawing(world, unit)) return hasArrived(unit, unit.home, 0) ? null : unit.home;
  const kind = unit.ownSquad?.order.kind;
  return kind === "move" || kind === "withdraw" ? unit.slot : null;
}

/** The share of his speed at which a man goes. On a patrol that walks, he still runs at a foe. */
export function paceOf(world: World, unit: Fighter, victim: Fighter | null): number {
  const order = unit.ownSquad?.order;
  if (order?.pace !== "walk" || unit.walk !== null || isWithdrawing(world, unit)) return 1;
  return victim !== null && order.kind === "patrol" ? 1 : world.rulebook.rules.squads.walkSpeed / 100;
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
  // Nor does one behind a wall, however long the way round.
  const isInView = (foe: Fighter) => isRoaming || world.navigator === null || world.terrain.isClear(from, foe.position);
  const isNear = (foe: Fighter) =>
    edgeDistance(from, foe) <= yards + unit.reach && (foe.combat || !isPeaceful) && isInView(foe);
  const current = world.unit(unit.targetId);
  if (canBeFought(unit, current) && isNear(current)) return current;
  const foe = nearestFoe(world, unit, yards, isInView);
  return foe && isNear(foe) ? foe : null;
}
