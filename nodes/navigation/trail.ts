import type { Point } from "../../game/frame.ts";
import { groundDistance } from "../../game/geometry.ts";
import type { GameObserver, GameRun } from "../../game/run.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { isTravel } from "./state.ts";

/** Where the player has been, under "walked", and where it got stuck, under "stuck". The latest is last. */
export const TRAIL: MemoryKey<readonly Point[]> = { name: "trail" };
/** Yards between two points of the trail. */
const SPACING = 1;
/** Half of them go at once, so that a recording seldom has to store the list anew. */
const MAX_POINTS = 600;

export const trailOf = ({ memory }: GameRun, kind: "walked" | "stuck") => memory.of(TRAIL).get(kind) ?? [];

export function addToTrail(run: GameRun, kind: "walked" | "stuck", { x, y, z }: Point): void {
  const points = trailOf(run, kind);
  const kept = points.length < MAX_POINTS ? points : points.slice(MAX_POINTS / 2);
  const round = (yards: number) => Math.round(yards * 1000) / 1000 + 0;
  run.memory.of(TRAIL).set(kind, [...kept, { x: round(x), y: round(y), z: round(z) }]);
}

export const trailObserver: GameObserver = {
  isNeededBy: isTravel,
  onFrame(run) {
    const { position, moving } = run.game.frame.player;
    const last = moving ? trailOf(run, "walked").at(-1) : position;
    if (last === undefined || groundDistance(last, position) >= SPACING) addToTrail(run, "walked", position);
  },
};
