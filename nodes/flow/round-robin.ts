import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../runtime/engine/active-node.ts";
import { stepPast } from "./after-child.ts";

export const roundRobin = defineNode({
  type: "roundRobin",
  title: "Round Robin",
  category: "flow",
  icon: "refresh-cw",
  help: "Each time it starts, runs the child after the one that finished last, and goes on to the next if that fails. Succeeds with the first that succeeds. Fails when all have failed. A halted child has finished if its action went off.",
  children: ANY_CHILDREN,
  sentence: () => "Take turns",
  state: () => ({ failures: 0 }),
  tick(node) {
    const { children, state } = node;
    if (!node.running) state.failures = 0;
    for (; state.failures < children.length; state.failures++) {
      node.cursor %= children.length;
      const status = (children[node.cursor] as ActiveNode).tick();
      if (status !== "running") node.cursor++;
      if (status !== "failure") return status;
    }
    return "failure";
  },
  afterChild: ({ state, children }, status) =>
    status === "failure" && state.failures + 1 < children.length ? "running" : status,
  settle(node, result, child) {
    if (result === "success" || result === "failure") stepPast(node, child);
  },
});
