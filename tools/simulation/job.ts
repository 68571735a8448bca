import { type Prepared, prepareMock } from "../../adapters/mock/prepare.ts";
import { loadFor } from "../../adapters/mock/start.ts";
import { problemsOfRun } from "../../game/host/run-errors.ts";
import { library } from "../../nodes/index.ts";
import type { Graph, Scalar } from "../../runtime/graph/graph.ts";
import type { Problem } from "../../runtime/problem.ts";
import { type Fight, playFight, seedOfFight } from "./fight.ts";

/** A graph, with what its controls start as. */
export interface Entrant {
  graph: Graph;
  settings: Record<string, Scalar>;
}

/** Some fights of one entrant, as a worker is asked for them. */
export interface Job {
  /** The same number always stands for the same entrant. */
  number: number;
  entrant: Entrant;
  seed: number;
  from: number;
  count: number;
  isDetailed: boolean;
}

/** A fight that could not start, or stopped at an error. */
export interface Fault {
  seed: number;
  problems: readonly Problem[];
}

export type Played = Fight | Fault;

export const isFault = (played: Played): played is Fault => "problems" in played;

const MOST_KEPT = 64;

/** The worker's side of a crew. */
export class Hand {
  private readonly prepared = new Map<number, Prepared>();
  /** A search has hundreds of graphs with one pack, which is read only once if it is the same frozen object. */
  private pack: { text: string; value: Graph["pack"] } = { text: "", value: undefined };

  async play({ number, entrant: { graph, settings }, seed, from, count, isDetailed }: Job): Promise<Played[]> {
    await loadFor(graph, library);
    const prepared = this.prepared.get(number) ?? this.prepare(number, graph);
    return Array.from({ length: count }, (_, index) => {
      const own = seedOfFight(seed, from + index);
      try {
        return playFight(prepared, own, settings, isDetailed);
      } catch (thrown) {
        return { seed: own, problems: problemsOfRun(thrown, graph) };
      }
    });
  }

  private prepare(number: number, graph: Graph): Prepared {
    const text = JSON.stringify(graph.pack ?? null);
    if (text !== this.pack.text) this.pack = { text, value: Object.freeze(structuredClone(graph.pack)) };
    const prepared = prepareMock({ ...graph, pack: this.pack.value }, { library });
    if (this.prepared.size >= MOST_KEPT) this.prepared.clear();
    this.prepared.set(number, prepared);
    return prepared;
  }
}
