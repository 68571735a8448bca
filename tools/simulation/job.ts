import { type Prepared, prepareMock } from "../../adapters/mock/prepare.ts";
import { loadFor } from "../../adapters/mock/start.ts";
import { problemsOfRun } from "../../game/host/run-errors.ts";
import { library } from "../../nodes/index.ts";
import { NodeError } from "../../runtime/engine/errors.ts";
import type { Graph, Scalar } from "../../runtime/graph/graph.ts";
import type { Problem } from "../../runtime/problem.ts";
import { type Fight, playFight, seedOfFight } from "./fight.ts";

/** A graph, with what its controls start as. */
export interface Variant {
  graph: Graph;
  settings: Record<string, Scalar>;
}

/** Some fights of one variant, as a worker is asked for them. */
export interface Job {
  /** Workers cache the compiled graph under this id. */
  variantId: number;
  variant: Variant;
  seed: number;
  from: number;
  count: number;
  isDetailed: boolean;
}

/** A fight that could not start, or stopped at an error. */
export interface FailedFight {
  seed: number;
  problems: readonly Problem[];
  /** When a node went wrong. */
  at?: number;
}

export type FightOutcome = Fight | FailedFight;

export const isFailed = (played: FightOutcome): played is FailedFight => "problems" in played;

/** Told how many of a job's fights have been played, with the share of the one under way. */
export type JobListener = (fights: number) => void;

/** What a worker sends: any number of such counts, and then the job's outcomes. */
export type WorkerMessage = number | FightOutcome[];

const MAX_CACHED = 64;
/** Only a job that takes longer than this reports its progress, and then this often. */
const PROGRESS_MS = 400;

/** The worker's side of a pool. */
export class JobRunner {
  private readonly prepared = new Map<number, Prepared>();
  /** A search has hundreds of graphs with one pack, which is read only once if it is the same frozen object. */
  private pack: { text: string; value: Graph["pack"] } = { text: "", value: undefined };

  async play(job: Job, listener?: JobListener): Promise<FightOutcome[]> {
    const { variantId, variant, seed, from, count, isDetailed } = job;
    const { graph, settings } = variant;
    await loadFor(graph, library);
    const prepared = this.prepared.get(variantId) ?? this.prepare(variantId, graph);
    let reportedAt = performance.now();
    const report = (fights: number) => {
      if (performance.now() - reportedAt < PROGRESS_MS) return;
      reportedAt = performance.now();
      listener?.(fights);
    };
    return Array.from({ length: count }, (_, index) => {
      const fightSeed = seedOfFight(seed, from + index);
      try {
        return playFight(prepared, fightSeed, settings, isDetailed, (share) => report(index + share));
      } catch (thrown) {
        const at = thrown instanceof NodeError ? thrown.time : undefined;
        return { seed: fightSeed, problems: problemsOfRun(thrown, graph), at };
      }
    });
  }

  private prepare(variantId: number, graph: Graph): Prepared {
    const text = JSON.stringify(graph.pack ?? null);
    if (text !== this.pack.text) this.pack = { text, value: Object.freeze(structuredClone(graph.pack)) };
    const prepared = prepareMock({ ...graph, pack: this.pack.value }, { library });
    if (this.prepared.size >= MAX_CACHED) this.prepared.clear();
    this.prepared.set(variantId, prepared);
    return prepared;
  }
}
