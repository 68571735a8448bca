import type { CaveatFields } from "../../game/host/caveats.ts";
import { didYouMean } from "../../runtime/names.ts";
import { refuse } from "../../runtime/problem.ts";
import { type BatchConfig, FightError, type ProgressListener } from "./batch.ts";
import { CaveatTally } from "./caveat-tally.ts";
import { RunningCovariance, type WeightedSum } from "./covariance.ts";
import type { Fight } from "./fight.ts";
import { isFailed, type Variant } from "./job.ts";
import type { Measure } from "./measures.ts";
import { type PlayerStat, playerStatsOf } from "./player-stats.ts";
import { type Estimate, type Interval, intervalOf, RunningStats } from "./statistics.ts";
import type { WorkerPool } from "./worker-pool.ts";

export interface StatWeight extends Pick<PlayerStat, "name" | "value" | "isPercent" | "step"> {
  /** What one more point adds to the goal. */
  weight: Interval;
  /** `capped`: more of it changes nothing. `diminishing`: more gives under half of what less costs. */
  limit: "capped" | "diminishing" | null;
  /** With a limit, what each point below the present value is worth. */
  below: Interval | null;
}

export interface StatWeights extends CaveatFields {
  fights: number;
  progress: number;
  goal: Measure;
  baseline: Estimate;
  /** In the pack's order. */
  stats: StatWeight[];
  /** Between the weights of `stats`, for one fight. The interval of a ratio of two needs it. */
  covariances: number[][];
  /** The stats that changed no fight. */
  noEffect: string[];
}

/** A stat to measure, with a step of the user's own if there is one. */
export interface StatChoice {
  name: string;
  step?: number;
}

const SCREENING_FIGHTS = 30;
/** Screening moves a stat this many steps, so that a small effect still shows in a few fights. */
const SCREENING_STEPS = 10;
/** Stats screened at a time. Their variants must fit in a worker's cache. */
const SCREENING_GROUP = 20;

/** A stat is never taken below 0, where a formula may clamp it and so look like a cap. */
const canLower = ({ value, step }: PlayerStat) => value >= step;

function chosenStats(all: PlayerStat[], choices: readonly StatChoice[]): PlayerStat[] {
  if (choices.length === 0) return all.filter(({ isDefault }) => isDefault);
  const names = all.map(({ name }) => name);
  for (const { name } of choices)
    if (!names.includes(name))
      refuse(`There is no stat "${name}".${didYouMean(name, names) || ` There is: ${names.join(", ")}.`}`);
  return all.flatMap((stat) => {
    const choice = choices.findLast(({ name }) => name === stat.name);
    return choice ? [{ ...stat, step: choice.step ?? stat.step }] : [];
  });
}

/** For each fight: the original's, and how far each change moved the goal. A change of 0 is not played. */
async function* playChanges(
  pool: WorkerPool,
  original: Variant,
  changes: readonly { stat: PlayerStat; amount: number }[],
  { seed, fights, goal }: BatchConfig,
): AsyncGenerator<[Fight, number[]]> {
  const played = changes.filter(({ amount }) => amount !== 0);
  const places = changes.map((change) => played.indexOf(change));
  const variants = [original, ...played.map(({ stat, amount }) => ({ ...original, graph: stat.withBonus(amount) }))];
  for await (const [base, ...others] of pool.play(variants, { seed, from: 0, count: fights, isDetailed: false })) {
    if (base === undefined) return;
    if (isFailed(base)) throw new FightError(0, base);
    const differences = changes.map(({ stat, amount }, index) => {
      const fight = others[places[index] as number] ?? base;
      if (!isFailed(fight)) return fight.measures[goal] - base.measures[goal];
      return refuse(`With ${stat.name} changed by ${amount}, a fight ran into an error. ${fight.problems[0]?.message}`);
    });
    yield [base, differences];
  }
}

/** The stats of which much more, or much less, changes any of a few fights. */
type Screening = Record<"ifRaised" | "ifLowered", ReadonlySet<PlayerStat>>;

