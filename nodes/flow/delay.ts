import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import { sameStatus } from "./after-child.ts";
import { hasRunOut, newTimer, SECONDS, startTimer } from "./timer.ts";

export const delay = defineNode({
  type: "delay",
  title: "Delay",
  category: "decorator",
  icon: "clock-arrow-down",
  help: "Runs until the time has passed. Then it ticks its child and gives the child's status.",
  children: ONE_CHILD,
  params: { seconds: SECONDS },
  sentence: ({ seconds }) => `After ${seconds} s`,
  state: newTimer,
  tick(node) {
    if (!node.running) startTimer(node, node.params.seconds(node.scope));
    return hasRunOut(node) ? node.child.tick() : "running";
  },
  afterChild: sameStatus,
});
