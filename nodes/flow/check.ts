import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";

export const check = defineNode({
  type: "check",
  title: "Check",
  category: "logic",
  icon: "circle-question-mark",
  help: "Succeeds when the condition holds, and fails when it does not.",
  children: NO_CHILDREN,
  params: { condition: { kind: "expression", type: "boolean", label: "Check that" } },
  sentence: ({ condition = "…" }) => `Check ${condition}`,
  idleFor: (node) => (node.params.condition(node.scope) ? 0 : node.steadyFor("params")),
  tick: (node) => (node.params.condition(node.scope) ? "success" : node.fail("condition false")),
});
