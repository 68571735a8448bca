import { refuse } from "../../runtime/problem.ts";
import type { BatchConfig, ProgressListener } from "./batch.ts";
import { type Experiment, runExperiment } from "./experiment.ts";
import type { Variant } from "./job.ts";
import { rowsOf, titlesIn, withoutRow } from "./rows.ts";
import type { WorkerPool } from "./worker-pool.ts";

/** Each difference is the graph without that row, less the graph as it is. */
export type Ablation = Experiment<{ nodeId: string; title: string; depth: number }>;

/** Disables each row in turn. Throws an `InputError` if there is none. */
export function runAblation(
  pool: WorkerPool,
  original: Variant,
  config: BatchConfig,
  listener?: ProgressListener<Ablation>,
) {
  const { graph } = original;
  const titleOf = titlesIn(graph);
  const candidates = rowsOf(graph).map((row) => ({
    meta: { nodeId: row.node.id, title: titleOf(row.node), depth: row.depth - 2 },
    variant: { ...original, graph: withoutRow(graph, row) },
  }));
  if (candidates.length === 0)
    refuse("This graph has no rows: no Priority or Fallback with children takes part in its run.");
  return runExperiment(pool, original, candidates, config, listener);
}
