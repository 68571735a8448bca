import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { Status } from "../../runtime/engine/run.ts";
import type { Order } from "../../runtime/game/game.ts";

/** The state of a node that sends one command and waits for its fate. */
export interface Ordering {
  order: Order | null;
}

export const newOrdering = (): Ordering => ({ order: null });

export function statusOfOrder(node: ActiveNode<unknown, Ordering>): Status {
  const order = node.state.order as Order;
  if (order.state === "running") return "running";
  return order.state === "done" ? "success" : node.fail(order.state, order.reason);
}

export function cancelOrder({ state, run }: ActiveNode<unknown, Ordering>): void {
  if (state.order === null) return;
  run.cancel(state.order);
  if (state.order.state === "done" || state.order.state === "running") run.tracer?.spare();
}
