import type { Fight } from "./fight.ts";
import { byMeasure, MEASURE_NAMES, MEASURES, type Measure } from "./measures.ts";
import { type Estimate, RunningStats } from "./statistics.ts";

export type Verdict = "better" | "worse" | "cannot tell yet" | "no difference";

/** A graph less its baseline, fight by fight on the same seeds. */
export interface Difference extends Estimate {
  /** In percent of the baseline's mean. Null if that is 0. */
  percent: number | null;
  verdict: Verdict;
}

function verdictOf({ mean, ci95, min, max }: Estimate, count: number, goal: Measure): Verdict {
  if (count < 2) return "cannot tell yet";
  if (min === 0 && max === 0) return "no difference";
  if (Math.abs(mean) <= ci95) return "cannot tell yet";
  return mean * MEASURES[goal].better > 0 ? "better" : "worse";
}

/** Luck that two graphs share on a seed drops out of their difference, so it takes far fewer fights to tell. */
export class PairedComparison {
  private readonly baseline = byMeasure(() => new RunningStats());
  private readonly differences = byMeasure(() => new RunningStats());

  add(baseline: Fight, other: Fight): void {
    for (const name of MEASURE_NAMES) {
      this.baseline[name].add(baseline.measures[name]);
      this.differences[name].add(other.measures[name] - baseline.measures[name]);
    }
  }

  difference(goal: Measure): Difference {
    const stats = this.differences[goal];
    const estimate = stats.estimate();
    const { mean } = this.baseline[goal].estimate();
    const percent = mean === 0 ? null : (100 * estimate.mean) / Math.abs(mean);
    return { ...estimate, percent, verdict: verdictOf(estimate, stats.count, goal) };
  }
}
