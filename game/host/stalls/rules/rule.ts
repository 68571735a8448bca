import type { GameRun } from "../../../run.ts";
import { Efforts, type Period } from "../efforts.ts";
import type { ObservedTick } from "../observed-tick.ts";

/** What is known of the time since the last check. */
export interface Review extends Period {
  /** The character has left the spot where it was. */
  hasMoved: boolean;
  /** The kinds of resource that have risen, and "health". */
  gains: readonly string[];
  /** A Wait that is more than a last row for when nothing else works has been running for a while. */
  isResting: boolean;
  /** Since when a recovery has only crept along a wall, if that is so long that its new ground is no headway. */
  lostSince: number | null;
}

/** Knows one family of stalls. It is made when a run stops getting anywhere, and dropped when the run goes on. */
export abstract class StallRule {
  readonly efforts = new Efforts();

  constructor(protected readonly run: GameRun) {}

  abstract onTick(tick: ObservedTick): void;

  /** Notes and clears efforts by what the ticks since the last check have shown. */
  abstract review(review: Review): void;
}