async function screen(pool: WorkerPool, original: Variant, stats: PlayerStat[], config: BatchConfig) {
  const [ifRaised, ifLowered] = [new Set<PlayerStat>(), new Set<PlayerStat>()];
  for (let start = 0; start < stats.length; start += SCREENING_GROUP) {
    const changes = stats.slice(start, start + SCREENING_GROUP).flatMap((stat) => [
      { stat, amount: SCREENING_STEPS * stat.step },
      { stat, amount: canLower(stat) ? -Math.min(stat.value, SCREENING_STEPS * stat.step) : 0 },
    ]);
    for await (const [, differences] of playChanges(pool, original, changes, { ...config, fights: SCREENING_FIGHTS }))
      for (const [index, { stat, amount }] of changes.entries())
        if (differences[index] !== 0) (amount > 0 ? ifRaised : ifLowered).add(stat);
  }
  return { ifRaised, ifLowered };
}

/** The stat at `index` has its slope upward in series 2 × index, and its slope downward in the next. */
function weigh(slopes: RunningCovariance, stat: PlayerStat, index: number, { ifRaised, ifLowered }: Screening) {
  const sumOf = (upward: number, downward: number): WeightedSum => [
    [2 * index, upward],
    [2 * index + 1, downward],
  ];
  const estimate = (sum: WeightedSum) => intervalOf(slopes.mean(sum), slopes.covariance(sum, sum), slopes.count);
  const [above, below, gap] = [estimate(sumOf(1, 0)), estimate(sumOf(0, 1)), estimate(sumOf(1, -1))];
  const isFlatAbove = !ifRaised.has(stat) && above.mean === 0 && above.ci95 === 0;
  const isCapped = isFlatAbove && (ifLowered.has(stat) || below.mean !== 0);
  // Twice the interval, since with many stats one would often pass a 95% test by chance.
  const isDiminishing = Math.abs(gap.mean) > 2 * gap.ci95 && below.mean !== 0 && above.mean / below.mean < 0.5;
  const limit = !canLower(stat) ? null : isCapped ? "capped" : isDiminishing && slopes.count > 1 ? "diminishing" : null;
  const sum = limit === null && canLower(stat) ? sumOf(0.5, 0.5) : sumOf(1, 0);
  const { name, value, isPercent, step } = stat;
  const row: StatWeight = { name, value, isPercent, step, weight: estimate(sum), limit, below: limit && below };
  return { row, sum };
}

/**
 * Plays the same fights with each stat a step higher and a step lower. Stats that the user names are always measured,
 * and others only if screening finds an effect. Returns the partial result if the pool is terminated: null before the
 * first fight. Throws an `InputError`.
 */
export async function runStatWeights(
  pool: WorkerPool,
  original: Variant,
  config: BatchConfig & { stats?: readonly StatChoice[] },
  listener?: ProgressListener<StatWeights>,
): Promise<StatWeights | null> {
  const { goal, fights, stats: choices = [] } = config;
  const chosen = chosenStats(playerStatsOf(original.graph), choices);
  const screening = await screen(pool, original, chosen, config);
  const { ifRaised, ifLowered } = screening;
  const stats = chosen.filter((stat) => choices.length > 0 || ifRaised.has(stat) || ifLowered.has(stat));
  const changes = stats.flatMap((stat) => [
    { stat, amount: stat.step },
    { stat, amount: canLower(stat) ? -stat.step : 0 },
  ]);
  const baseline = new RunningStats();
  const caveats = new CaveatTally();
  const slopes = new RunningCovariance(changes.length);
  const result = (): StatWeights => {
    const weighed = stats.map((stat, index) => weigh(slopes, stat, index, screening));
    return {
      fights: baseline.count,
      progress: baseline.count / fights,
      goal,
      baseline: baseline.estimate(),
      stats: weighed.map(({ row }) => row),
      covariances: weighed.map(({ sum }) => weighed.map((other) => slopes.covariance(sum, other.sum))),
      noEffect: chosen.filter((stat) => !stats.includes(stat)).map(({ name }) => name),
      ...caveats.result(),
    };
  };
  for await (const [base, differences] of playChanges(pool, original, changes, config)) {
    baseline.add(base.measures[goal]);
    caveats.add(base.caveats);
    slopes.add(changes.map(({ amount }, index) => (amount === 0 ? 0 : (differences[index] as number) / amount)));
    listener?.(result);
  }
  return baseline.count > 0 ? result() : null;
}
