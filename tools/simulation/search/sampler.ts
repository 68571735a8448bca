import { FightError } from "../batch.ts";
import { PairedComparison } from "../comparison.ts";
import type { Fight } from "../fight.ts";
import { type FightOutcome, isFailed, type Variant } from "../job.ts";
import { MEASURES, type Measure } from "../measures.ts";
import { type Report, ReportBuilder } from "../report.ts";
import type { WorkerPool } from "../worker-pool.ts";

/** Variants are played a few at a time, so that each is prepared once and a deadline leaves finished results. */
const CHUNK = { fights: 600, minVariants: 2, maxVariants: 40 };

/** A variant's fights so far, each beside the baseline's on the same seed. */
export class Trial {
  readonly comparison = new PairedComparison();
  fights = 0;
  hasFailed = false;

  constructor(readonly variant: Variant) {}

  add(baseline: FightOutcome, outcome: FightOutcome): void {
    this.fights++;
    if (isFailed(baseline) || isFailed(outcome)) this.hasFailed = true;
    else this.comparison.add(baseline, outcome);
  }

  /** The difference from the baseline, with the sign for which more is better. */
  gainIn(measure: Measure): { gain: number; ci95: number; sd: number } {
    const { mean, ci95, sd } = this.comparison.difference(measure);
    return { gain: MEASURES[measure].better * mean, ci95, sd };
  }

  isWorseIn(measures: readonly Measure[]): boolean {
    return measures.some((name) => this.comparison.difference(name).verdict === "worse");
  }
}

/** No gain makes up for more of these. */
export const HARMS = ["deaths", "failedChecks", "stalls"] as const;

/** Plays the fights of a search. No two calls share a seed. */
export class Sampler {
  /** Of all variants together. */
  fightsPlayed = 0;
  private seedsUsed = 0;

  constructor(
    private readonly pool: WorkerPool,
    private readonly seed: number,
    private readonly onFight: () => void,
  ) {}

  /** Gives the outcomes of all variants for one seed after another. Throws a `FightError` if the first has an error. */
  stream(variants: Variant[], count: number, isDetailed = false): AsyncGenerator<FightOutcome[]> {
    return this.play(variants, this.reserve(count), count, isDetailed, true);
  }

  /** Null if the pool has been terminated. */
  async report(variant: Variant, count: number, goal: Measure): Promise<Report | null> {
    const builder = new ReportBuilder(goal);
    for await (const [fight] of this.stream([variant], count, true)) builder.add(fight as Fight);
    return builder.count === count ? builder.report() : null;
  }

  /** Adds `count` fights to each trial, in order and all on the same seeds, until `isLate`. Returns those it finished. */
  async extend<T extends Trial>(baseline: Variant, trials: T[], count: number, isLate: () => boolean): Promise<T[]> {
    const from = this.reserve(count);
    const size = Math.max(CHUNK.minVariants, Math.min(CHUNK.maxVariants, Math.floor(CHUNK.fights / count)));
    const baselineFights: FightOutcome[] = [];
    for (let start = 0; start < trials.length; start += size) {
      const chunk = trials.slice(start, start + size);
      const variants = [...(start === 0 ? [baseline] : []), ...chunk.map(({ variant }) => variant)];
      let played = 0;
      if (isLate()) return trials.slice(0, start);
      for await (const outcomes of this.play(variants, from, count, false, start === 0)) {
        if (start === 0) baselineFights.push(outcomes.shift() as FightOutcome);
        for (const [index, outcome] of outcomes.entries())
          chunk[index]?.add(baselineFights[played] as FightOutcome, outcome);
        if (++played < count / 2 && isLate()) break;
      }
      if (played < count) return trials.slice(0, start);
    }
    return trials;
  }

  private reserve(count: number): number {
    this.seedsUsed += count;
    return this.seedsUsed - count;
  }

  private async *play(variants: Variant[], from: number, count: number, isDetailed: boolean, hasBaseline: boolean) {
    for await (const outcomes of this.pool.play(variants, { seed: this.seed, from, count, isDetailed })) {
      const [first] = outcomes;
      if (hasBaseline && first && isFailed(first)) throw new FightError(0, first);
      this.fightsPlayed += outcomes.length;
      yield outcomes;
      this.onFight();
    }
  }
}
