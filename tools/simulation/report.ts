import type { CaveatFields } from "../../game/host/caveats.ts";
import { addBreakdown, newBreakdown, type Totals } from "./breakdown.ts";
import { type CauseFields, CauseTally } from "./causes.ts";
import { CaveatTally } from "./caveat-tally.ts";
import type { Fight } from "./fight.ts";
import { type Bar, Histogram, type SampleFight } from "./histogram.ts";
import { type ByMeasure, byMeasure, MEASURE_NAMES, MEASURES, type Measure } from "./measures.ts";
import { type Estimate, RunningStats } from "./statistics.ts";

/** What many fights of one graph came to. The tables are means for one fight, and shares are from 0 to 1. */
export interface Report extends CaveatFields, CauseFields {
  iterations: number;
  metrics: ByMeasure<Estimate>;
  /** The measure of the histogram, and by which fights are worst or best. */
  goal: Measure;
  histogram: Bar[];
  fights: Record<"worst" | "median" | "best", SampleFight>;
  spells: ({ name: string } & Totals<"spells">)[];
  auras: { name: string; uptime: number }[];
  resources: ({ name: string } & Totals<"resources">)[];
  nodes: ({ key: string } & Totals<"nodes">)[];
  checks: { that: string; passRate: number; failedSeed: number | null }[];
}

/** Adds fights up, in constant memory. */
export class ReportBuilder {
  count = 0;
  readonly stats = byMeasure(() => new RunningStats());
  private readonly histogram = new Histogram();
  private readonly caveats = new CaveatTally();
  private readonly causes = new CauseTally();
  private readonly detail = newBreakdown();
  private readonly checks: { that: string; passes: number; failedSeed: number | null }[] = [];

  constructor(private readonly goal: Measure) {}

  add({ seed, measures, checks, detail, incidents, caveats }: Fight): void {
    this.causes.add(seed, incidents);
    this.caveats.add(caveats);
    this.count++;
    for (const name of MEASURE_NAMES) this.stats[name].add(measures[name]);
    this.histogram.add({ seed, value: measures[this.goal] });
    if (detail) addBreakdown(this.detail, detail);
    for (const [index, { that, passed }] of checks.entries()) {
      const check = this.checks[index] ?? { that, passes: 0, failedSeed: null };
      if (passed) check.passes++;
      else check.failedSeed ??= seed;
      this.checks[index] = check;
    }
  }

  /** There must have been a fight. */
  report(): Report {
    const { count, goal, detail } = this;
    const metrics = byMeasure((name) => this.stats[name].estimate());
    const { min, median, max } = this.histogram.examples();
    const [worst, best] = MEASURES[goal].better < 0 ? [max, min] : [min, max];
    const means = <Row extends Record<string, number>>(row: Row) =>
      Object.fromEntries(Object.entries(row).map(([key, total]) => [key, total / count])) as Row;
    const allSeconds = count * metrics.seconds.mean;
    return {
      iterations: count,
      metrics,
      goal,
      histogram: this.histogram.bars(),
      fights: { worst, median, best },
      spells: Array.from(detail.spells, ([name, row]) => ({ name, ...means(row) })).sort(
        (a, b) => b.damage + b.healing - a.damage - a.healing,
      ),
      auras: Array.from(detail.auras, ([name, { seconds }]) => ({
        name,
        uptime: allSeconds > 0 ? Math.min(1, seconds / allSeconds) : 0,
      })).sort((a, b) => b.uptime - a.uptime),
      resources: Array.from(detail.resources, ([name, row]) => ({ name, ...means(row) })),
      nodes: Array.from(detail.nodes, ([key, row]) => ({ key, ...means(row) })),
      checks: this.checks.map(({ that, passes, failedSeed }) => ({ that, passRate: passes / count, failedSeed })),
      ...this.causes.result(),
      ...this.caveats.result(),
    };
  }
}
