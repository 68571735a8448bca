import { create } from "zustand";
import { DEFAULT_SETTINGS, type DebugSettings } from "../../debugger/messages.ts";
import type { Scalar } from "../../runtime/graph/graph.ts";
import type { Playback } from "./playback.ts";

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32];

export interface RunState {
  /** Null when nothing is running or open. */
  playback: Playback | null;
  starting: boolean;
  seed: number;
  settings: DebugSettings;
  /** What the user has set the graph's controls to. */
  controls: Record<string, Scalar>;
  /** The unit that queued buttons are pressed on, in place of their own. */
  pressOn: string | null;
  /** What the cards tell. Left alone, they show the tick, and the totals once the run has ended. */
  cards: "tick" | "totals" | null;
  /** For a fight of a batch: what it was opened to show. */
  incident: string | null;
}

export const useRun = create<RunState>(() => ({
  playback: null,
  starting: false,
  seed: 1,
  settings: DEFAULT_SETTINGS,
  controls: {},
  pressOn: null,
  cards: null,
  incident: null,
}));

export const usePlayback = () => useRun((state) => state.playback);

export function cardModeOf({ cards, playback }: RunState): "tick" | "totals" {
  return cards ?? (playback?.atEnd ? "totals" : "tick");
}
