import type { ActiveNode } from "../runtime/engine/active-node.ts";
import type { Run, Status } from "../runtime/engine/run.ts";
import type { Command, Order } from "../runtime/game/game.ts";
import { isUnit, type Place, positionOf } from "../runtime/game/geometry.ts";

/** The state of a node that sends one command and waits for its fate. */
export interface Ordering {
  order: Order | null;
  /** What the order is for. */
  command?: Command;
}

export function statusOfOrder(node: ActiveNode<unknown, Ordering>): Status {
  const order = node.state.order as Order;
  if (order.state === "running") return "running";
  return order.state === "done" ? "success" : node.fail(order.state, order.reason);
}

/** What the latest halt of an order came to. */
const fates = new WeakMap<Run, "cut short" | "went off">();

/** With no `castTime`, what was ordered happens before the cancellation can arrive. */
export function cancelOrder({ state: { order }, run }: ActiveNode<unknown, Ordering>, castTime = 0): void {
  if (order === null) return;
  const { player, castPending, latency } = run.game.frame;
  const isUnfinished = castTime > 0 && order.state === "running" && (castPending || player.cast !== null);
  fates.set(run, isUnfinished ? "cut short" : "went off");
  run.cancel(order);
  // With latency, an order that still runs may yet be cut short.
  if (order.state === "done" || (order.state === "running" && latency === 0)) run.tracer?.spare();
}

/** Halts a node's children, and says what became of the command that they were waiting for, if there was one. */
export function haltBelow(node: ActiveNode): "cut short" | "went off" | undefined {
  fates.delete(node.run);
  node.haltChildren();
  return fates.get(node.run);
}

/** What every node that sends one command has, besides its tick. */
export const ordering = {
  state: (): Ordering => ({ order: null }),
  halt: (node: ActiveNode<unknown, Ordering>) => cancelOrder(node),
};

export const MISSING = "the unit is missing";

/**
 * At its start the node sends what `start` gives, or fails instead. From then on it gives that command's fate.
 * If it was halted and starts again before the answer, it waits for that: to send it again could act twice.
 */
export function carryOut(node: ActiveNode<unknown, Ordering>, start: () => Command | "failure"): Status {
  const { state } = node;
  if (!node.running) {
    const command = start();
    if (command === "failure") return command;
    const isUnderWay =
      state.order?.state === "running" &&
      command.type !== "useItem" &&
      JSON.stringify(command) === JSON.stringify(state.command);
    if (!isUnderWay) Object.assign(state, { command, order: node.run.send(command, node.key) });
  }
  return statusOfOrder(node);
}

export function aimedAt(aim: Place | null) {
  // To a game, a squad or a zone is only a spot.
  const isOne = aim !== null && isUnit(aim) && aim.kind !== "squad" && aim.kind !== "zone";
  return { unitId: isOne ? aim.id : null, point: aim === null || isOne ? null : positionOf(aim) };
}
