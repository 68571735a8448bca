import type { CaveatFields } from "../../../game/host/caveats.ts";
import { CaveatTally } from "../caveat-tally.ts";
import type { Difference } from "../comparison.ts";
import type { Fight } from "../fight.ts";
import { type FightOutcome, isFailed, type Variant } from "../job.ts";
import { MEASURES, type Measure } from "../measures.ts";
import { type Estimate, RunningStats } from "../statistics.ts";
import { type Edit, withEdits } from "./changes.ts";
import { HARMS, type Sampler, Trial } from "./sampler.ts";

/** Each edit is played by itself in this share of the fights. That only has to show whether it needs the others. */
const ALONE_SHARE = 0.25;
/** Fewer fights give no interval worth showing, so these are played even if the time is up. */
const MIN_FIGHTS = 32;

export interface Gains {
  /** The graph with this edit and those before it, less the graph with only those before it. Null until measured. */
  gain: Difference | null;
  /** The original with this edit alone, less the original. Null unless that is clearly less than half of `gain`. */
  alone: Difference | null;
}

/** About how many fights a proof takes in all. */
export const costOfProof = (edits: number, fights: number) => (edits + 1) * fights * (1 + ALONE_SHARE);

/** Measures what a search has found, on seeds that decided nothing in it. */
export class Proof {
  private readonly baseline = new RunningStats();
  private readonly caveats = { original: new CaveatTally(), changed: new CaveatTally() };
  private readonly total: Trial;
  private readonly steps: Trial[];
  /** From the second edit on. */
  private readonly singles: Trial[];

  constructor(
    private readonly original: Variant,
    best: Variant,
    edits: Edit[],
    private readonly goal: Measure,
  ) {
    const trialOf = (chosen: Edit[]) => new Trial(withEdits(original, best, edits, chosen));
    this.total = new Trial(best);
    this.steps = edits.map((_, index) => trialOf(edits.slice(0, index + 1)));
    this.singles = edits.slice(1).map((edit) => trialOf([edit]));
  }

  /** `timeLeft` is in milliseconds. */
  async run(sampler: Sampler, fights: number, timeLeft: () => number): Promise<void> {
    const { original, steps, singles, total, caveats } = this;
    const variantsOf = (trials: Trial[]) => [original, ...trials.map(({ variant }) => variant)];
    const reserved = Math.max(0, Math.min(Number.MAX_VALUE, timeLeft())) / (1 + ALONE_SHARE);
    const aloneFights = singles.length === 0 ? 0 : Math.max(MIN_FIGHTS, Math.ceil(ALONE_SHARE * fights));
    let played = 0;
    for await (const [base, ...others] of sampler.stream(variantsOf(singles), aloneFights)) {
      for (const [index, outcome] of others.entries()) singles[index]?.add(base as Fight, outcome);
      if (++played >= MIN_FIGHTS && timeLeft() <= reserved) break;
    }
    for await (const outcomes of sampler.stream(variantsOf(steps), fights)) {
      const [first, last] = [outcomes[0] as Fight, outcomes.at(-1) as FightOutcome];
      for (const [index, step] of steps.entries())
        step.add(outcomes[index] as FightOutcome, outcomes[index + 1] as FightOutcome);
      total.add(first, last);
      this.baseline.add(first.measures[this.goal]);
      caveats.original.add(first.caveats);
      caveats.changed.add(isFailed(last) ? [] : last.caveats);
      if (total.fights >= MIN_FIGHTS && timeLeft() <= 0) break;
    }
  }

  /** The changed graph less the original. Null before the first fight, or if the changed graph ran into an error. */
  get overall(): { fights: number; baseline: Estimate; difference: Difference } | null {
    const difference = this.differenceOf(this.total);
    return difference && { fights: this.total.fights, baseline: this.baseline.estimate(), difference };
  }

  get doesHarm(): boolean {
    return this.total.isWorseIn(HARMS);
  }

  caveatsOf(graph: "original" | "changed"): CaveatFields {
    return this.caveats[graph].result();
  }

  gainsOf(index: number): Gains {
    const [gain, alone] = [this.differenceOf(this.steps[index]), this.differenceOf(this.singles[index - 1])];
    if (gain === null || alone === null) return { gain, alone: null };
    const { better } = MEASURES[this.goal];
    const noise = gain.ci95 + alone.ci95 + 1e-9 * Math.abs(this.baseline.estimate().mean);
    const needsOthers = better * (gain.mean - alone.mean) > noise && better * alone.mean < (better * gain.mean) / 2;
    return { gain, alone: needsOthers ? alone : null };
  }

  /** Every percent is of the original's mean, so that those of the edits add up to that of the whole. */
  private differenceOf(trial: Trial | undefined): Difference | null {
    if (trial === undefined || trial.hasFailed || this.baseline.count === 0) return null;
    const difference = trial.comparison.difference(this.goal);
    const { mean } = this.baseline.estimate();
    return { ...difference, percent: mean === 0 ? null : (100 * difference.mean) / Math.abs(mean) };
  }
}
