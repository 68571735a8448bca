import type { Point, Unit } from "../../../game/frame.ts";
import { groundDistance, headingTo, wrapHeading } from "../../../game/geometry.ts";
import { mayFight } from "../../../game/sides.ts";
import type { SquadOrder } from "../../../game/squad.ts";
import { spotIn } from "../../../game/zone.ts";
import { hasPassed } from "../../../runtime/time.ts";
import type { MockOrder } from "../fighter.ts";
import { hasArrived } from "../movement.ts";
import { conclude } from "../orders.ts";
import type { World } from "../world.ts";
import { isRecent } from "./contact.ts";
import { ranksAt } from "./formation.ts";
import { outsideNoGo } from "./no-go.ts";
import type { FindWay, Squad } from "./squad.ts";
import { isPulledBack } from "./standing-rules.ts";

/** A march in which nobody has moved for this many seconds is over. */
const BLOCKED_AFTER = 2;

function formUp(world: World, squad: Squad, at: Point, heading: number, way: readonly Point[] = []): void {
  const men = squad.men.filter(({ alive }) => alive);
  const places = ranksAt(world, at, heading, men.length, squad.width);
  for (const [index, man] of men.entries()) Object.assign(man, { post: outsideNoGo(world, places[index] ?? at), way });
  squad.unit.heading = wrapHeading(heading);
  squad.movedAt = world.time;
}

/** Ends the order under way. The squad then holds: in the places that it has reached, or else about its centre. */
export function endOrder(world: World, squad: Squad, state: MockOrder["state"], reason = ""): void {
  const { kind } = squad.order;
  const isInPlace = kind === "hold" || (state === "done" && kind !== "attack");
  if (squad.fate) conclude(squad.fate, state, reason);
  Object.assign(squad, { fate: null, order: { kind: "hold" } });
  if (!isInPlace) regroup(world, squad);
}

export const regroup = (world: World, squad: Squad) => formUp(world, squad, squad.unit.position, squad.unit.heading);

const targetOf = (world: World, id: string): Unit | null => world.unit(id) ?? world.field.squad(id)?.unit ?? null;

function attackFault(world: World, { unit }: Squad, target: Unit | null): string | null {
  if (target === null || target.health <= 0) return "there is nothing left to attack";
  if (world.field.isTruce) return "there is no fighting in this phase";
  return mayFight(unit, target) ? null : `${target.name} is no foe of it`;
}

/** Gives the reason if it is refused. Otherwise `fate` is the squad's to conclude. */
export function giveOrder(world: World, squad: Squad, order: SquadOrder, fate: MockOrder, findWay: FindWay) {
  const { position, heading, health } = squad.unit;
  if (health <= 0) return "nobody is left of the squad";
  if (squad.isRunning) return `the squad is ${squad.morale}`;
  const fault = order.kind === "attack" ? attackFault(world, squad, targetOf(world, order.targetId)) : null;
  if (fault !== null) return fault;
  if (order.kind === "patrol" && world.field.feature(order.zoneId) === null) return "there is no such zone";
  const to = order.kind === "move" || order.kind === "withdraw" ? (order.to ?? squad.home) : null;
  if (order.kind === "move" && outsideNoGo(world, order.to) !== order.to) return "that is inside a no-go zone";
  const way = to && findWay(position, to);
  if (to && way === null) return "there is no way there";

  endOrder(world, squad, "cancelled", "another order took over");
  Object.assign(squad, { order, fate, findWay, movedAt: world.time });
  if (order.kind === "attack") for (const man of squad.men) man.way = [];
  if (order.kind === "move" && order.width !== null) squad.width = order.width;
  if (to && way) {
    const ahead = groundDistance(position, to) > 1 ? headingTo(way.at(-1) ?? position, to) : heading;
    const usual = order.kind === "withdraw" && ahead !== heading ? ahead + 180 : ahead;
    formUp(world, squad, to, (order.kind === "move" ? order.bearing : null) ?? usual, way);
  }
  if (order.kind === "hold") endOrder(world, squad, "done");
  return null;
}

/** An attack goes straight. If a wall has brought it to a stand, it takes a way round, or ends if there is none. */
function pressOn(world: World, squad: Squad, target: Point): void {
  const { unit, men, leader } = squad;
  unit.heading = headingTo(unit.position, target);
  const isStuck = hasPassed(BLOCKED_AFTER, squad.movedAt, world.time) && !isRecent(world, squad.firedAt);
  if (!isStuck || leader === undefined || world.terrain.canStep(leader.position, target)) return;
  const way = men.some((man) => man.way.length > 0) ? null : squad.findWay?.(leader.position, target);
  for (const man of men) man.way = way ?? [];
  if (!way?.length) endOrder(world, squad, "cancelled", "its way is blocked");
  squad.movedAt = world.time;
}

/** Looks at how the order is getting on. */
export function followOrder(world: World, squad: Squad): void {
  const { order, unit } = squad;
  const men = squad.men.filter((man) => !isPulledBack(world, man));
  const arrived = men.filter((man) => man.post === null || hasArrived(man, man.post, 0)).length;
  const isStopped = hasPassed(BLOCKED_AFTER, Math.max(squad.movedAt, squad.meleeAt, squad.firedAt), world.time);
  if (order.kind === "hold") return;
  if (men.length === 0) {
    endOrder(world, squad, "cancelled", "the squad is withdrawing by its standing rule");
  } else if (order.kind === "attack") {
    const target = targetOf(world, order.targetId);
    const fault = attackFault(world, squad, target);
    const isBeaten = target === null || target.health <= 0 || world.field.squad(target.id)?.isRunning;
    if (isBeaten || fault !== null)
      endOrder(world, squad, isBeaten ? "done" : "cancelled", isBeaten ? "" : (fault ?? ""));
    else if (!unit.squad?.inMelee) pressOn(world, squad, target.position);
  } else if (order.kind === "patrol") {
    const zone = world.field.feature(order.zoneId);
    const spot = zone && (arrived === men.length || isStopped) && spotIn(zone, () => world.random(unit.id, "patrol"));
    if (zone === null) endOrder(world, squad, "cancelled", "the zone is gone");
    else if (spot && world.terrain.standAt(spot)) formUp(world, squad, spot, headingTo(unit.position, spot));
  } else if (arrived === men.length || (isStopped && 2 * arrived >= men.length)) {
    endOrder(world, squad, "done");
  } else if (isStopped) {
    endOrder(world, squad, "cancelled", "its way is blocked");
  }
}
