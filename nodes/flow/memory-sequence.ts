import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import { goingOnWhile, stepPast } from "./after-child.ts";

export const memorySequence = defineNode({
  type: "memorySequence",
  title: "Memory Sequence",
  category: "flow",
  icon: "bookmark",
  help: "A sequence that keeps its place when a child fails or it is halted, and does not repeat a step whose action went off. It runs for a tick after each child that succeeds at once, and succeeds after the last.",
  children: ANY_CHILDREN,
  childPolicy: "all in order",
  sentence: () => "All, keeping place",
  tick(node) {
    for (let child = node.children[node.cursor]; child !== undefined; child = node.children[node.cursor]) {
      const tookOneTick = !child.running;
      const status = child.tick();
      if (status !== "success") return status;
      node.cursor++;
      if (tookOneTick && node.cursor < node.children.length) return "running";
    }
    node.cursor = 0;
    return "success";
  },
  afterChild: goingOnWhile("success"),
  settle(node, result, child) {
    if (result === "success") stepPast(node, child);
    if (node.cursor >= node.children.length) node.cursor = 0;
  },
});
