import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import { sameStatus } from "./after-child.ts";

export const guard = defineNode({
  type: "guard",
  title: "Guard",
  category: "decorator",
  icon: "shield",
  help: "Tests its condition on every tick. While it holds, gives the child's status. When it does not, halts the child and fails.",
  children: ONE_CHILD,
  params: { condition: { kind: "expression", type: "boolean", label: "As long as" } },
  sentence: ({ condition = "…" }) => `As long as ${condition}`,
  idleFor(node) {
    if (node.params.condition(node.scope)) return Math.min(node.steadyFor("params"), node.child.idleFor());
    return node.running ? 0 : node.steadyFor("params");
  },
  tick(node) {
    if (node.params.condition(node.scope)) return node.child.tick();
    node.failsAfterHalting(node.child, node.child.halt());
    return node.fail("condition false");
  },
  afterChild: sameStatus,
});
