import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import { goingOnWhile } from "./after-child.ts";
import { idleForAll } from "./idle.ts";
import { tickReactively } from "./in-order.ts";

export const priority = defineNode({
  type: "priority",
  title: "Priority",
  category: "flow",
  icon: "list-ordered",
  help: "Tries its children from the top on every tick. The first that does not fail wins, and a lower one that was running is halted. Fails when all of them fail.",
  children: ANY_CHILDREN,
  childPolicy: "first wins",
  sentence: () => "First that works",
  idleFor: idleForAll,
  tick: (node) => tickReactively(node, "failure"),
  afterChild: goingOnWhile("failure"),
});
