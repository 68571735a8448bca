import type { Input } from "../game/host/input.ts";
import type { Stall } from "../game/host/stalls/stall.ts";
import type { Ending } from "../runtime/engine/halt-outcome.ts";
import type { Graph, Scalar } from "../runtime/graph/graph.ts";
import type { Problem } from "../runtime/problem.ts";
import type { Breakpoint, Hit } from "./breakpoints.ts";
import type { Intervention } from "./debug-target.ts";
import type { EditImpact } from "./edit-impact.ts";
import type { GraphVersion, Outcome, RunSetup } from "./recording/record.ts";
import type { TickView } from "./recording/recording.ts";
import type { TimelineWindow } from "./recording/timeline.ts";
import type { Comparison } from "./replay.ts";
import type { WatchReading } from "./watches.ts";

/** What the editor keeps from one run to the next. */
export interface DebugSettings {
  speed: number;
  breakpoints: Breakpoint[];
  forces: [nodeId: string, status: Ending][];
  watches: string[];
  /** How many seconds the timeline shows, or null for the whole run. */
  timelineSeconds: number | null;
  /** The key of an actor that is recorded however many there are. */
  followed?: string | null;
}

export const DEFAULT_SETTINGS: DebugSettings = {
  speed: 1,
  breakpoints: [],
  forces: [],
  watches: [],
  timelineSeconds: 30,
};

/** A command to a session that is under way. */
export type DebugCommand =
  | { type: "configure"; settings: Partial<DebugSettings> }
  | { type: "pause" }
  | { type: "resume" }
  /** Goes on to the end as fast as it can, unless a breakpoint has stopped it. */
  | { type: "finish" }
  | { type: "step"; by: "tick" | "node" | "action"; direction: 1 | -1 }
  | { type: "seek"; to: { tick: number } | { time: number; key?: string } | "latest" }
  | { type: "seekFiring"; key: string; direction: 1 | -1 }
  | { type: "edit"; graph: Graph }
  | { type: "replay"; graph: Graph }
  | { type: "input"; input: Input }
  | { type: "intervene"; change: Intervention };

export type ToHost =
  | DebugCommand
  | {
      type: "start";
      graph: Graph;
      seed: number;
      saved: Record<string, Scalar>;
      /** What the graph's controls start as. */
      controls?: Record<string, Scalar>;
      paused: boolean;
      /** It goes to this time as fast as it can, and pauses there. */
      goTo?: number;
      settings: DebugSettings;
    }
  | { type: "open"; bytes: Uint8Array; settings: DebugSettings }
  | { type: "save" }
  | { type: "saveLog" }
  /** The editor has drawn the last view. It is sent no other until it says so, so a slow page never falls behind. */
  | { type: "drawn" };

/** All that the editor shows of a run. */
export interface View {
  activity: "playing" | "paused" | "replaying";
  /** While it is on its way to a time. The moment on show stays behind until then. */
  fastForward?: { reached: number; target: number };
  /** False for a recording that was opened from a file. */
  live: boolean;
  /** Of a run in a live game: whether the tree is moving the character, whatever moment is on show. */
  remote: { driving: boolean } | null;
  /** Whether the run itself can go on. */
  canStep: boolean;
  canIntervene: boolean;
  moment: TickView;
  /** The moment's time. During play it runs on toward the next tick's. */
  clock: number;
  /** The ticks at the same time as the moment's. */
  instant: { first: number; last: number };
  /** When stepping through the nodes of a tick: the index of the last step shown. */
  step: number | null;
  range: { firstTick: number; lastTick: number; firstTime: number; lastTime: number };
  outcome: Outcome;
  hit: Hit | null;
  hits: [nodeId: string, count: number][];
  /** Why the latest edit is not in force. */
  refusedEdit: Problem | null;
  edited: EditImpact;
  comparison: Comparison | null;
  watches: WatchReading[];
  timeline: TimelineWindow;
  /** Of the whole run so far. If they are very many, `near` has only those around the moment. */
  stalls: { count: number; near: Stall[] };
}

export type FromHost =
  /** The setting and the edition are sent only when they differ from the last ones. */
  | { type: "view"; view: View; setting?: RunSetup; edition?: GraphVersion }
  | { type: "opened"; graph: Graph; warning: string | null }
  | { type: "recording"; parts: Uint8Array[] }
  | { type: "log"; text: string }
  | { type: "ended"; saved: Record<string, Scalar> }
  /** A command could not be carried out. With `fatal` there is no session. */
  | { type: "refused"; message: string; nodeId?: string; fatal: boolean };
