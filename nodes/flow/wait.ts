import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { hasRunOut, newTimer, SECONDS, secondsToRunOut, startTimer } from "./timer.ts";

export const wait = defineNode({
  type: "wait",
  title: "Wait",
  category: "logic",
  icon: "hourglass",
  help: "Runs until the time has passed, then succeeds.",
  children: NO_CHILDREN,
  never: "failure",
  params: { seconds: SECONDS },
  sentence: ({ seconds }) => `Wait ${seconds} s`,
  state: newTimer,
  idleFor: (node) => (node.running ? secondsToRunOut(node) : 0),
  tick(node) {
    if (!node.running) startTimer(node, node.params.seconds(node.scope));
    return hasRunOut(node) ? "success" : "running";
  },
});
