import type { GameNode } from "../../game/run.ts";
import type { Status } from "../../runtime/engine/run.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import { DEFAULT_RECOVERY } from "../../runtime/graph/graph.ts";
import { advanced, quantity } from "../shorthand.ts";
import type { Goal } from "./goal.ts";
import { Journey } from "./journey.ts";
import { type PathClient, SERVICE_PARAMS } from "./path-request.ts";
import type { StuckLimits } from "./stuck-detector.ts";

export const WITHIN = quantity("Stop within, in yards", 0);

export const STUCK_PARAMS = {
  stuckYards: advanced(quantity("Stuck means less than, in yards", 0.5)),
  stuckSeconds: advanced(quantity("Over a window of, in seconds", 1)),
} as const;

/** The settings of a node that follows paths and recovers. */
export const TRAVEL_PARAMS = {
  recovery: { kind: "tree", label: "When stuck, run", default: DEFAULT_RECOVERY },
  recover: { kind: "boolean", label: "Recover when stuck", default: true, advanced: true },
  ...STUCK_PARAMS,
  offPath: advanced(quantity("Off the path means more than, in yards", 3)),
  maxStuck: { kind: "count", label: "Times stuck with no headway", min: 0, default: 15, advanced: true },
  maxRepath: { kind: "count", label: "New paths with no headway", min: 0, default: 10, advanced: true },
  ...SERVICE_PARAMS,
} as const;

export interface TravelState {
  journey: Journey | null;
}

type TravelNode = GameNode<
  Partial<PathClient["params"] & Record<keyof StuckLimits, Evaluate<number> | number>>,
  TravelState
>;

/** For a node that has no setting for them. */
const FIXED_LIMITS: StuckLimits = {
  stuckSeconds: 2,
  stuckYards: 0.5,
  offPath: Number.POSITIVE_INFINITY,
  maxStuck: 0,
  maxRepath: TRAVEL_PARAMS.maxRepath.default,
};

export function newJourney(node: TravelNode, goal: Goal): Journey {
  const limits = { ...FIXED_LIMITS };
  for (const name of Object.keys(limits) as (keyof StuckLimits)[]) {
    const given = node.params[name] ?? limits[name];
    limits[name] = typeof given === "number" ? given : given(node.scope);
  }
  return new Journey(node as PathClient, limits, goal);
}

/** Gives a node a new journey, in place of any that it had. */
export function startTravel(node: TravelNode, goal: Goal): Journey {
  node.state.journey?.discard();
  node.state.journey = newJourney(node, goal);
  return node.state.journey;
}

/** The journey that a node is on, or goes on with after a halt. */
export function ongoingJourney({ running, state: { journey } }: GameNode<unknown, TravelState>): Journey | null {
  return running || journey?.canResume ? journey : null;
}

export function interruptTravel({ state }: GameNode<unknown, TravelState>): void {
  state.journey?.interrupt();
}

/** Ticks a journey that has one goal. */
export function statusOf(journey: Journey, outcome = journey.tick()): Status {
  return outcome === "running" ? outcome : outcome === "reached" ? journey.arrive() : journey.fail(outcome);
}
