import type { GameNode } from "../../game/run.ts";
import type { Status } from "../../runtime/engine/run.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import { DEFAULT_RECOVERY } from "../../runtime/graph/graph.ts";
import { type Goal, Journey } from "./journey.ts";
import { type Asker, SERVICE_PARAMS } from "./path-request.ts";
import type { Limits } from "./vigil.ts";

const measure = (label: string, fallback: number) =>
  ({ kind: "expression", type: "number", label, min: 0, default: fallback, advanced: true }) as const;

export const WITHIN = {
  kind: "expression",
  type: "number",
  label: "Stop within, in yards",
  min: 0,
  default: 0,
} as const;

export const STUCK_PARAMS = {
  stuckYards: measure("Stuck means less than, in yards", 0.5),
  stuckSeconds: measure("Over a window of, in seconds", 1),
} as const;

/** The settings of a node that follows paths and recovers. */
export const TRAVEL_PARAMS = {
  recovery: { kind: "tree", label: "When stuck, run", default: DEFAULT_RECOVERY },
  recover: { kind: "boolean", label: "Recover when stuck", default: true, advanced: true },
  ...STUCK_PARAMS,
  offPath: measure("Off the path means more than, in yards", 3),
  maxStuck: { kind: "count", label: "Times stuck with no headway", min: 0, default: 15, advanced: true },
  maxRepath: { kind: "count", label: "New paths with no headway", min: 0, default: 10, advanced: true },
  ...SERVICE_PARAMS,
} as const;

export interface Travelling {
  journey: Journey | null;
}

type Traveller = GameNode<Partial<Asker["params"] & Record<keyof Limits, Evaluate<number> | number>>, Travelling>;

/** Starts a node's journey. A limit that the node has no setting for is never reached. */
export function setOut(node: Traveller, goal: Goal): Journey {
  const limit = (name: keyof Limits) => {
    const given = node.params[name] ?? Number.POSITIVE_INFINITY;
    return typeof given === "number" ? given : given(node.scope);
  };
  const limits = {
    stuckSeconds: limit("stuckSeconds"),
    stuckYards: limit("stuckYards"),
    offPath: limit("offPath"),
    maxStuck: limit("maxStuck"),
    maxRepath: limit("maxRepath"),
  };
  node.state.journey = new Journey(node as Asker, limits, goal);
  return node.state.journey;
}

export function abandon({ state }: GameNode<unknown, Travelling>): void {
  state.journey?.abandon();
}

export const travelling = { state: (): Travelling => ({ journey: null }), halt: abandon };

/** Ticks a journey that has one goal. */
export function statusOf(journey: Journey, outcome = journey.tick()): Status {
  return outcome === "running" ? outcome : outcome === "reached" ? journey.arrive() : journey.fail(outcome);
}
