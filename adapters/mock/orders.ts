import { ZERO_VELOCITY } from "../../game/frame.ts";
import type { Fighter, MockOrder } from "./fighter.ts";
import type { World } from "./world.ts";

export function newOrder(): MockOrder {
  return { state: "running", reason: "", endsAt: null };
}

/** Does nothing to an order that has already finished. */
export function finishOrder(order: MockOrder, state: MockOrder["state"], reason = ""): void {
  if (order.state !== "running") return;
  order.state = state;
  order.reason = reason;
}

export function endCast(world: World, unit: Fighter): void {
  const area = unit.cast?.area;
  unit.cast = null;
  world.wake(unit);
  if (area) world.remove(area);
}

export function interruptCast(world: World, unit: Fighter, reason: string): void {
  const { cast } = unit;
  if (cast === null) return;
  endCast(world, unit);
  for (const timer of cast.timers) world.queue.cancel(timer);
  cast.onInterrupt?.();
  finishOrder(cast.order, "cancelled", reason);
  world.emit("interrupted", unit, world.unit(cast.targetId), cast.name);
}

export function standStill(world: World, unit: Fighter): void {
  if (unit.moving) unit.stoppedAt = world.time;
  unit.moving = false;
  unit.velocity = ZERO_VELOCITY;
}

export function stopWalking(world: World, unit: Fighter, state: MockOrder["state"], reason = ""): void {
  if (unit.walk !== null) finishOrder(unit.walk.order, state, reason);
  unit.walk = null;
  standStill(world, unit);
}
