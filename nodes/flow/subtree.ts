import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { sameStatus } from "./after-child.ts";
import { idleForAll } from "./idle.ts";

export const subtree = defineNode({
  type: "subtree",
  title: "Call Subtree",
  category: "flow",
  icon: "folder-tree",
  help: "Runs another tree of this graph and gives its status. Its arguments are evaluated on every tick. Each call has its own state and its own copy of that tree's variables.",
  children: NO_CHILDREN,
  params: { tree: { kind: "tree", label: "Tree" }, args: { kind: "arguments", label: "Arguments" } },
  sentence: ({ tree = "…" }) => `Run ${tree}`,
  idleFor: (node) => (node.params.args.length > 0 ? 0 : idleForAll(node)),
  tick(node) {
    const { args } = node.params;
    const locals = node.inner?.locals ?? [];
    for (let index = 0; index < args.length; index++) locals[index] = args[index]?.(node.scope) ?? null;
    return node.children[0]?.tick() ?? node.fail("its tree is disabled");
  },
  afterChild: sameStatus,
});
