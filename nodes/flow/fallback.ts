import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import { goingOnWhile } from "./after-child.ts";
import { idleForResuming } from "./idle.ts";
import { tickResuming } from "./in-order.ts";

export const fallback = defineNode({
  type: "fallback",
  title: "Fallback",
  category: "flow",
  icon: "list-end",
  help: "Tries its children one after another, and stays with one that is running. Succeeds with the first that succeeds. Fails when all have failed.",
  children: ANY_CHILDREN,
  childPolicy: "first wins",
  sentence: () => "Try each in turn",
  idleFor: idleForResuming,
  tick: (node) => tickResuming(node, "failure"),
  afterChild: goingOnWhile("failure"),
});
