import type { MemoryKey } from "../../runtime/engine/memory.ts";
import type { GameRun } from "../run.ts";

export const ENDINGS = ["victory", "defeat", "draw"] as const;
export const OBJECTIVE_STATES = ["none", "waiting", "active", "complete", "failed"] as const;

export interface Objective {
  name: string;
  text: string;
  /** One that is waiting becomes active when the objective that it comes `after` is complete. */
  state: Exclude<(typeof OBJECTIVE_STATES)[number], "none">;
  count: number;
  /** The count that completes it, or 0. */
  needed: number;
  after: string | null;
}

/** How an encounter stands. The host keeps it, so it needs nothing of the game. */
export interface EncounterState {
  phase: string;
  phaseSince: number;
  /** For the sides that have been given any. */
  scores: readonly { side: string; points: number }[];
  objectives: readonly Objective[];
  ending: { result: (typeof ENDINGS)[number]; text: string; at: number } | null;
}

/** Under "now", once anything has been told. */
export const ENCOUNTER: MemoryKey<EncounterState> = { name: "story", common: true };

export const INITIAL_ENCOUNTER: EncounterState = {
  phase: "conflict",
  phaseSince: 0,
  scores: [],
  objectives: [],
  ending: null,
};

export const encounterOf = ({ memory }: GameRun): EncounterState =>
  memory.of(ENCOUNTER).get("now") ?? INITIAL_ENCOUNTER;

export function updateEncounter(run: GameRun, changes: Partial<EncounterState>): void {
  run.memory.of(ENCOUNTER).set("now", { ...encounterOf(run), ...changes });
}

export const scoreOf = ({ scores }: Pick<EncounterState, "scores">, side: string) =>
  scores.find((score) => score.side === side)?.points ?? 0;

/** What a run's result says of its encounter. */
export interface EncounterResult {
  phase: string;
  /** Null if nothing ended the scenario. */
  result: (typeof ENDINGS)[number] | null;
  scores: EncounterState["scores"];
  objectives: Omit<Objective, "after">[];
}

export function encounterResult({ phase, ending, scores, objectives }: EncounterState): EncounterResult {
  return { phase, result: ending?.result ?? null, scores, objectives: objectives.map(({ after: _, ...rest }) => rest) };
}
