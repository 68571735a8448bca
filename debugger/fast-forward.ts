import type { RecordedRun } from "./recorded-run.ts";

/** The seconds that are recorded before and after the moment. */
const RECORDED = { before: 120, after: 120 };
/** A run is recorded from its start unless that would take this many seconds more. */
const WORTH_SKIPPING = 180;

/** Plays a fresh run past a moment as fast as it can. Recording is slow, so hours of it are left out on the way. */
export class FastForward {
  private readonly recordsFrom: number;
  private isSkipping: boolean;

  constructor(
    private readonly run: RecordedRun,
    readonly target: number,
  ) {
    this.recordsFrom = target - RECORDED.before;
    this.isSkipping = this.recordsFrom > WORTH_SKIPPING;
  }

  get reached(): number {
    return Math.min(this.target, this.run.host.game.frame.time);
  }

  /** Gives false once it has arrived. */
  advance(): boolean {
    const { run } = this;
    if (!run.canStep || run.host.nextTime > this.target + RECORDED.after) return false;
    if (run.host.nextTime >= this.recordsFrom) this.stopSkipping();
    if (this.isSkipping) run.skip();
    else run.step();
    return true;
  }

  /** After this, the run's recording ends where the run is. */
  stopSkipping(): void {
    this.run.restartRecording();
    this.isSkipping = false;
  }
}
