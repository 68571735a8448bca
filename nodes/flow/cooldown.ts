import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import { hasRunOut, newTimer, SECONDS, startTimer, timeLeft } from "./timer.ts";

export const cooldown = defineNode({
  type: "cooldown",
  title: "Cooldown",
  category: "decorator",
  icon: "timer-reset",
  help: "Gives its child's status. After the child succeeds, it fails without ticking the child until the time has passed.",
  children: ONE_CHILD,
  params: { seconds: SECONDS },
  sentence: ({ seconds }) => `Then rest ${seconds} s`,
  state: newTimer,
  tick(node) {
    if (!hasRunOut(node)) return node.fail("resting", timeLeft(node));
    const status = node.child.tick();
    if (status === "success") startTimer(node, node.params.seconds(node.scope));
    return status;
  },
});
