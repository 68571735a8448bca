import { defineGameNode } from "../../../game/define.ts";
import { ONE_CHILD } from "../../../runtime/compile/definition.ts";
import type { GraphNode } from "../../../runtime/graph/graph.ts";
import { rounded } from "../../../runtime/wording.ts";
import { sameStatus } from "../../flow/after-child.ts";

/** NaN for one that is no number. */
export const scheduledTimes = ({ params }: Pick<GraphNode, "params">) =>
  String(params?.times || 0)
    .split(",")
    .map((time) => (time.trim() === "" ? Number.NaN : Number(time)));

export const schedule = defineGameNode({
  type: "schedule",
  title: "Schedule",
  category: "combat",
  icon: "calendar-clock",
  help: "Lets its child succeed once for each of its times, as soon as it can from that time on, and gives the child's status. Fails until the next time has come, and after the last.",
  children: ONE_CHILD,
  needs: "spells",
  params: { times: { kind: "text", label: "Times, in seconds", default: "0", help: "With commas: 0, 30, 60." } },
  sentence: ({ times }) => `Once each from ${times} s`,
  check: (node) =>
    scheduledTimes(node).every(Number.isFinite) ? undefined : "The times must be numbers with commas: 0, 30, 60.",
  state: (source) => ({ times: scheduledTimes(source), used: 0 }),
  idleFor({ state, run, child }) {
    const dueIn = (state.times[state.used] ?? Number.POSITIVE_INFINITY) - run.time;
    return dueIn > 0 ? dueIn : child.idleFor();
  },
  tick(node) {
    const { state, run } = node;
    const due = state.times[state.used];
    if (due === undefined) return node.fail("its last time has been used");
    if (run.time < due) return node.fail("not yet due", node.traced ? `in ${rounded(due - run.time)} s` : "");
    const status = node.child.tick();
    if (status === "success") state.used++;
    return status;
  },
  afterChild: sameStatus,
  settle({ state }, result) {
    if (result === "success") state.used++;
  },
});
