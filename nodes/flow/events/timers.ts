import { defineNode } from "../../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../../runtime/engine/active-node.ts";
import type { PendingTrigger } from "../../../runtime/engine/behaviour.ts";
import type { RunEvent } from "../../../runtime/engine/events.ts";
import type { Status } from "../../../runtime/engine/run.ts";
import type { NodeLocation } from "../../../runtime/graph/walk.ts";
import { roundTime } from "../../../runtime/time.ts";
import { rounded } from "../../../runtime/wording.ts";
import { noteCause, withCause } from "./chain.ts";
import * as trigger from "./trigger.ts";

/** `wasTrue` is what a watched condition gave last. `switching` is what has switched it since its last tick. */
const newClock = () => ({
  ...trigger.newTrigger(),
  dueAt: null as number | null,
  wasTrue: false,
  switching: null as RunEvent | null,
});
type Timed = ActiveNode<Parameters<typeof trigger.isOn>[0]["params"], ReturnType<typeof newClock>>;

const seconds = (label: string, fallback: number) =>
  ({ kind: "expression", type: "number", label, min: 0, default: fallback }) as const;

const TIMED = {
  ...trigger.TRIGGER_NODE,
  state: newClock,
  warning(_: unknown, { parent, index }: NodeLocation) {
    const earlier = parent?.node.type === "sequence" ? (parent.node.children ?? []).slice(0, index) : [];
    const isHeldUp = earlier.some(({ type, disabled }) => !disabled && ["after", "every", "watch"].includes(type));
    return isHeldUp
      ? "A Sequence reaches this only when the trigger above it goes off. Put triggers under Side by Side."
      : undefined;
  },
  onEvent(node: Timed, event: RunEvent) {
    if (!trigger.applySwitch(node, event)) return;
    noteCause(node.run, event);
    Object.assign(node.state, { dueAt: null, wasTrue: false, switching: event });
  },
  pending: (node: Timed): PendingTrigger | null =>
    trigger.isOn(node) && node.state.dueAt !== null ? { dueAt: node.state.dueAt, note: "timer" } : null,
};

const isDue = ({ state, run }: Timed) => state.dueAt !== null && state.dueAt <= run.time;

function fireIfDue(node: Timed, idle = "not yet due"): Status {
  const { state, run, traced } = node;
  const { switching } = state;
  state.switching = null;
  // One that goes off as soon as it is switched on has been set off by whatever did that.
  if (!trigger.isIdle(node))
    return switching ? withCause(run, switching, () => trigger.fire(node)) : trigger.fire(node);
  if (state.dueAt === null) return trigger.failIdle(node, idle);
  return trigger.failIdle(node, "not yet due", traced ? `${rounded(state.dueAt - run.time)} s left` : "");
}

export const after = defineNode({
  ...TIMED,
  type: "after",
  title: "After",
  icon: "timer",
  help: "Runs its child some seconds after it is first reached or is switched on, and gives the child's status. Until then it fails, so other rows go on. If it is not to go off only once, it counts again from when the child has ended. Otherwise it has one try, even if its condition is false then.",
  params: { seconds: seconds("Seconds", 5), ...trigger.triggerParams(true) },
  sentence: ({ seconds: wait }) => `After ${wait} s`,
  tick(node) {
    const { params, state, run, scope } = node;
    if (trigger.isOn(node) && !node.running) state.dueAt ??= roundTime(run.time + params.seconds(scope));
    if (trigger.isOn(node) && isDue(node)) {
      trigger.enqueue(node, run.time);
      // It is spent only if its condition and its chance then let it go off.
      Object.assign(state, { dueAt: null }, params.once && { mode: "missed" });
    }
    return fireIfDue(node);
  },
});

export const every = defineNode({
  ...TIMED,
  type: "every",
  title: "Every",
  icon: "timer-reset",
  help: "Runs its child at a steady interval, counted from when it is first reached or is switched on, and gives the child's status. In between it fails. Turns that it has missed do not pile up.",
  params: {
    seconds: seconds("Seconds", 5),
    first: {
      kind: "expression",
      type: "number",
      label: "The first time after, in seconds",
      min: 0,
      optional: true,
      placeholder: "one interval",
    },
    ...trigger.triggerParams(false),
  },
  sentence: ({ seconds: interval }) => `Every ${interval} s`,
  tick(node) {
    const { params, state, run, scope } = node;
    if (trigger.isOn(node)) state.dueAt ??= roundTime(run.time + (params.first ?? params.seconds)(scope));
    if (trigger.isOn(node) && isDue(node)) {
      if (state.waiting.length === 0) trigger.enqueue(node, run.time);
      const interval = params.seconds(scope);
      const next = roundTime((state.dueAt ?? 0) + interval);
      state.dueAt = next > run.time ? next : roundTime(run.time + interval);
    }
    return fireIfDue(node);
  },
});

export const watch = defineNode({
  ...TIMED,
  type: "watch",
  title: "Watch",
  icon: "eye",
  help: "Runs its child when a condition comes true, or some seconds later, and gives the child's status. Otherwise it fails. To go off again, the condition must have been false at one of its ticks in between.",
  params: {
    condition: { kind: "expression", type: "boolean", label: "Watch for" },
    delay: seconds("Then wait, in seconds", 0),
    lasting: { kind: "boolean", label: "It must hold for all of that wait", default: false, advanced: true },
    ...trigger.triggerParams(true),
  },
  sentence: ({ condition = "…", delay }) => `${delay === "0" ? "When" : `${delay} s after`} ${condition}`,
  pending: (node) => (trigger.isOn(node) ? { dueAt: node.state.dueAt, note: "watch" } : null),
  tick(node) {
    const { params, state, run, scope } = node;
    if (trigger.isOn(node)) {
      const holds = params.condition(scope);
      if (holds && !state.wasTrue) state.dueAt ??= roundTime(run.time + params.delay(scope));
      if (!holds && params.lasting) state.dueAt = null;
      state.wasTrue = holds;
      if (isDue(node)) {
        trigger.enqueue(node, run.time);
        state.dueAt = null;
      }
    }
    return fireIfDue(node, state.wasTrue ? "its condition has held since it last went off" : "condition false");
  },
});
