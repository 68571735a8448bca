import type { Status } from "../../runtime/engine/run.ts";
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

export interface RunResult extends CaveatFields {
  /** The root's status at the last tick. */
  status: Status;
  seconds: number;
  player: { position: [x: number, y: number, z: number] };
  metrics: Metrics;
  checks: { that: string; passed: boolean }[];
  /** Each stretch in which the run got nowhere, in order. */
  stalls: Stall[];
  /** The persistent variables, if the graph has any. Pass them to the next run. */
  saved?: Record<string, Scalar>;
  /** If anything has set a phase, a score or an objective, or has ended the scenario. */
  encounter?: EncounterResult;
}
