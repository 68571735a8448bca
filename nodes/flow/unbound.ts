import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import { tickResuming } from "./in-order.ts";

export const unbound = defineNode({
  type: "unbound",
  title: "Unbound Node",
  category: "logic",
  icon: "unplug",
  help: "Stands for a node of another tool that Bough does not know, and keeps its settings. Only an import makes one. Until it is bound, it runs its children as a sequence does, and fails if it has none.",
  children: ANY_CHILDREN,
  optionalChildren: true,
  childPolicy: "all in order",
  params: { name: { kind: "text", label: "Name" } },
  openParams: true,
  sentence: ({ name = "…" }) => name,
  tick: (node) => (node.children.length === 0 ? node.fail("not bound") : tickResuming(node, "success")),
});
