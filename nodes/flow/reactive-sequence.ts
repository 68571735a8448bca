import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import { goingOnWhile } from "./after-child.ts";
import { idleForCurrent } from "./idle.ts";
import { tickReactively } from "./in-order.ts";

export const reactiveSequence = defineNode({
  type: "reactiveSequence",
  title: "Reactive Sequence",
  category: "flow",
  icon: "list-restart",
  help: "A sequence that starts from its first child on every tick, so that earlier checks can stop a later action. Fails with the first child that fails. Succeeds when all have succeeded.",
  children: ANY_CHILDREN,
  childPolicy: "all in order",
  sentence: () => "All, rechecking",
  idleFor: (node) => (node.running && node.cursor > 0 ? 0 : idleForCurrent(node)),
  tick: (node) => tickReactively(node, "success"),
  afterChild: goingOnWhile("success"),
});
