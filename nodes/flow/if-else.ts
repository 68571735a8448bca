import { defineNode } from "../../runtime/compile/definition.ts";

export const ifElse = defineNode({
  type: "ifElse",
  title: "If / Else",
  category: "flow",
  icon: "split",
  help: "The first child picks the second, when it succeeds, or the third. That one runs to its end and gives the status. Fails if there is no third child to pick.",
  children: { min: 2, max: 3 },
  childRoles: ["if", "then", "else"],
  sentence: () => "If, then, else",
  tick(node) {
    if (!node.running) node.cursor = 0;
    if (node.cursor === 0) {
      const test = node.child.tick();
      if (test === "running") return test;
      node.cursor = test === "success" ? 1 : 2;
    }
    return node.children[node.cursor]?.tick() ?? "failure";
  },
  afterChild: (node, status, child) => (child === node.child ? "running" : status),
});
