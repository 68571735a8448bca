import { type Prepared, prepareMock } from "../../adapters/mock/prepare.ts";
import { loadFor } from "../../adapters/mock/start.ts";
import { problemsOfRun } from "../../game/host/run-errors.ts";
import { library } from "../../nodes/index.ts";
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
}

export type FightOutcome = Fight | FailedFight;

export const isFailed = (played: FightOutcome): played is FailedFight => "problems" in played;

const MAX_CACHED = 64;

/** The worker's side of a pool. */
export class JobRunner {
  private readonly prepared = new Map<number, Prepared>();
  /** A search has hundreds of graphs with one pack, which is read only once if it is the same frozen object. */
  private pack: { text: string; value: Graph["pack"] } = { text: "", value: undefined };

  async play({ variantId, variant: { graph, settings }, seed, from, count, isDetailed }: Job): Promise<FightOutcome[]> {
    await loadFor(graph, library);
    const prepared = this.prepared.get(variantId) ?? this.prepare(variantId, graph);
    return Array.from({ length: count }, (_, index) => {
      const fightSeed = seedOfFight(seed, from + index);
      try {
        return playFight(prepared, fightSeed, settings, isDetailed);
      } catch (thrown) {
        return { seed: fightSeed, problems: problemsOfRun(thrown, graph) };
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
