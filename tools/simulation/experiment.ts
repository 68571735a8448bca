import type { CaveatFields } from "../../game/host/caveats.ts";
import { type BatchConfig, FightError, type ProgressListener } from "./batch.ts";
import { CaveatTally } from "./caveat-tally.ts";
import { type Difference, PairedComparison } from "./comparison.ts";
import { isFailed, type Variant } from "./job.ts";
import type { Measure } from "./measures.ts";
import { type Estimate, RunningStats } from "./statistics.ts";
import type { WorkerPool } from "./worker-pool.ts";

export interface Candidate<Meta> {
  meta: Meta;
  variant: Variant;
}

/** A variant minus its original. One that ran into an error has that, and no difference. */
export type CandidateResult = ({ difference: Difference; fault: null } | { difference: null; fault: string }) &
  CaveatFields & {
    /** The player dies more often with it, or more of the scenario's expectations fail. */
    doesHarm: boolean;
  };

/** How several variants of a graph fare beside it, on the same seeds. Its own caveats are the original's. */
export interface Experiment<Meta> extends CaveatFields {
  fights: number;
  progress: number;
  goal: Measure;
  baseline: Estimate;
  findings: (Meta & CandidateResult)[];
}

/**
 * Plays the fights of a seed's series, `from` one of them on. Returns the partial result if the pool is terminated: null
 * before the first fight. Throws a `FightError` if the original itself runs into an error.
 */
export async function runExperiment<Meta>(
  pool: WorkerPool,
  original: Variant,
  candidates: readonly Candidate<Meta>[],
  { seed, fights, goal, from = 0 }: BatchConfig & { from?: number },
  listener?: ProgressListener<Experiment<Meta>>,
): Promise<Experiment<Meta> | null> {
  const baseline = new RunningStats();
  const caveats = new CaveatTally();
  const trials = candidates.map(({ meta }) => ({
    meta,
    comparison: new PairedComparison(),
    tally: new CaveatTally(),
    fault: null as string | null,
  }));
  const result = (): Experiment<Meta> => ({
    fights: baseline.count,
    progress: baseline.count / fights,
    goal,
    baseline: baseline.estimate(),
    ...caveats.result(),
    findings: trials.map(({ meta, comparison, tally, fault }) => ({
      ...meta,
      ...tally.result(),
      ...(fault === null ? { difference: comparison.difference(goal), fault } : { difference: null, fault }),
      doesHarm: (["deaths", "failedChecks"] as const).some((name) => comparison.difference(name).verdict === "worse"),
    })),
  });
  const variants = [original, ...candidates.map(({ variant }) => variant)];
  for await (const [base, ...others] of pool.play(variants, { seed, from, count: fights, isDetailed: false })) {
    if (base === undefined) break;
    if (isFailed(base)) throw new FightError(0, base);
    baseline.add(base.measures[goal]);
    caveats.add(base.caveats);
    for (const [index, played] of others.entries()) {
      const trial = trials[index] as (typeof trials)[number];
      if (isFailed(played)) {
        trial.fault ??= played.problems[0]?.message ?? "";
      } else {
        trial.comparison.add(base, played);
        trial.tally.add(played.caveats);
      }
    }
    listener?.(result);
  }
  return baseline.count > 0 ? result() : null;
}
