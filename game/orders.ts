import type { HaltOutcome } from "../runtime/engine/halt-outcome.ts";
import type { Status } from "../runtime/engine/run.ts";
import type { Command, Order } from "./game.ts";
import { isUnit, type Place, positionOf } from "./geometry.ts";
import type { GameNode } from "./run.ts";

/** The state of a node that sends one command and waits for its result. */
export interface OrderState {
  order: Order | null;
  /** What the order is for. */
  command?: Command;
}

export function statusOfOrder(node: GameNode<unknown, OrderState>): Status {
  const order = node.state.order as Order;
  if (order.state === "running") return "running";
  return order.state === "done" ? "success" : node.fail(order.state, order.reason);
}

/** An order ends only when something happens in the game. */
export const idleForOrder = ({ state }: GameNode<unknown, OrderState>) =>
  state.order?.state === "running" ? Number.POSITIVE_INFINITY : 0;

export function cancelOrder({ state: { order }, run }: GameNode<unknown, OrderState>): void {
  if (order === null) return;
  run.cancel(order);
  // With latency, an order that still runs may yet be cut short.
  if (order.state === "done" || (order.state === "running" && run.game.frame.latency === 0))
    run.inspect?.({ type: "haltTooLate" });
}

/** A halted order counts if the game carries it out all the same. `isOver` may tell of that before the game does. */
export function outcomeOfOrder(order: Order | null, isOver?: (order: Order) => boolean): HaltOutcome | null {
  if (order === null) return null;
  return {
    expected: "success",
    result() {
      if (order.state === "done" || isOver?.(order)) return "success";
      return order.state === "running" ? null : "cancelled";
    },
  };
}

/** What every node that sends one command has, besides its tick. */
export const orderBehaviour = {
  state: (): OrderState => ({ order: null }),
  halt: cancelOrder,
  outcome: ({ state }: GameNode<unknown, OrderState>) => outcomeOfOrder(state.order),
};

export const MISSING = "the unit is missing";

/**
 * At its start the node sends what `start` gives, or fails instead. From then on it returns that command's status.
 * If it was halted and starts again before the answer, it waits for that: to send it again could act twice.
 */
export function tickOrder(node: GameNode<unknown, OrderState>, start: () => Command | "failure"): Status {
  const { state } = node;
  if (!node.running) {
    const command = start();
    if (command === "failure") return command;
    const isPending =
      state.order?.state === "running" &&
      command.type !== "useItem" &&
      JSON.stringify(command) === JSON.stringify(state.command);
    if (!isPending) Object.assign(state, { command, order: node.run.send(command, node.key) });
  }
  return statusOfOrder(node);
}

export function commandTarget(aim: Place | null) {
  // To a game, a squad or a zone is only a spot.
  const isOne = aim !== null && isUnit(aim) && aim.kind !== "squad" && aim.kind !== "zone";
  return { unitId: isOne ? aim.id : null, point: aim === null || isOne ? null : positionOf(aim) };
}
