import type { GameCompilation } from "../game/compile/compile.ts";
import type { GameLibrary } from "../game/compile/environment.ts";
import type { Point } from "../game/frame.ts";
import type { Host, HostOptions } from "../game/host/host.ts";
import type { RunPlan } from "../game/host/run-plan.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import type { RunSetup } from "./recording/record.ts";

/** A change made by hand to a paused game. */
export type Intervention =
  | { type: "health"; unitId: string; value: number }
  | { type: "power"; unitId: string; kind: string; value: number }
  | { type: "addAura" | "removeAura"; unitId: string; auraId: string }
  | { type: "move"; unitId: string; to: Point }
  | { type: "spawn"; name: string; at: Point };

export interface StartedRun {
  host: Host;
  setting: RunSetup;
  /** Absent in a game that cannot be changed by hand. Throws when the change makes no sense. */
  intervene?: (change: Intervention) => void;
}

/** A probed compilation of a graph for one game. */
export interface PreparedRun extends GameCompilation {
  plan: RunPlan | null;
  /** Throws an `InputError` if there are blockers. */
  start(options: HostOptions): StartedRun;
}

/** A game to debug in. It is all that the debugger knows of an adapter. */
export interface DebugTarget {
  library: GameLibrary;
  /** To be awaited before a graph is run or swapped in. */
  load(graph: Graph): Promise<void>;
  prepare(graph: Graph): PreparedRun;
}
