import { create } from "zustand";
import { DEFAULT_SETTINGS, type DebugSettings } from "../../debugger/messages.ts";
import type { Scalar } from "../../runtime/graph/graph.ts";
import type { Shown } from "./shown.ts";

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32];

export interface RunState {
  /** Null when nothing is running or open. */
  shown: Shown | null;
  starting: boolean;
  seed: number;
  settings: DebugSettings;
  /** What the user has set the graph's controls to. */
  controls: Record<string, Scalar>;
  /** The unit that queued buttons are pressed on, in place of their own. */
  pressOn: string | null;
  /** What the cards tell. Left alone, they show the tick, and the totals once the run has ended. */
  cards: "tick" | "totals" | null;
}

export const useRun = create<RunState>(() => ({
  shown: null,
  starting: false,
  seed: 1,
  settings: DEFAULT_SETTINGS,
  controls: {},
  pressOn: null,
  cards: null,
}));

export const useShown = () => useRun((state) => state.shown);

export function cardsShow({ cards, shown }: RunState): "tick" | "totals" {
  return cards ?? (shown?.atEnd ? "totals" : "tick");
}
