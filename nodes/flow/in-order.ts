import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { haltPrevious } from "./after-child.ts";

/** Ticks children while they give `goOn`, resuming at the one that was running. */
export function tickResuming(node: ActiveNode, goOn: Status): Status {
  const { children } = node;
  for (node.cursor = node.running ? node.cursor : 0; node.cursor < children.length; node.cursor++) {
    const status = (children[node.cursor] as ActiveNode).tick();
    if (status !== goOn) return status;
  }
  return goOn;
}

/** Ticks children from the first while they give `goOn`. The one that stops it ticks before the old one is halted. */
export function tickReactively(node: ActiveNode, goOn: Status): Status {
  const { children } = node;
  for (let index = 0; index < children.length; index++) {
    const status = (children[index] as ActiveNode).tick();
    if (status === goOn) continue;
    if (node.cursor !== index) haltPrevious(node, children[node.cursor], status);
    node.cursor = index;
    return status;
  }
  return goOn;
}
