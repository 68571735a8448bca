import type { MemoryKey } from "../../../runtime/engine/memory.ts";
import type { Point } from "../../frame.ts";
import { centreDistance } from "../../geometry.ts";
import type { GameRun } from "../../run.ts";
import { Trail } from "./trail.ts";

/** As much as stalls need of what travel publishes, under "now". */
const NAVIGATION: MemoryKey<{ destination: Point | null }> = { name: "navigation" };

export const destinationOf = ({ memory }: GameRun) => memory.of(NAVIGATION).get("now")?.destination ?? null;

/** Seconds for which a recovery may look for a way round with no gain, and after which one is taken to be over. */
const LONGEST_DETOUR = 45;
const RECOVERED_AFTER = 15;
/** Yards. */
const GAIN = 2;

/** A journey that keeps getting stuck: the nearest that it has been to its destination, and when. */
interface Detour {
  to: Point;
  nearest: number;
  since: number;
  stuckAt: number;
}

/** Says whether a character is getting anywhere. New ground counts, unless a recovery has only crept along a wall for long. */
export class Headway {
  private readonly trail: Trail;
  private wasOld = false;
  private timesStuck = 0;
  private detour: Detour | null = null;

  constructor(
    private readonly run: GameRun,
    trailLength?: number,
  ) {
    this.trail = new Trail(run.game.frame.player.position, trailLength);
  }

  /** When a recovery that has gone on too long last gained anything. Null if there is none. */
  get lostSince(): number | null {
    const { detour } = this;
    return detour !== null && detour.stuckAt - detour.since >= LONGEST_DETOUR ? detour.since : null;
  }

  restart(): void {
    this.trail.restart(this.run.game.frame.player.position);
    this.wasOld = false;
    this.detour = null;
  }

  /** Gives whether there was any since the last call. */
  measure(): boolean {
    this.followDetour();
    const isNew = this.trail.walkTo(this.run.game.frame.player.position, this.wasOld);
    this.wasOld = !isNew;
    return isNew && this.lostSince === null;
  }

  private followDetour(): void {
    const { run } = this;
    const { time, player } = run.game.frame;
    const wasStuck = run.stuck > this.timesStuck;
    this.timesStuck = run.stuck;
    if (this.detour === null && !wasStuck) return;
    const to = destinationOf(run) ?? this.detour?.to;
    if (to === undefined) return;
    const yards = centreDistance(player.position, to);
    if (this.detour === null || centreDistance(to, this.detour.to) > GAIN)
      this.detour = { to, nearest: yards, since: time, stuckAt: time };
    if (yards < this.detour.nearest - GAIN) Object.assign(this.detour, { nearest: yards, since: time });
    if (wasStuck) this.detour.stuckAt = time;
    else if (time - this.detour.stuckAt > RECOVERED_AFTER) this.detour = null;
  }
}
