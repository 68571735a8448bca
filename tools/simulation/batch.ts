import { InputError } from "../../runtime/problem.ts";
import { type Difference, Pairing } from "./comparison.ts";
import type { Crew } from "./crew.ts";
import type { Fight } from "./fight.ts";
import { type Entrant, type Fault, isFault } from "./job.ts";
import type { Measure } from "./measures.ts";
import { type Report, Reporter } from "./report.ts";

export const MOST_FIGHTS = 10_000_000;
/** An interval from fewer fights may be narrow only because nothing rare has happened yet. */
const LEAST_FOR_AN_ERROR = 100;

export interface Terms {
  seed: number;
  /** With a target error, the most. */
  fights: number;
  /** It stops once the goal's interval, or each difference's, is within this percent of the baseline's mean. */
  targetError?: number;
  goal: Measure;
}

/** A fight stopped at an error. `entrant` is the place of its graph in the batch. */
export class FightError extends InputError {
  readonly seed: number;

  constructor(
    readonly entrant: number,
    { seed, problems }: Fault,
  ) {
    super(problems);
    this.seed = seed;
  }
}

export interface Batch {
  reports: Report[];
  /** Each graph after the first, less the first. */
  differences: Difference[];
  /** From 0 to 1. Toward a target error it is a guess. */
  progress: number;
  /** It has played the most fights allowed, and is still short of its target error. */
  missesError: boolean;
}

/** Told often, and handed a function since a result costs something to put together. */
export type Listener<Result> = (resultSoFar: () => Result) => void;

/** Gives what there is if the crew is dismissed: null before the first fight. Throws a `FightError`. */
export async function runBatch(
  crew: Crew,
  entrants: readonly Entrant[],
  { seed, fights, targetError, goal }: Terms,
  listener?: Listener<Batch>,
): Promise<Batch | null> {
  const reporters = entrants.map(() => new Reporter(goal));
  const pairings = entrants.slice(1).map(() => new Pairing());
  const first = reporters[0] as Reporter;
  let progress = 0;
  const batch = (): Batch => ({
    reports: reporters.map((reporter) => reporter.report()),
    differences: pairings.map((pairing) => pairing.difference(goal)),
    progress,
    missesError: progress >= 1 && targetError !== undefined && towardError(targetError) < 1,
  });
  /** An interval narrows with the root of the number of fights. */
  const towardError = (percent: number) => {
    const own = first.moments[goal].estimate();
    const widest = pairings.length === 0 ? own.ci95 : Math.max(...pairings.map((one) => one.difference(goal).ci95));
    const share = widest === 0 ? 1 : ((percent / 100) * Math.abs(own.mean)) / widest;
    return Math.min(1, share * share, first.count / Math.min(fights, LEAST_FOR_AN_ERROR));
  };

  for await (const played of crew.play(entrants, { seed, from: 0, count: fights, isDetailed: true })) {
    for (const [index, fight] of played.entries()) {
      if (isFault(fight)) throw new FightError(index, fight);
      reporters[index]?.add(fight);
      pairings[index - 1]?.add(played[0] as Fight, fight);
    }
    progress = Math.max(first.count / fights, targetError === undefined ? 0 : towardError(targetError));
    listener?.(batch);
    if (progress >= 1) break;
  }
  return first.count > 0 ? batch() : null;
}
