import type { Point, Unit } from "../../../game/frame.ts";
import { groundDistance, headingTo, wrapHeading } from "../../../game/geometry.ts";
import { mayFight } from "../../../game/sides.ts";
import type { SquadOrder } from "../../../game/squad.ts";
import { randomPointIn } from "../../../game/zone.ts";
import { hasPassed } from "../../../runtime/time.ts";
import type { MockOrder } from "../fighter.ts";
import { hasArrived } from "../movement.ts";
import { finishOrder } from "../orders.ts";
import { isAtDeadEnd } from "../steering.ts";
import type { World } from "../world.ts";
import { isRecent } from "./contact.ts";
import { ranksAt } from "./formation.ts";
import { outsideNoGo } from "./no-go.ts";
import type { FindPath, Squad } from "./squad.ts";
import { isWithdrawing } from "./standing-rules.ts";

/** A march in which nobody has moved for this many seconds is over. */
const BLOCKED_AFTER = 2;

function formUp(world: World, squad: Squad, at: Point, heading: number): void {
  const men = squad.men.filter(({ alive }) => alive);
  const places = ranksAt(world, at, heading, men.length, squad.width);
  for (const [index, man] of men.entries()) man.slot = outsideNoGo(world, places[index] ?? at);
  squad.unit.heading = wrapHeading(heading);
  squad.movedAt = world.time;
}

/** Ends the order under way. The squad then holds: in the places that it has reached, or else about its centre. */
export function endOrder(world: World, squad: Squad, state: MockOrder["state"], reason = ""): void {
  const { kind } = squad.order;
  const isInPlace = kind === "hold" || (state === "done" && kind !== "attack");
  if (squad.orderHandle) finishOrder(squad.orderHandle, state, reason);
  Object.assign(squad, { orderHandle: null, order: { kind: "hold" } });
  if (!isInPlace) regroup(world, squad);
}

export const regroup = (world: World, squad: Squad) => formUp(world, squad, squad.unit.position, squad.unit.heading);

const targetOf = (world: World, id: string): Unit | null => world.unit(id) ?? world.field.squad(id)?.unit ?? null;

function attackError(world: World, { unit }: Squad, target: Unit | null): string | null {
  if (target === null || target.health <= 0) return "there is nothing left to attack";
  if (target.evading) return `${target.name} is evading`;
  if (world.field.isTruce) return "there is no fighting in this phase";
  return mayFight(unit, target) ? null : `${target.name} is no foe of it`;
}

/** Returns the reason if it is refused. Otherwise the squad finishes `orderHandle`. */
export function giveOrder(world: World, squad: Squad, order: SquadOrder, orderHandle: MockOrder, findPath: FindPath) {
  const { position, heading, health } = squad.unit;
  if (health <= 0) return "nobody is left of the squad";
  if (squad.isRouting) return `the squad is ${squad.morale}`;
  const error = order.kind === "attack" ? attackError(world, squad, targetOf(world, order.targetId)) : null;
  if (error !== null) return error;
  if (order.kind === "patrol" && world.field.feature(order.zoneId) === null) return "there is no such zone";
  const to = order.kind === "move" || order.kind === "withdraw" ? (order.to ?? squad.home) : null;
  if (order.kind === "move" && outsideNoGo(world, order.to) !== order.to) return "that is inside a no-go zone";
  const waypoints = to && findPath(position, to);
  if (to && waypoints === null) return "there is no way there";

  endOrder(world, squad, "cancelled", "another order took over");
  Object.assign(squad, { order, orderHandle, movedAt: world.time });
  if (order.kind === "move" && order.width !== null) squad.width = order.width;
  if (to && waypoints) {
    const ahead = groundDistance(position, to) > 1 ? headingTo(waypoints.at(-1) ?? position, to) : heading;
    const usual = order.kind === "withdraw" && ahead !== heading ? ahead + 180 : ahead;
    formUp(world, squad, to, (order.kind === "move" ? order.bearing : null) ?? usual);
  }
  if (order.kind === "hold") endOrder(world, squad, "done");
  return null;
}

/** An attack ends once it has come to a stand with no way to its target. */
function updateAttack(world: World, squad: Squad, target: Point): void {
  const { unit, men, leader } = squad;
  unit.heading = headingTo(unit.position, target);
  const isStuck = hasPassed(BLOCKED_AFTER, squad.movedAt, world.time) && !isRecent(world, squad.firedAt);
  if (!isStuck || leader === undefined || leader.stats.speed === 0) return;
  if (men.every(isAtDeadEnd) || !world.terrain.canStep(leader.position, target))
    endOrder(world, squad, "cancelled", "its way is blocked");
}

/** Advances the order, and ends it when it is done or blocked. */
export function updateOrder(world: World, squad: Squad): void {
  const { order, unit } = squad;
  const men = squad.men.filter((man) => !isWithdrawing(world, man));
  const arrived = men.filter((man) => man.slot === null || hasArrived(man, man.slot, 0)).length;
  const isStopped = hasPassed(BLOCKED_AFTER, Math.max(squad.movedAt, squad.meleeAt, squad.firedAt), world.time);
  if (order.kind === "hold") return;
  if (men.length === 0) {
    endOrder(world, squad, "cancelled", "the squad is withdrawing by its standing rule");
  } else if (order.kind === "attack") {
    const target = targetOf(world, order.targetId);
    const error = attackError(world, squad, target);
    const isBeaten = target === null || target.health <= 0 || world.field.squad(target.id)?.isRouting;
    if (isBeaten || error !== null)
      endOrder(world, squad, isBeaten ? "done" : "cancelled", isBeaten ? "" : (error ?? ""));
    else if (!unit.squad?.inMelee) updateAttack(world, squad, target.position);
  } else if (order.kind === "patrol") {
    const zone = world.field.feature(order.zoneId);
    const spot =
      zone && (arrived === men.length || isStopped) && randomPointIn(zone, () => world.random(unit.id, "patrol"));
    if (zone === null) endOrder(world, squad, "cancelled", "the zone is gone");
    else if (spot && world.terrain.standAt(spot)) formUp(world, squad, spot, headingTo(unit.position, spot));
  } else if (arrived === men.length || (isStopped && 2 * arrived >= men.length)) {
    endOrder(world, squad, "done");
  } else if (isStopped) {
    endOrder(world, squad, "cancelled", "its way is blocked");
  }
}
