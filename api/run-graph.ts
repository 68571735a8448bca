import { prepareMock } from "../adapters/mock/prepare.ts";
import { loadFor, startMock } from "../adapters/mock/start.ts";
import type { RunResult } from "../game/host/result.ts";
import { library } from "../nodes/index.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import type { RunnerOptions } from "./create-runner.ts";

/**
 * Runs a graph's scenario in the mock game. Rejects with an `InputError` if the graph cannot run,
 * and with a `NodeError` if a node goes wrong.
 */
export async function runGraph(graph: Graph, options: RunnerOptions = {}): Promise<RunResult> {
  const { seed, saved, settings, onLog } = options;
  await loadFor(graph, library);
  return startMock(prepareMock(graph, { library, embedding: options }), { seed, saved, settings, onLog }).finish();
}
