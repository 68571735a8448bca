import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import { goingOnWhile } from "./after-child.ts";
import { idleForCurrent } from "./idle.ts";
import { tickResuming } from "./in-order.ts";

export const sequence = defineNode({
  type: "sequence",
  title: "Sequence",
  category: "flow",
  icon: "list-checks",
  help: "Runs its children one after another, and resumes at the one that is running. Fails with the first that fails. Succeeds when all have succeeded.",
  children: ANY_CHILDREN,
  childPolicy: "all in order",
  sentence: () => "All, in order",
  idleFor: idleForCurrent,
  tick: (node) => tickResuming(node, "success"),
  afterChild: goingOnWhile("success"),
});
