import { cancel } from "./agenda.ts";
import type { Fighter, MockOrder } from "./fighter.ts";
import type { World } from "./world.ts";

export function newOrder(state: MockOrder["state"], reason = ""): MockOrder {
  return { state, reason, endsAt: null };
}

/** An order has one fate: the first. */
export function conclude(order: MockOrder, state: MockOrder["state"], reason = ""): void {
  if (order.state !== "running") return;
  order.state = state;
  order.reason = reason;
}

export function interruptCast(world: World, unit: Fighter, reason: string): void {
  const { cast } = unit;
  if (cast === null) return;
  unit.cast = null;
  for (const appointment of cast.appointments) cancel(appointment);
  conclude(cast.order, "cancelled", reason);
  const name = world.rulebook.spells.get(cast.spellId)?.name ?? "";
  world.onEvent?.({ type: "interrupted", ...world.about(unit, world.unit(cast.targetId), name) });
}

export function stopWalking(unit: Fighter, state: MockOrder["state"], reason = ""): void {
  if (unit.walk !== null) conclude(unit.walk.order, state, reason);
  unit.walk = null;
  unit.moving = false;
}
