import type { ActiveNode } from "../runtime/engine/active-node.ts";
import type { Status } from "../runtime/engine/run.ts";
import type { Command, Order } from "../runtime/game/game.ts";
import { isUnit, type Place } from "../runtime/game/geometry.ts";

/** The state of a node that sends one command and waits for its fate. */
export interface Ordering {
  order: Order | null;
}

export function statusOfOrder(node: ActiveNode<unknown, Ordering>): Status {
  const order = node.state.order as Order;
  if (order.state === "running") return "running";
  return order.state === "done" ? "success" : node.fail(order.state, order.reason);
}

export function cancelOrder({ state: { order }, run }: ActiveNode<unknown, Ordering>): void {
  if (order === null) return;
  run.cancel(order);
  // With latency, an order that still runs may yet be cut short.
  if (order.state === "done" || (order.state === "running" && run.game.frame.latency === 0)) run.tracer?.spare();
}

/** What every node that sends one command has, besides its tick. */
export const ordering = { state: (): Ordering => ({ order: null }), halt: cancelOrder };

export const MISSING = "the unit is missing";

/** At its start the node sends what `start` gives, or fails instead. From then on it gives that command's fate. */
export function carryOut(node: ActiveNode<unknown, Ordering>, start: () => Command | "failure"): Status {
  if (!node.running) {
    const command = start();
    if (command === "failure") return command;
    node.state.order = node.run.send(command, node.key);
  }
  return statusOfOrder(node);
}

export function aimedAt(aim: Place | null) {
  return { unitId: aim !== null && isUnit(aim) ? aim.id : null, point: aim !== null && !isUnit(aim) ? aim : null };
}
