import type { Status } from "../../runtime/engine/run.ts";
import type { Operand } from "../../runtime/expression/operands.ts";
import type { Scalar } from "../../runtime/graph/graph.ts";
import type { CaveatFields } from "./caveats.ts";
import type { EncounterResult } from "./encounter.ts";
import type { Stall } from "./stalls/stall.ts";

export interface Metrics {
  damage: number;
  dps: number;
  healing: number;
  damageTaken: number;
  casts: number;
  kills: number;
  /** How many times the player died. */
  deaths: number;
  looted: number;
  distance: number;
  stuck: number;
}

/** How one of the scenario's expectations came out. */
export interface Check {
  that: string;
  passed: boolean;
  /** For one that was tested and failed: the values of its operands, if it has any. */
  values?: Operand[];
}

export interface RunResult extends CaveatFields {
  /** The root's status at the last tick. */
  status: Status;
  seconds: number;
  player: { position: [x: number, y: number, z: number] };
  metrics: Metrics;
  checks: Check[];
  /** Each stretch in which the run got nowhere, in order. */
  stalls: Stall[];
  /** The persistent variables, if the graph has any. Pass them to the next run. */
  saved?: Record<string, Scalar>;
  /** If anything has set a phase, a score or an objective, or has ended the scenario. */
  encounter?: EncounterResult;
}
