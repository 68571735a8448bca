import { type Caveat, type CaveatFields, caveatFields } from "../../game/host/caveats.ts";
import { counted } from "../../runtime/wording.ts";
import type { BatchConfig, ProgressListener } from "./batch.ts";
import { addedCaveats } from "./caveat-tally.ts";
import type { Difference } from "./comparison.ts";
import { type Candidate, runExperiment } from "./experiment.ts";
import { formatDifference } from "./format.ts";
import type { Variant } from "./job.ts";
import { MEASURES, type Measure } from "./measures.ts";
import { type Change, changesBetween, type Mutation, mutationsOf, pairedMutationsOf } from "./mutations.ts";
import type { Estimate } from "./statistics.ts";
import type { WorkerPool } from "./worker-pool.ts";

/** The fights in each elimination round, and the most mutations that survive it. */
const ROUNDS = [
  { fights: 10, kept: 16 },
  { fights: 50, kept: 5 },
  { fights: 200, kept: 2 },
  { fights: 800, kept: 1 },
];
const MAX_CHANGES = 12;
/** A gain under this share is not worth a change. */
const MIN_GAIN = 0.0005;

/** Its own caveats are the original's. */
export interface Suggestion extends CaveatFields {
  /** What it is doing, or "done". */
  stage: "searching" | "confirming" | "done";
  progress: number;
  goal: Measure;
  /** Variants that have been played. */
  tried: number;
  changes: Change[];
  /** The changed graph less the original, on seeds that played no part in the search. */
  proof: { fights: number; baseline: Estimate; difference: Difference } | null;
  /** The changed graph, once the proof says that it is better. */
  winner: Variant | null;
  /** Those of the changed graph in the proof, of kinds that the original does not have. */
  addedCaveats?: Caveat[];
}

/**
 * A hill climb. Every small change races the graph so far, the weak ones drop out after each round, and the winner is
 * kept. Each round has seeds of its own, so a change that was merely lucky does not stay lucky.
 */
class Search {
  private best: Variant;
  private readonly moved = new Set<string | null>();
  private fightsUsed = 0;
  /** The caveats on show are those of the longest experiment of the original. */
  private longestExperiment = 0;
  private readonly state: Suggestion;

  constructor(
    private readonly pool: WorkerPool,
    private readonly original: Variant,
    private readonly config: BatchConfig,
    private readonly listener?: ProgressListener<Suggestion>,
  ) {
    this.best = original;
    this.state = {
      stage: "searching",
      progress: 0,
      goal: config.goal,
      tried: 0,
      changes: [],
      proof: null,
      winner: null,
    };
  }

  async run(): Promise<Suggestion> {
    const { state, pool } = this;
    let promising = new Set<string>();
    for (let count = 0; count < MAX_CHANGES && !pool.isTerminated; count++) {
      const all = mutationsOf(this.best);
      // What did well in the last race may well do so again, and is far less to try.
      const race =
        (await this.race(all.filter(({ meta }) => promising.has(meta.key)))) ??
        (await this.race(all)) ??
        (await this.race(pairedMutationsOf(this.best)));
      if (race === null) break;
      this.best = race.winner.variant;
      this.moved.add(race.winner.meta.moved);
      promising = race.promising;
      state.changes = changesBetween(this.original, this.best, this.moved);
    }
    if (state.changes.length > 0) await this.confirm();
    return pool.isTerminated ? { ...state } : { ...state, stage: "done", progress: 1 };
  }

  private play<Meta>(
    original: Variant,
    candidates: Candidate<Meta>[],
    fights: number,
    onProgress: (share: number) => number,
  ) {
    const from = this.fightsUsed;
    this.fightsUsed += fights;
    let played = 0;
    return runExperiment(this.pool, original, candidates, { ...this.config, fights, from }, (partial) => {
      if (played === fights - 1 && original === this.original && fights >= this.longestExperiment) {
        this.longestExperiment = fights;
        Object.assign(this.state, caveatFields(partial().caveats ?? []));
      }
      this.state.progress = onProgress(++played / fights);
      this.listener?.(() => ({ ...this.state }));
    });
  }

  private async race(
    mutations: Candidate<Mutation>[],
  ): Promise<{ winner: Candidate<Mutation>; promising: Set<string> } | null> {
    const { better } = MEASURES[this.config.goal];
    let contenders = mutations;
    let promising: Set<string> | undefined;
    this.state.tried += mutations.length;
    for (const [round, { fights, kept }] of ROUNDS.entries()) {
      if (contenders.length === 0) break;
      const candidates = contenders.map((mutation) => ({ meta: { mutation }, variant: mutation.variant }));
      const result = await this.play(this.best, candidates, fights, (share) => (round + share) / ROUNDS.length);
      if (result === null || this.pool.isTerminated) break;
      const min = MIN_GAIN * Math.abs(result.baseline.mean);
      const ranked = result.findings
        .flatMap(({ mutation, difference, doesHarm }) =>
          difference && !doesHarm ? [{ mutation, gain: better * difference.mean, ci95: difference.ci95 }] : [],
        )
        .filter(({ gain, ci95 }) => gain + ci95 / 2 > min)
        .sort((a, b) => b.gain - a.gain || a.mutation.meta.size - b.mutation.meta.size);
      // Changes with one outcome, as moves past a row that never fires have, would crowd all others out. The least stays.
      contenders = ranked
        .filter(({ gain }, index) => gain !== ranked[index - 1]?.gain)
        .slice(0, kept)
        .map(({ mutation }) => mutation);
      promising ??= new Set(contenders.map(({ meta }) => meta.key));
      const [leader] = ranked;
      // The best of many has to lead by more than one alone would.
      const margin = round === ROUNDS.length - 1 ? 1 : 2;
      if (leader && round > 0 && leader.gain > Math.max(min, margin * leader.ci95))
        return { winner: leader.mutation, promising };
    }
    return null;
  }

  private async confirm(): Promise<void> {
    const { state } = this;
    state.stage = "confirming";
    const candidates = [{ meta: {}, variant: this.best }];
    const result = await this.play(this.original, candidates, this.config.fights, (share) => share);
    const [finding] = result?.findings ?? [];
    if (!result || !finding?.difference || this.pool.isTerminated) return;
    state.proof = { fights: result.fights, baseline: result.baseline, difference: finding.difference };
    const added = addedCaveats(state, finding);
    if (added.length > 0) state.addedCaveats = added;
    if (finding.difference.verdict === "better" && !finding.doesHarm) state.winner = this.best;
  }
}

/** Searches thresholds and row order. `config.fights` is how many fresh fights confirm the result. */
export function suggest(
  pool: WorkerPool,
  original: Variant,
  config: BatchConfig,
  listener?: ProgressListener<Suggestion>,
): Promise<Suggestion> {
  return new Search(pool, original, config, listener).run();
}

/** What a search has come to, in a sentence. */
export function conclusionOf({ stage, goal, tried, changes, proof, winner }: Suggestion): string {
  if (stage !== "done") return "The search was stopped before anything was confirmed.";
  if (tried === 0) return "There is nothing to search: no row can move, and no condition has a threshold.";
  if (changes.length === 0 || proof === null) return `None of ${counted(tried, "variant")} was clearly better.`;
  const figures = `${MEASURES[goal].title} ${formatDifference(proof.difference)} over ${counted(proof.fights, "fresh fight")}`;
  if (winner) return `Better: ${figures}.`;
  const cause =
    proof.difference.verdict === "better"
      ? "the player dies or an expectation fails more often"
      : "it may have been luck";
  return `Not confirmed, since ${cause}: ${figures}.`;
}
