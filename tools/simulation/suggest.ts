import { loadFor } from "../../adapters/mock/start.ts";
import { type Caveat, type CaveatFields, caveatFields } from "../../game/host/caveats.ts";
import { library } from "../../nodes/index.ts";
import { counted } from "../../runtime/wording.ts";
import type { BatchConfig, ProgressListener } from "./batch.ts";
import { addedCaveats } from "./caveat-tally.ts";
import { formatDifference } from "./format.ts";
import type { Variant } from "./job.ts";
import { MEASURES, type Measure } from "./measures.ts";
import { type Edit, withEdits } from "./search/changes.ts";
import { HillClimb } from "./search/hill-climb.ts";
import { complexityOf } from "./search/mutation.ts";
import { costOfProof, type Gains, Proof } from "./search/proof.ts";
import { Sampler } from "./search/sampler.ts";
import { type Description, describerOf } from "./search/wording.ts";
import type { WorkerPool } from "./worker-pool.ts";

/** In seconds. */
export const DEFAULT_BUDGET = 60;
/** Shares of the budget: what is kept for simplifying, and the most that is kept for the proof. */
const RESERVED = { simplifying: 0.08, proof: 0.2 };
/** How long the proof may take after the search has been stopped. */
const STOPPED_PROOF_MS = 3000;

/** `fights` is how many fresh fights measure the result. */
export interface SuggestConfig extends BatchConfig {
  /** In seconds, the proof included. With none, the search goes on until it finds nothing more. */
  budget?: number;
  /** Ends the search early. What it has found is still measured. */
  signal?: AbortSignal;
  /** In milliseconds. */
  now?: () => number;
}

export type Change = Description & Gains & Edit;

/** Its own caveats are the original's. */
export interface Suggestion extends CaveatFields {
  /** What it is doing, or "done". */
  stage: "searching" | "simplifying" | "confirming" | "done";
  progress: number;
  goal: Measure;
  /** Variants that have been played. */
  tried: number;
  changes: Change[];
  /** The changed graph less the original, on seeds that played no part in the search. */
  proof: Proof["overall"];
  /** The graph with all the changes. */
  changed: Variant;
  /** The same, once the proof says that it is better, or that it is simpler and no worse. */
  winner: Variant | null;
  /** Why the search ended. Null while it goes on. */
  endedBy: "convergence" | "budget" | "user" | null;
  /** Those of the changed graph in the proof, of kinds that the original does not have. */
  addedCaveats?: Caveat[];
}

/** Searches for a better graph. If the pool is terminated, it returns the changes so far, with no winner. */
export async function suggest(
  pool: WorkerPool,
  { graph, settings }: Variant,
  config: SuggestConfig,
  listener?: ProgressListener<Suggestion>,
): Promise<Suggestion> {
  const { goal, fights, signal, now = () => performance.now() } = config;
  const [start, budget] = [now(), 1000 * (config.budget ?? Number.POSITIVE_INFINITY)];
  await loadFor(graph, library);
  // A pack is linked only once if it is frozen.
  const isLoose = typeof graph.pack === "object" && !Object.isFrozen(graph.pack);
  const original = {
    graph: isLoose ? { ...graph, pack: Object.freeze(structuredClone(graph.pack)) } : graph,
    settings,
  };
  const sampler = new Sampler(pool, config.seed, () => listener?.(result));
  const climb = new HillClimb(sampler, original, config);
  let stage: Suggestion["stage"] = "searching";
  let endedBy: Suggestion["endedBy"] = null;
  let proof: Proof | undefined;
  let described = { edits: climb.edits, descriptions: [] as Description[] };

  function result(): Suggestion {
    const { edits, best, tried } = climb;
    if (described.edits !== edits) described = { edits, descriptions: edits.map(describerOf(original, best)) };
    const overall = proof?.overall ?? null;
    const caveats = proof && overall ? proof.caveatsOf("original") : caveatFields(climb.caveats);
    const added = proof ? addedCaveats(caveats, proof.caveatsOf("changed")) : [];
    const verdict = stage === "done" && !proof?.doesHarm ? overall?.difference.verdict : undefined;
    const isSimpler = complexityOf(best.graph) < complexityOf(graph);
    return {
      stage,
      progress: stage === "done" ? 1 : Math.min(1, Math.max((now() - start) / budget, (overall?.fights ?? 0) / fights)),
      goal,
      tried,
      changes: edits.map((edit, index) => ({
        ...(described.descriptions[index] as Description),
        ...(proof?.gainsOf(index) ?? { gain: null, alone: null }),
        ...edit,
      })),
      proof: overall,
      changed: best,
      winner: verdict === "better" || (verdict && verdict !== "worse" && isSimpler) ? best : null,
      endedBy,
      ...caveats,
      ...(added.length > 0 && { addedCaveats: added }),
    };
  }

  /** What is left once the proof, at the speed so far, and a share of the budget have been set aside. */
  const timeLeft = (share: number) => () => {
    if (pool.isTerminated || signal?.aborted) return 0;
    if (!Number.isFinite(budget)) return budget;
    const elapsed = now() - start;
    const forProof = (costOfProof(climb.edits.length + 1, fights) * elapsed) / Math.max(1, sampler.fightsPlayed);
    return (1 - share) * budget - Math.min(RESERVED.proof * budget, forProof) - elapsed;
  };
  const hasConverged = await climb.improve(timeLeft(RESERVED.simplifying));
  stage = "simplifying";
  await climb.simplify(timeLeft(0));
  endedBy = pool.isTerminated || signal?.aborted ? "user" : hasConverged ? "convergence" : "budget";

  if (climb.edits.length > 0 && !pool.isTerminated) {
    stage = "confirming";
    proof = new Proof(original, climb.best, climb.edits, goal);
    let end = start + budget;
    await proof.run(sampler, fights, () => {
      if (signal?.aborted) end = Math.min(end, now() + STOPPED_PROOF_MS);
      return end - now();
    });
  }
  if (!pool.isTerminated) stage = "done";
  return result();
}

/** The graph that was searched, with some of the suggested changes. Any choice of them can be made. */
export function withChanges(original: Variant, { changed, changes }: Suggestion, chosen: Change[]): Variant {
  return withEdits(original, changed, changes, chosen);
}

/** What a search has come to, in a sentence. */
export function conclusionOf({ stage, goal, tried, changes, proof, winner, endedBy }: Suggestion): string {
  if (stage !== "done") return "The search was stopped before anything was confirmed.";
  if (tried === 0 && endedBy === "convergence")
    return "There is nothing to search: the graph has no rows, and no condition has a threshold.";
  const advice = endedBy === "budget" ? " A longer search may find more." : "";
  if (changes.length === 0) return `None of ${counted(tried, "variant")} was clearly better.${advice}`;
  if (proof === null) return "Not confirmed, since a fight with the changes ran into an error.";
  const figures = `${MEASURES[goal].title} ${formatDifference(proof.difference)} over ${counted(proof.fights, "fresh fight")}`;
  const isBetter = proof.difference.verdict === "better";
  if (winner) return `${isBetter ? "Better" : "Simpler, and equal within noise"}: ${figures}.`;
  const cause = isBetter ? "there are more deaths, stalls or failed expectations" : "it may have been luck";
  return `Not confirmed, since ${cause}: ${figures}.`;
}

/** A warning for a change that is not worth accepting by itself. */
export function dependencyOf({ alone }: Change): string | undefined {
  return alone ? `It needs the changes above it. Alone, it gives ${formatDifference(alone)}.` : undefined;
}
