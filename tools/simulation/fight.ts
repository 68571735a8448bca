import type { Prepared } from "../../adapters/mock/prepare.ts";
import { startMock } from "../../adapters/mock/start.ts";
import type { Caveat } from "../../game/host/caveats.ts";
import { scoreOf } from "../../game/host/encounter.ts";
import type { Scalar } from "../../runtime/graph/graph.ts";
import { type Breakdown, BreakdownMeter } from "./breakdown.ts";
import type { ByMeasure } from "./measures.ts";

export interface Fight {
  seed: number;
  measures: ByMeasure<number>;
  /** Whether each of the scenario's expectations passed. */
  checks: { that: string; passed: boolean }[];
  detail: Breakdown | null;
  caveats?: Caveat[];
}

/** Far enough apart that the batches of two small seeds share no fight. */
const STRIDE = 1_000_003;

/** The first fight of a batch has the batch's own seed. */
export function seedOfFight(seed: number, index: number): number {
  const step = index * STRIDE;
  return Number.isSafeInteger(seed + step) ? seed + step : seed - step;
}

/** Plays one run to its end. It throws as `runGraph` rejects. */
export function playFight(
  prepared: Prepared,
  seed: number,
  settings: Record<string, Scalar>,
  isDetailed: boolean,
): Fight {
  const host = startMock(prepared, { seed, settings });
  const { engine } = host;
  const world = host.game.frame;
  const { player } = world;
  const meter = isDetailed ? new BreakdownMeter(world) : null;

  // In whole microseconds, so that the sums do not depend on which ticks were left out.
  let [idle, short, last] = [0, 0, 0];
  let [isIdle, isShort] = [false, false];
  const { seconds, metrics, checks, caveats, encounter } = host.finish(() => {
    const now = Math.round(1e6 * Math.max(0, world.time));
    if (isIdle) idle += now - last;
    if (isShort) short += now - last;
    last = now;
    if (player.cast === null && player.gcdEndsAt === world.idleHoldEndsAt && world.time < player.gcdEndsAt) return;
    isIdle = player.alive && player.cast === null && player.gcdEndsAt <= world.time;
    isShort = isIdle && engine.run.isStarved;
  });
  const perSecond = (amount: number) => (seconds > 0 ? amount / seconds : 0);
  const measures = {
    damage: metrics.damage,
    dps: metrics.dps,
    healing: metrics.healing,
    damageTaken: metrics.damageTaken,
    casts: metrics.casts,
    kills: metrics.kills,
    looted: metrics.looted,
    distance: metrics.distance,
    stuck: metrics.stuck,
    hps: perSecond(metrics.healing),
    lootPerHour: 3600 * perSecond(metrics.looted),
    deaths: metrics.deaths,
    score: encounter ? scoreOf(encounter, "friend") : 0,
    wins: encounter?.result === "victory" ? 1 : 0,
    seconds,
    idleSeconds: idle / 1e6,
    shortSeconds: short / 1e6,
    failedChecks: checks.filter(({ passed }) => !passed).length,
  };
  return { seed, measures, checks, detail: meter?.close(host) ?? null, caveats };
}
