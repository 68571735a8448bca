import { create } from "zustand";
import type { Batch } from "../../tools/simulation/batch.ts";
import type { Entrant } from "../../tools/simulation/job.ts";
import type { Knob } from "../../tools/simulation/knobs.ts";
import type { Measure } from "../../tools/simulation/measures.ts";
import type { Suggestion } from "../../tools/simulation/suggest.ts";
import type { Stretch, Sweep } from "../../tools/simulation/sweep.ts";
import type { Worth } from "../../tools/simulation/worth.ts";

interface Outcomes {
  fights: Batch & { baseline: { name: string; differsIn: string } | null };
  rows: Worth;
  sweep: Sweep & { knob: Knob };
  suggest: Suggestion;
}

export type Tool = keyof Outcomes;
export type Outcome<Name extends Tool> = Outcomes[Name];

/** What a tool has found so far, and for which graph. */
export interface Found<Name extends Tool> {
  entrant: Entrant;
  seed: number;
  outcome: Outcomes[Name];
}

/** What a card says of many fights. `share` fills a bar behind it. */
export interface CardFigures {
  text: string;
  tone: "plain" | "good" | "bad";
  share: number;
}

interface ResultsState {
  tool: Tool;
  /** A number of fights, or with a percent sign a target error. */
  until: string;
  goal: Measure;
  seed: number;
  pinned: Entrant | null;
  /** "pinned", a stored graph's id, or nothing. */
  against: string;
  knob: string;
  stretch: Partial<Stretch>;
  working: Tool | null;
  found: { [Name in Tool]?: Found<Name> };
  /** By node key, or by node id. Set while the results are on show. */
  cards: ReadonlyMap<string, CardFigures> | null;
}

/** What belongs to the open graph. */
export const FRESH = { pinned: null, against: "", knob: "", stretch: {}, working: null, found: {} };

export const useResults = create<ResultsState>(() => ({
  tool: "fights",
  until: "1000",
  goal: "dps",
  seed: 1,
  cards: null,
  ...FRESH,
}));
