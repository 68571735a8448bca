import { defineNode } from "../../../runtime/compile/definition.ts";
import { matchesTopic } from "../../../runtime/engine/events.ts";
import { roundTime } from "../../../runtime/time.ts";
import { noteCause } from "./chain.ts";
import * as trigger from "./trigger.ts";

export const onEvent = defineNode({
  ...trigger.TRIGGER_NODE,
  type: "onEvent",
  title: "On Event",
  icon: "zap",
  help: "Runs its child once for each event that matches, oldest first, and gives the child's status. Events wait while it is not reached or its child is running, until they are stale. Fails if there is none. The child reads the event as event.source and so on.",
  params: {
    event: { kind: "text", label: "Event", help: "A star matches several." },
    ...trigger.triggerParams(false),
    own: {
      kind: "boolean",
      label: "Only if it is about this unit or its squad",
      default: false,
      advanced: true,
      help: "Among many units with trees, this is far cheaper than a condition.",
    },
    fresh: {
      kind: "expression",
      type: "number",
      label: "It stays fresh for, in seconds",
      min: 0,
      default: 3,
      advanced: true,
    },
    retry: {
      kind: "boolean",
      label: "Try again while it is fresh, if the child fails or is cut short",
      default: false,
      advanced: true,
    },
  },
  sentence: ({ event, own }) => `On ${own === "true" ? "its own " : ""}${event}`,
  state: trigger.newTrigger,
  subscription: ({ params }, topic) => (matchesTopic(params.event, topic) ? (params.own ? "own" : "all") : null),
  onEvent(node, event) {
    const { params, run } = node;
    if (trigger.applySwitch(node, event) || !trigger.isOn(node) || !matchesTopic(params.event, run.topicOf(event)))
      return;
    if (params.own && !run.isConcernedBy(event)) return;
    noteCause(run, event);
    trigger.enqueue(node, event.time, event);
  },
  halt({ params, state }) {
    if (params.retry && state.current) state.waiting.unshift(state.current);
  },
  waitsToSettle: ({ params }) => params.retry,
  settle({ params, state }, result) {
    if (params.retry && result === "success") state.waiting = state.waiting.filter((one) => one !== state.current);
  },
  tick(node) {
    const { params, scope, run } = node;
    if (trigger.isIdle(node)) return trigger.failIdle(node, "no such event");
    return trigger.fire(node, { oldest: roundTime(run.time - params.fresh(scope)), retry: params.retry });
  },
});
