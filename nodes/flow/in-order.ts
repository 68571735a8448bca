import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { haltPrevious } from "./after-child.ts";

/** Ticks children while they give `continueOn`, resuming at the one that was running. */
export function tickResuming(node: ActiveNode, continueOn: Status): Status {
  const { children } = node;
  for (node.cursor = node.running ? node.cursor : 0; node.cursor < children.length; node.cursor++) {
    const status = (children[node.cursor] as ActiveNode).tick();
    if (status !== continueOn) return status;
  }
  return continueOn;
}

/** Ticks children from the first while they give `continueOn`. The one that stops it ticks before the old one is halted. */
export function tickReactively(node: ActiveNode, continueOn: Status): Status {
  const { children } = node;
  for (let index = 0; index < children.length; index++) {
    const status = (children[index] as ActiveNode).tick();
    if (status === continueOn) continue;
    if (node.cursor !== index) haltPrevious(node, children[node.cursor], status);
    node.cursor = index;
    return status;
  }
  return continueOn;
}
