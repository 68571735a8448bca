import type { Prepared } from "../../adapters/mock/prepare.ts";
import { startMock } from "../../adapters/mock/start.ts";
import type { Caveat } from "../../game/host/caveats.ts";
import { scoreOf } from "../../game/host/encounter.ts";
import type { Check } from "../../game/host/result.ts";
import type { Stall } from "../../game/host/stalls/stall.ts";
import type { Scalar } from "../../runtime/graph/graph.ts";
import { ArrivalCounter } from "./arrivals.ts";
import { type Breakdown, BreakdownMeter } from "./breakdown.ts";
import { type Incident, IncidentLog } from "./incidents.ts";
import type { ByMeasure } from "./measures.ts";

export interface Fight {
  seed: number;
  measures: ByMeasure<number>;
  /** Whether each of the scenario's expectations passed. */
  checks: Check[];
  detail: Breakdown | null;
  /** Only in a detailed fight. */
  incidents?: Incident[];
  caveats?: Caveat[];
}

/** Far enough apart that the batches of two small seeds share no fight. */
const STRIDE = 1_000_003;

/** In microseconds of the game: how often a fight says how far it has got. */
const PROGRESS_STEP = 10e6;

/** The first fight of a batch has the batch's own seed. */
export function seedOfFight(seed: number, index: number): number {
  const step = index * STRIDE;
  return Number.isSafeInteger(seed + step) ? seed + step : seed - step;
}

/** Time in which several overlap counts once. */
function secondsIn(stalls: readonly Stall[]): number {
  let [seconds, counted] = [0, Number.NEGATIVE_INFINITY];
  for (const { from, until } of stalls.toSorted((a, b) => a.from - b.from)) {
    seconds += Math.max(0, until - Math.max(from, counted));
    counted = Math.max(counted, until);
  }
  return seconds;
}

/** Plays one run to its end. It throws as `runGraph` rejects. `onProgress` gets the share of its length played. */
export function playFight(
  prepared: Prepared,
  seed: number,
  settings: Record<string, Scalar>,
  isDetailed: boolean,
  onProgress?: (share: number) => void,
): Fight {
  const host = startMock(prepared, { seed, settings });
  const { engine } = host;
  const world = host.game.frame;
  const { player } = world;
  const log = isDetailed ? new IncidentLog(host, prepared) : null;
  const meter = log && new BreakdownMeter(world, (killer) => log.onPlayerDeath(killer));
  const arrivals = new ArrivalCounter(host);
  let reportsAt = PROGRESS_STEP;

  // In whole microseconds, so that the sums do not depend on which ticks were left out.
  let [idle, short, last] = [0, 0, 0];
  let [isIdle, isShort] = [false, false];
  const result = host.finish(() => {
    const now = Math.round(1e6 * Math.max(0, world.time));
    if (isIdle) idle += now - last;
    if (isShort) short += now - last;
    last = now;
    if (now >= reportsAt) {
      reportsAt = now + PROGRESS_STEP;
      onProgress?.(world.time / host.plan.duration);
    }
    if (player.cast === null && player.gcdEndsAt === world.idleHoldEndsAt && world.time < player.gcdEndsAt) return;
    isIdle = player.alive && player.cast === null && player.gcdEndsAt <= world.time;
    isShort = isIdle && engine.run.isStarved;
  });
  const { seconds, metrics, checks, stalls, caveats, encounter } = result;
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
    killsPerHour: 3600 * perSecond(metrics.kills),
    lootPerHour: 3600 * perSecond(metrics.looted),
    deaths: metrics.deaths,
    arrivals: arrivals.count,
    stalls: stalls.length,
    stalledSeconds: secondsIn(stalls),
    score: encounter ? scoreOf(encounter, "friend") : 0,
    wins: encounter?.result === "victory" ? 1 : 0,
    seconds,
    idleSeconds: idle / 1e6,
    shortSeconds: short / 1e6,
    failedChecks: checks.filter(({ passed }) => !passed).length,
  };
  return { seed, measures, checks, detail: meter?.close(host) ?? null, incidents: log?.close(result), caveats };
}
