import type { CaveatFields } from "../../game/host/caveats.ts";
import { InputError, refuse } from "../../runtime/problem.ts";
import type { BatchConfig, ProgressListener } from "./batch.ts";
import { CaveatTally } from "./caveat-tally.ts";
import { type Difference, PairedComparison, type Verdict } from "./comparison.ts";
import type { Fight } from "./fight.ts";
import { isFailed, type Variant } from "./job.ts";
import type { Measure } from "./measures.ts";
import {
  DEFAULT_SCENARIOS,
  type ScenarioChange,
  scenarioName,
  secondsOf,
  withLength,
  withTargets,
} from "./scenario-variants.ts";
import { type Estimate, RunningStats } from "./statistics.ts";
import type { WorkerPool } from "./worker-pool.ts";
import { mockSetupOf } from "./written-scenario.ts";

export interface ScenarioResult {
  name: string;
  seconds: number;
  /** Null where the scenario keeps its own enemies. */
  targets: number | null;
  /** Each graph after the first has its difference from the first. */
  graphs: ({ estimate: Estimate; difference?: Difference } & CaveatFields)[];
}

export interface Conclusion {
  /** `mixed` is better in one scenario and worse in another. */
  verdict: Verdict | "mixed";
  text: string;
}

export interface ScenarioComparison {
  fights: number;
  progress: number;
  goal: Measure;
  scenarios: ScenarioResult[];
  /** For each graph after the first. */
  conclusions: Conclusion[];
}

/** A graph cannot be played in a derived scenario. `variant` is its index. */
export class ScenarioError extends InputError {
  constructor(
    readonly variant: number,
    scenario: string,
    problems: InputError["problems"],
  ) {
    super(problems.map((problem) => ({ ...problem, message: `In the scenario “${scenario}”: ${problem.message}` })));
  }
}

const LIST = new Intl.ListFormat("en-GB");

export function concludeFrom(results: readonly { name: string; verdict: Verdict }[]): Conclusion {
  const where = (wanted: Verdict) =>
    LIST.format(results.filter(({ verdict }) => verdict === wanted).map(({ name }) => `“${name}”`));
  const [better, worse, unclear] = [where("better"), where("worse"), where("cannot tell yet")];
  const rest = unclear && ` Cannot tell yet in ${unclear}.`;
  if (better && worse) return { verdict: "mixed", text: `A gain in ${better} is a loss in ${worse}.${rest}` };
  if (!better && !worse && unclear) return { verdict: "cannot tell yet", text: "No gain or loss is certain yet." };
  if (!better && !worse) return { verdict: "no difference", text: "Every pair of fights had the same result." };
  const [verdict, found, opposite] = better
    ? (["better", "gain", "loss"] as const)
    : (["worse", "loss", "gain"] as const);
  if (results.every((result) => result.verdict === verdict)) return { verdict, text: `A ${found} in every scenario.` };
  return { verdict, text: `A ${found} in ${better || worse}${rest ? `.${rest}` : `, and no ${opposite} elsewhere.`}` };
}

function derive(variants: readonly Variant[], change: ScenarioChange, ownSeconds: number) {
  const { targets = null } = change;
  const name = scenarioName(change, ownSeconds);
  const seconds = secondsOf(change, ownSeconds);
  const trials = variants.map((original, index) => {
    try {
      const timed = withLength(original.graph, seconds);
      const graph = targets === null ? timed : withTargets(timed, targets);
      // An enemy that was removed may still be named somewhere.
      mockSetupOf(graph);
      const variant = { ...original, graph };
      return { variant, stats: new RunningStats(), comparison: new PairedComparison(), tally: new CaveatTally() };
    } catch (thrown) {
      throw thrown instanceof InputError ? new ScenarioError(index, name, thrown.problems) : thrown;
    }
  });
  return { name, seconds, targets, trials };
}

/**
 * Plays every graph in every scenario on the same seeds. Lengths are derived from the first graph's. Returns the partial
 * result if the pool is terminated: null before the first fight. Throws an `InputError`.
 */
export async function compareScenarios(
  pool: WorkerPool,
  variants: readonly Variant[],
  { seed, fights, goal, scenarios = DEFAULT_SCENARIOS }: BatchConfig & { scenarios?: readonly ScenarioChange[] },
  listener?: ProgressListener<ScenarioComparison>,
): Promise<ScenarioComparison | null> {
  if (scenarios.length === 0) refuse("Choose at least one scenario.");
  const ownSeconds = mockSetupOf((variants[0] as Variant).graph).scenario.duration;
  const derived = scenarios.map((change) => derive(variants, change, ownSeconds));
  let count = 0;
  const result = (): ScenarioComparison => {
    const results = derived.map(({ trials, ...scenario }) => ({
      ...scenario,
      graphs: trials.map(({ stats, comparison, tally }, index) => ({
        estimate: stats.estimate(),
        ...(index > 0 && { difference: comparison.difference(goal) }),
        ...tally.result(),
      })),
    }));
    const verdictsOf = (index: number) =>
      results.map(({ name, graphs }) => ({ name, verdict: graphs[index]?.difference?.verdict as Verdict }));
    const conclusions = variants.slice(1).map((_, index) => concludeFrom(verdictsOf(index + 1)));
    return { fights: count, progress: count / fights, goal, scenarios: results, conclusions };
  };
  const all = derived.flatMap(({ trials }) => trials.map(({ variant }) => variant));
  for await (const outcomes of pool.play(all, { seed, from: 0, count: fights, isDetailed: false })) {
    for (const { name, trials } of derived) {
      const played = outcomes.splice(0, variants.length);
      for (const [index, { stats, comparison, tally }] of trials.entries()) {
        const fight = played[index] as (typeof played)[number];
        if (isFailed(fight)) throw new ScenarioError(index, name, fight.problems);
        stats.add(fight.measures[goal]);
        comparison.add(played[0] as Fight, fight);
        tally.add(fight.caveats);
      }
    }
    count++;
    listener?.(result);
  }
  return count > 0 ? result() : null;
}
