import { ZERO_VELOCITY } from "../../game/frame.ts";
import { cancel } from "./agenda.ts";
import type { Fighter, MockOrder } from "./fighter.ts";
import type { World } from "./world.ts";

export function newOrder(): MockOrder {
  return { state: "running", reason: "", endsAt: null };
}

/** An order has one fate: the first. */
export function conclude(order: MockOrder, state: MockOrder["state"], reason = ""): void {
  if (order.state !== "running") return;
  order.state = state;
  order.reason = reason;
}

export function endCast(world: World, unit: Fighter): void {
  const area = unit.cast?.area;
  unit.cast = null;
  world.prompt(unit);
  if (area) world.remove(area);
}

export function interruptCast(world: World, unit: Fighter, reason: string): void {
  const { cast } = unit;
  if (cast === null) return;
  endCast(world, unit);
  for (const appointment of cast.appointments) cancel(appointment);
  cast.onInterrupt?.();
  conclude(cast.order, "cancelled", reason);
  world.tell("interrupted", unit, world.unit(cast.targetId), cast.name);
}

export function standStill(world: World, unit: Fighter): void {
  if (unit.moving) unit.stoppedAt = world.time;
  unit.moving = false;
  unit.velocity = ZERO_VELOCITY;
}

export function stopWalking(world: World, unit: Fighter, state: MockOrder["state"], reason = ""): void {
  if (unit.walk !== null) conclude(unit.walk.order, state, reason);
  unit.walk = null;
  standStill(world, unit);
}
