import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import { sameStatus } from "./after-child.ts";
import { hasRunOut, newTimer, SECONDS, startTimer, timeLeft } from "./timer.ts";

export const rateLimit = defineNode({
  type: "rateLimit",
  title: "Rate Limit",
  category: "decorator",
  icon: "gauge",
  help: "Starts its child at most once in that time, however the child ends, and gives its status. In between it fails. A running child is ticked as usual.",
  children: ONE_CHILD,
  params: { seconds: SECONDS },
  sentence: ({ seconds }) => `At most every ${seconds} s`,
  state: newTimer,
  tick(node) {
    if (!node.running) {
      if (!hasRunOut(node)) return node.fail("too soon", timeLeft(node));
      startTimer(node, node.params.seconds(node.scope));
    }
    return node.child.tick();
  },
  afterChild: sameStatus,
});
