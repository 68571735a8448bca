import { create } from "zustand";
import type { Ablation } from "../../tools/simulation/ablation.ts";
import type { Batch } from "../../tools/simulation/batch.ts";
import type { Variant } from "../../tools/simulation/job.ts";
import type { Measure } from "../../tools/simulation/measures.ts";
import type { Parameter } from "../../tools/simulation/parameters.ts";
import type { ScenarioComparison } from "../../tools/simulation/scenario-comparison.ts";
import type { ScenarioChange } from "../../tools/simulation/scenario-variants.ts";
import type { StatWeights } from "../../tools/simulation/stat-weights.ts";
import type { Suggestion } from "../../tools/simulation/suggest.ts";
import type { Sweep, SweepRange } from "../../tools/simulation/sweep.ts";
import type { SeriesProgress } from "../../tools/simulation/worker-pool.ts";

/** What the graph was compared with, if anything. */
export interface WithBaseline {
  baseline: { name: string; differsIn: string } | null;
}

interface Outcomes {
  fights: Batch & WithBaseline;
  scenarios: ScenarioComparison & WithBaseline;
  weights: StatWeights;
  rows: Ablation;
  sweep: Sweep & { parameter: Parameter };
  suggest: Suggestion;
}

export type Tool = keyof Outcomes;
export type Outcome<Name extends Tool> = Outcomes[Name];

/** What a tool has found so far, and for which graph. */
export interface ToolResult<Name extends Tool> {
  variant: Variant;
  seed: number;
  /** Those that fit its graph. */
  measures: readonly Measure[];
  outcome: Outcomes[Name];
}

/** What a card says of many fights. `share` fills a bar behind it. */
export interface CardStats {
  text: string;
  tone: "plain" | "good" | "bad";
  share: number;
}

interface ResultsState {
  tool: Tool;
  /** A number of fights, or with a percent sign a target error. */
  until: string;
  /** Until the user chooses, it is null and stands for what fits the graph. */
  goal: Measure | null;
  seed: number;
  /** Undefined until the user chooses. */
  scenarios?: readonly ScenarioChange[];
  /** The stat that weights are given in, if the user has chosen one. */
  reference?: string;
  /** The seconds that Suggest may take. */
  budget: number;
  pinned: Variant | null;
  /** "pinned", a stored graph's id, or nothing. */
  against: string;
  parameter: string;
  range: Partial<SweepRange>;
  working: Tool | null;
  /** Set while fights are too long for their results to show progress. */
  playing: SeriesProgress | null;
  found: { [Name in Tool]?: ToolResult<Name> };
  /** By node key, or by node id. Set while the results are visible. */
  cards: ReadonlyMap<string, CardStats> | null;
}

/** What belongs to the open graph. */
export const INITIAL_RESULTS = {
  goal: null,
  pinned: null,
  against: "",
  parameter: "",
  range: {},
  working: null,
  playing: null,
  found: {},
};

export const useResults = create<ResultsState>(() => ({
  tool: "fights",
  until: "1000",
  seed: 1,
  budget: 60,
  cards: null,
  ...INITIAL_RESULTS,
}));
