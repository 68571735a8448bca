import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import type { Run, Status } from "../../runtime/engine/run.ts";
import { type GameEvent, matchesTopic, topicOf } from "../../runtime/game/events.ts";
import { exactly } from "../../runtime/time.ts";
import { haltBelow } from "../orders.ts";
import { PATTERNS } from "./topics.ts";

/** Events beyond this many that wait for one node push out the oldest. */
const MOST_WAITING = 2000;

/** Of what became of the events of one tick, the node gives the last in this list. */
const RANKS = ["stale", "filtered", "failure", "success", "running"];

/** Ticks something with an event for `event.…` to read. */
function about<T>(run: Run, event: GameEvent, act: () => T): T {
  const outer = run.event;
  run.event = event;
  try {
    return act();
  } finally {
    run.event = outer;
  }
}

export const onEvent = defineNode({
  type: "onEvent",
  title: "On Event",
  category: "events",
  icon: "zap",
  help: "Runs its child once for each event that matches, oldest first, and gives the child's status. Events wait while it is not reached, until they are stale. Fails if there is none. The child reads the event as event.source and so on.",
  children: ONE_CHILD,
  needs: "units",
  params: {
    event: {
      kind: "choice",
      label: "Event",
      options: PATTERNS,
      default: "cast.success",
      help: "A star matches several.",
    },
    filter: { kind: "expression", type: "boolean", label: "Only if", optional: true },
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
  sentence: ({ event }) => `On ${event}`,
  state: () => ({ waiting: [] as GameEvent[], current: null as GameEvent | null }),
  hear({ params, state }, event) {
    if (!matchesTopic(params.event, topicOf(event))) return;
    if (state.waiting.push(event) > 2 * MOST_WAITING) state.waiting = state.waiting.slice(-MOST_WAITING);
  },
  halt(node) {
    const { params, state } = node;
    if (haltBelow(node) !== "went off" && params.retry && state.current) state.waiting.unshift(state.current);
  },
  tick(node) {
    const { params, scope, state, run, child } = node;
    const ongoing = node.running ? state.current : null;
    if (ongoing === null && state.waiting.length === 0) return node.fail("no such event");
    const oldest = exactly(run.time - params.fresh(scope));
    const due = [...(ongoing ? [ongoing] : []), ...state.waiting.filter(({ time }) => time >= oldest)];
    const left: GameEvent[] = [];
    // What the child itself raises waits for the next tick, so it cannot keep this one going.
    state.waiting = [];
    let outcome: Status | "filtered" | "stale" = "stale";
    for (const event of due) {
      if (outcome === "running") {
        left.push(event);
        continue;
      }
      state.current = event;
      const status: Status | "filtered" = about(run, event, () =>
        child.running || (params.filter?.(scope) ?? true) ? child.tick() : "filtered",
      );
      if (status === "failure" && params.retry) left.push(event);
      if (RANKS.indexOf(status) > RANKS.indexOf(outcome)) outcome = status;
    }
    state.waiting = [...left, ...state.waiting];
    if (outcome === "stale") return node.fail("the event was stale");
    return outcome === "filtered" ? node.fail("condition false") : outcome;
  },
});
