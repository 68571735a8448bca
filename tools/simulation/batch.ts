import { InputError } from "../../runtime/problem.ts";
import { type Difference, PairedComparison } from "./comparison.ts";
import type { Fight } from "./fight.ts";
import { type FailedFight, isFailed, type Variant } from "./job.ts";
import type { Measure } from "./measures.ts";
import { type Report, ReportBuilder } from "./report.ts";
import type { WorkerPool } from "./worker-pool.ts";

export const MAX_FIGHTS = 10_000_000;
/** An interval from fewer fights may be narrow only because nothing rare has happened yet. */
const MIN_FIGHTS_FOR_TARGET_ERROR = 100;

export interface BatchConfig {
  seed: number;
  /** With a target error, this is the maximum. */
  fights: number;
  /** It stops once the goal's interval, or each difference's, is within this percent of the baseline's mean. */
  targetError?: number;
  goal: Measure;
}

/** A fight stopped at an error. `variant` is the index of its graph in the batch. */
export class FightError extends InputError {
  readonly seed: number;
  readonly at: number | undefined;

  constructor(
    readonly variant: number,
    { seed, problems, at }: FailedFight,
  ) {
    super(problems);
    this.seed = seed;
    this.at = at;
  }
}

export interface Batch {
  reports: Report[];
  /** Each graph after the first, less the first. */
  differences: Difference[];
  /** From 0 to 1. Toward a target error it is a guess. */
  progress: number;
  /** It has played the most fights allowed, and is still short of its target error. */
  missedTargetError: boolean;
}

/** Called often. It gets a function because building a result is expensive. */
export type ProgressListener<Result> = (partialResult: () => Result) => void;

/** Returns the partial result if the pool is terminated: null before the first fight. Throws a `FightError`. */
export async function runBatch(
  pool: WorkerPool,
  variants: readonly Variant[],
  { seed, fights, targetError, goal }: BatchConfig,
  listener?: ProgressListener<Batch>,
): Promise<Batch | null> {
  const builders = variants.map(() => new ReportBuilder(goal));
  const comparisons = variants.slice(1).map(() => new PairedComparison());
  const first = builders[0] as ReportBuilder;
  let progress = 0;
  const batch = (): Batch => ({
    reports: builders.map((builder) => builder.report()),
    differences: comparisons.map((comparison) => comparison.difference(goal)),
    progress,
    missedTargetError: progress >= 1 && targetError !== undefined && progressToError(targetError) < 1,
  });
  /** An interval narrows with the root of the number of fights. */
  const progressToError = (percent: number) => {
    const own = first.stats[goal].estimate();
    const widest =
      comparisons.length === 0 ? own.ci95 : Math.max(...comparisons.map((one) => one.difference(goal).ci95));
    const share = widest === 0 ? 1 : ((percent / 100) * Math.abs(own.mean)) / widest;
    return Math.min(1, share * share, first.count / Math.min(fights, MIN_FIGHTS_FOR_TARGET_ERROR));
  };

  for await (const played of pool.play(variants, { seed, from: 0, count: fights, isDetailed: true })) {
    for (const [index, fight] of played.entries()) {
      if (isFailed(fight)) throw new FightError(index, fight);
      builders[index]?.add(fight);
      comparisons[index - 1]?.add(played[0] as Fight, fight);
    }
    progress = Math.max(first.count / fights, targetError === undefined ? 0 : progressToError(targetError));
    listener?.(batch);
    if (progress >= 1) break;
  }
  return first.count > 0 ? batch() : null;
}
