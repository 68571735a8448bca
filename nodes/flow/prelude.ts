import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import { isLastChild, stepPast } from "./after-child.ts";
import { FOREVER, idleForCurrent } from "./idle.ts";

export const prelude = defineNode({
  type: "prelude",
  title: "Prelude",
  category: "flow",
  icon: "list-video",
  help: "Gives each child one turn, in order, however it ends, and keeps its place when halted. A child whose action went off has had its turn. Runs while a child runs. Otherwise it fails, so that a priority goes on past it in the same tick.",
  children: ANY_CHILDREN,
  never: "success",
  childPolicy: "all in order",
  sentence: () => "Each once, at the start",
  state: () => ({ done: false }),
  idleFor: (node) => (node.state.done ? FOREVER : node.running ? idleForCurrent(node) : 0),
  tick(node) {
    const { state, children } = node;
    if (state.done) return node.fail("already ran");
    for (let child = children[node.cursor]; child !== undefined; child = children[++node.cursor]) {
      if (child.tick() === "running") return "running";
    }
    state.done = true;
    return node.fail("each child has had its turn");
  },
  afterChild: (node, _, child) => (isLastChild(node, child) ? "failure" : "running"),
  settle(node, result, child) {
    if (result === "success" || result === "failure") stepPast(node, child);
  },
});
