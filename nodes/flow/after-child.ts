import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { Ending } from "../../runtime/engine/halt-outcome.ts";
import type { Status } from "../../runtime/engine/run.ts";

// The usual answers to `afterChild` and `settle`, by which an action counts although a halt came before its end.

type Parent = Pick<ActiveNode, "children">;

/** For a parent that gives its child's status. */
export const sameStatus = (_: unknown, status: Ending): Status => status;

export const isLastChild = ({ children }: Parent, child: ActiveNode) => children.at(-1) === child;

/** For a parent that goes on to its next child while they give `continueOn`. */
export const goingOnWhile =
  (continueOn: Ending) =>
  (node: Parent, status: Ending, child: ActiveNode): Status =>
    status === continueOn && !isLastChild(node, child) ? "running" : status;

/** Moves a parent that keeps its place past a child, unless it has gone elsewhere since the halt. */
export function stepPast(node: ActiveNode, child: ActiveNode): void {
  const current = node.children[node.cursor];
  if (current?.key !== child.key) return;
  current.halt();
  node.cursor++;
}

/** Halts the child that a parent was at, now that another has given it its `status`. */
export function haltPrevious(node: ActiveNode, former: ActiveNode | undefined, status: Status): void {
  if (!former?.running) return;
  const outcome = former.halt();
  if (status === "failure") node.failsAfterHalting(former, outcome);
}
