import type { Engine } from "../../../runtime/engine/engine.ts";
import type { Point } from "../../frame.ts";
import { groundDistance } from "../../geometry.ts";
import type { GameRun } from "../../run.ts";
import type { Stall } from "./stall.ts";

/** Seconds and yards. */
const PATIENCE = 15;
const HEADWAY = 4;
const TRAVELLERS = ["moveTo", "moveDirect", "followPath", "wander"];

/** Finds the stretches in which a character pushes on and stays where it is. */
export class StallDetector {
  readonly stalls: Stall[] = [];
  private still: { at: Point; since: number } | null = null;

  constructor(private readonly engine: Engine<GameRun>) {}

  onFrame(): void {
    const { time, player } = this.engine.run.game.frame;
    if (!player.moving) return;
    if (this.still === null || groundDistance(this.still.at, player.position) > HEADWAY || player.combat)
      this.still = { at: { ...player.position }, since: time };
    const { at, since: from } = this.still;
    if (time - from < PATIENCE) return;
    const last = this.stalls.at(-1);
    if (last?.from === from) {
      last.until = time;
      return;
    }
    for (const { running, key, compiled } of this.engine.nodes.values()) {
      if (!running || !TRAVELLERS.includes(compiled.source.type)) continue;
      const [nodeId, reason] = [compiled.source.id, "It makes no headway."];
      this.stalls.push({ nodeId, from, until: time, reason, kind: "blocked", position: [at.x, at.y, at.z], key });
      return;
    }
  }
}
