import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import { sameStatus } from "./after-child.ts";
import { hasRunOut, newTimer, SECONDS, startTimer } from "./timer.ts";

export const timeout = defineNode({
  type: "timeout",
  title: "Timeout",
  category: "decorator",
  icon: "timer-off",
  help: "Gives its child's status until the time has passed. Then it halts the child without ticking it, and fails.",
  children: ONE_CHILD,
  params: { seconds: SECONDS },
  sentence: ({ seconds }) => `Give up after ${seconds} s`,
  state: newTimer,
  tick(node) {
    if (!node.running) {
      startTimer(node, node.params.seconds(node.scope));
    } else if (hasRunOut(node)) {
      node.failsAfterHalting(node.child, node.child.halt());
      return node.fail("timed out");
    }
    return node.child.tick();
  },
  afterChild: sameStatus,
});
