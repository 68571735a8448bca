import type { GameNode } from "../../game/run.ts";
import type { Status } from "../../runtime/engine/run.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import { DEFAULT_RECOVERY } from "../../runtime/graph/graph.ts";
import { advanced, quantity } from "../shorthand.ts";
import type { Goal } from "./goal.ts";
import { PathFollower } from "./path-follower.ts";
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
  follower: PathFollower | null;
}

type TravelNode = GameNode<
  Partial<PathClient["params"] & Record<keyof StuckLimits, Evaluate<number> | number>>,
  TravelState
>;

/** Creates a node's path follower. A limit that the node has no setting for is never reached. */
export function startTravel(node: TravelNode, goal: Goal): PathFollower {
  const limit = (name: keyof StuckLimits) => {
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
  node.state.follower = new PathFollower(node as PathClient, limits, goal);
  return node.state.follower;
}

export function abandon({ state }: GameNode<unknown, TravelState>): void {
  state.follower?.abandon();
}

export const travelBehaviour = { state: (): TravelState => ({ follower: null }), halt: abandon };

/** Ticks a follower that has one goal. */
export function statusOf(follower: PathFollower, outcome = follower.tick()): Status {
  return outcome === "running" ? outcome : outcome === "reached" ? follower.arrive() : follower.fail(outcome);
}
