import type { ActiveNode } from "../../runtime/engine/active-node.ts";

// The usual answers to `idleFor`.

export const FOREVER = Number.POSITIVE_INFINITY;

/** For a parent that tries its children from the first, as far as one that is running. */
export function idleForAll({ children, running }: Pick<ActiveNode, "children" | "running">): number {
  let seconds = FOREVER;
  for (const child of children) {
    seconds = Math.min(seconds, child.idleFor());
    if (seconds === 0 || child.running) return seconds;
  }
  return running ? 0 : seconds;
}

/** For a parent that ticks only the child that it is at, and starts with its first. */
export function idleForCurrent({ children, running, cursor }: ActiveNode): number {
  const child = children[running ? cursor : 0];
  return child?.running === running ? child.idleFor() : 0;
}

/** For a parent that stays with a running child, and otherwise tries them all. */
export const idleForResuming = (node: ActiveNode) => (node.running ? idleForCurrent(node) : idleForAll(node));
