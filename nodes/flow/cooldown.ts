import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import type { RunEvent } from "../../runtime/engine/events.ts";
import { sameStatus } from "./after-child.ts";
import { hasRunOut, newTimer, SECONDS, startTimer, timeLeft } from "./timer.ts";

export const cooldown = defineNode({
  type: "cooldown",
  title: "Cooldown",
  category: "decorator",
  icon: "timer-reset",
  help: "Gives its child's status. After the child succeeds, it fails without ticking the child until the time has passed. A last action that goes off counts, even if it is halted.",
  children: ONE_CHILD,
  params: { seconds: SECONDS },
  sentence: ({ seconds }) => `Then rest ${seconds} s`,
  /** `event` is that of a trigger above it, which its length may read. */
  state: () => ({ ...newTimer(), event: null as RunEvent | null }),
  tick(node) {
    if (!hasRunOut(node)) return node.fail("resting", timeLeft(node));
    node.state.event = node.run.event;
    const status = node.child.tick();
    if (status === "success") startTimer(node, node.params.seconds(node.scope));
    return status;
  },
  afterChild: sameStatus,
  settle(node, result) {
    const { params, run, scope, state } = node;
    if (result === "success")
      startTimer(
        node,
        run.withEvent(state.event, () => params.seconds(scope)),
      );
  },
});
