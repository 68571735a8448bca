import type { GameInfo } from "../../game/compile/environment.ts";
import type { GameEvent } from "../../game/events.ts";
import type { Point } from "../../game/frame.ts";
import type { Metrics, RunResult } from "../../game/host/result.ts";
import type { Stall } from "../../game/host/stalls/stall.ts";
import type { Snapshot } from "../../game/snapshot.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import type { Zone } from "../../game/terrain/zones.ts";
import type { PendingTrigger } from "../../runtime/engine/behaviour.ts";
import type { StoredMemory } from "../../runtime/engine/memory.ts";
import type { Outlines } from "../../runtime/engine/program.ts";
import type { LogLine, Status } from "../../runtime/engine/run.ts";
import type { Reading } from "../../runtime/expression/probe.ts";
import type { Graph } from "../../runtime/graph/graph.ts";

/** One visit to a node, or one halt. A tick lists them in the order they began. */
export interface Step {
  key: string;
  /** How many visits were open above it. */
  depth: number;
  status: Status | "halted" | "error";
  /** It was not running before. */
  fresh?: true;
  forced?: true;
  why?: string;
  detail?: string;
  /** The name of the unit that a For Each above it was trying. */
  on?: string;
  /** The expressions that it evaluated, by field, each with its number of values in the tick's `readings`. */
  reads?: Record<string, number>;
  /** Of a halt: what the node had asked of the game was done already, or goes on. */
  spared?: true;
  /** Of a halt: the node counts the action below it, if that goes through. */
  credited?: true;
  /** Of a halt: the node that ordered it. None if an edit did, or what `why` says. */
  by?: string;
  /** Of a halt: the child of that node which had just ticked. */
  after?: string;
}

/** A node fires when it starts and does not fail at once. */
export function fired({ fresh, status }: Step): boolean {
  return fresh === true && (status === "success" || status === "running");
}

/** A command that the game accepted, in words: "cast Frostbolt on Wolf". */
export interface Decision {
  key: string;
  text: string;
  /** Tells two units of one name apart. */
  unitId?: string;
}

/** A variable's value as JSON. A unit or a spell is kept by id, and a number that JSON lacks by name. */
export type StoredValue =
  | number
  | boolean
  | string
  | null
  | Point
  | { kind: "unit" | "spell" | "aura" | "item" | "number"; id: string }
  | StoredValue[];

export interface StoredVariable {
  name: string;
  /** The key of the subtree call that owns it, or of the actor, "" for the main tree, or null for the whole graph. */
  call: string | null;
  value: StoredValue;
}

/** The director, a unit or a squad, while it runs a tree. */
export interface RecordedActor {
  key: string;
  name: string;
  tree: string;
  /** Whether its steps and variables are in the record. */
  traced: boolean;
  /** It has died or been removed. It stays listed, since its totals do. */
  gone?: true;
}

/** A trigger that has yet to go off. */
export interface Pending extends PendingTrigger {
  key: string;
}

/** Everything about one tick. */
export interface TickRecord {
  /** The game as the tick found it. */
  frame: Snapshot;
  /** As the tick left them. */
  variables: StoredVariable[];
  memory: StoredMemory;
  actors?: RecordedActor[];
  pending?: Pending[];
  metrics: Metrics;
  /** Which version of the graph ran. */
  edition: number;
  /** False for the last frame and for a change made by hand. They repeat the steps of the tick before. */
  ticked: boolean;
  steps: Step[];
  /**
   * The values of every part of every expression, in the order of the steps and their `reads`.
   * They change at each tick while the steps hardly do, and one flat list is far cheaper to unpack.
   */
  readings: Reading[];
  decisions: Decision[];
  events: GameEvent[];
  logs: LogLine[];
  /** Those that were found in this tick, or have grown. */
  stalls?: Stall[];
}

export type TickSummary = Omit<TickRecord, "readings">;

/** One version of the graph. An edit during a run makes another. */
export interface GraphVersion {
  number: number;
  graph: Graph;
  outlines: Outlines;
}

/** What stays the same for a whole run. */
export interface RunSetup extends GameInfo {
  seed: number;
  duration: number;
  terrain: TerrainPlan | null;
  zones: readonly Zone[];
}

export interface Fault {
  message: string;
  /** Null when the fault is not in a node. */
  key: string | null;
}

/** How a run stood when it was last looked at. */
export interface Outcome {
  result: RunResult | null;
  fault: Fault | null;
}
