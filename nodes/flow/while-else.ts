import { defineNode } from "../../runtime/compile/definition.ts";

export const whileElse = defineNode({
  type: "whileElse",
  title: "While / Else",
  category: "flow",
  icon: "git-compare-arrows",
  help: "Tests the first child on every tick, halts the branch not chosen, and gives the status of the second child or the third. Fails if there is no third child to pick.",
  children: { min: 2, max: 3 },
  childRoles: ["while", "do", "else"],
  sentence: () => "While, do, else",
  tick(node) {
    const test = node.child.tick();
    if (test === "running") return test;
    const chosen = test === "success" ? 1 : 2;
    const former = node.children[3 - chosen];
    const outcome = former?.halt() ?? null;
    const status = node.children[chosen]?.tick() ?? "failure";
    if (former && status === "failure") node.failsAfterHalting(former, outcome);
    return status;
  },
  afterChild: (node, status, child) => (child === node.child ? "running" : status),
});
