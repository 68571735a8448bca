import { ONE_CHILD } from "../../../runtime/compile/definition.ts";
import type { ActiveNode } from "../../../runtime/engine/active-node.ts";
import type { RunEvent } from "../../../runtime/engine/events.ts";
import type { Ending } from "../../../runtime/engine/halt-outcome.ts";
import type { Status } from "../../../runtime/engine/run.ts";
import type { Evaluate } from "../../../runtime/expression/term.ts";
import { counted } from "../../../runtime/wording.ts";

// What all triggers share: they gather activations, and run their child once for each.

export const SWITCHED = { on: "trigger.on", off: "trigger.off" } as const;

/** Activations beyond this many that wait for one node push out the oldest. */
const MOST_WAITING = 2000;

/** Of what became of the activations of one tick, the node gives the last in this list. */
const RANKS = ["stale", "condition false", "not by chance", "failure", "success", "running"] as const;
type Outcome = (typeof RANKS)[number];

export const TRIGGER_NODE = {
  category: "events",
  children: ONE_CHILD,
  // After a failure, it may have other activations to go on with.
  afterChild: (_: unknown, status: Ending): Status => (status === "success" ? status : "running"),
} as const;

export const triggerParams = (once: boolean) =>
  ({
    filter: { kind: "expression", type: "boolean", label: "Only if", optional: true },
    once: { kind: "boolean", label: "It goes off only once", default: once },
    name: {
      kind: "name",
      of: "trigger",
      gives: true,
      label: "Name",
      optional: true,
      advanced: true,
      help: "Set Trigger switches it on and off by this.",
    },
    active: { kind: "boolean", label: "It is on at the start", default: true, advanced: true },
    chance: { kind: "expression", type: "number", label: "Chance, in percent", min: 0, default: 100, advanced: true },
  }) as const;

interface Params {
  filter: Evaluate<boolean> | undefined;
  once: boolean;
  name: string | undefined;
  active: boolean;
  chance: Evaluate<number>;
}

/** With no event, the child goes on reading that of any trigger above. */
interface Activation {
  time: number;
  event: RunEvent | null;
}

export interface TriggerState {
  waiting: Activation[];
  current: Activation | null;
  /** Null while it is as its parameters say. */
  mode: "on" | "switched off" | "spent" | "missed" | null;
}

type Trigger = ActiveNode<Params, TriggerState>;

export const newTrigger = (): TriggerState => ({ waiting: [], current: null, mode: null });

export const isOn = ({ state, params }: Trigger) => (state.mode === null ? params.active : state.mode === "on");

export function enqueue({ state }: Trigger, time: number, event: RunEvent | null = null): void {
  if (state.waiting.push({ time, event }) > 2 * MOST_WAITING) state.waiting = state.waiting.slice(-MOST_WAITING);
}

/** Gives whether the event has switched this trigger. It then starts afresh. A branch that is under way goes on. */
export function applySwitch({ state, params }: Trigger, event: RunEvent): boolean {
  if (event.name !== params.name) return false;
  if (event.topic !== SWITCHED.on && event.topic !== SWITCHED.off) return false;
  state.mode = event.topic === SWITCHED.on ? "on" : "switched off";
  state.waiting = [];
  return true;
}

function attempt({ params, scope, run, state, child }: Trigger): Outcome {
  if (child.running) return child.tick();
  if (params.filter?.(scope) === false) return "condition false";
  const chance = params.chance(scope);
  if (chance < 100 && run.random() * 100 >= chance) return "not by chance";
  if (params.once) Object.assign(state, { mode: "spent", waiting: [] });
  return child.tick();
}

/** Whether there is nothing for the child to do. */
export const isIdle = ({ running, state }: Trigger) => state.waiting.length === 0 && !(running && state.current);

/** Fails for lack of an activation. */
export function failIdle(node: Trigger, why: string, detail = ""): "failure" {
  if (isOn(node)) return node.fail(why, detail);
  if (node.state.mode === "missed") return node.fail("its condition or its chance failed when it was due");
  return node.fail(node.state.mode === "spent" ? "it has gone off already" : "it is switched off");
}

/** Runs the child for each activation since `oldest`, until it is running. */
export function fire(node: Trigger, { oldest = Number.NEGATIVE_INFINITY, retry = false } = {}): Status {
  const { state, run } = node;
  const ongoing = node.running ? state.current : null;
  const due = [...(ongoing ? [ongoing] : []), ...state.waiting.filter(({ time }) => time >= oldest)];
  const left: Activation[] = [];
  // A rotation means to pass over old events. In a script, it is more likely a surprise.
  const lost = ongoing && run !== run.main ? state.waiting.length + 1 - due.length : 0;
  if (lost > 0) {
    const message = `${counted(lost, "event")} went stale while its child was running. To keep them, raise “It stays fresh for”.`;
    run.log({ time: run.time, level: "warning", nodeId: node.compiled.source.id, message });
  }
  // What the child itself raises waits for the next tick, so it cannot keep this one going.
  state.waiting = [];
  let outcome: Outcome = "stale";
  for (const activation of due) {
    if (outcome === "running") {
      left.push(activation);
      continue;
    }
    state.current = activation;
    const wasOn = isOn(node);
    const status: Outcome = run.withEvent(activation.event, () => attempt(node));
    if (status === "failure" && retry) left.push(activation);
    if (RANKS.indexOf(status) > RANKS.indexOf(outcome)) outcome = status;
    if (wasOn && !isOn(node)) break;
  }
  state.waiting = [...left, ...state.waiting];
  if (outcome === "stale") return node.fail("the event was stale");
  return outcome === "condition false" || outcome === "not by chance" ? node.fail(outcome) : outcome;
}
