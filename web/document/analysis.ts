import { prepareLive } from "../../adapters/live/prepare.ts";
import type { Terms } from "../../adapters/live/terms.ts";
import { type Prepared, prepareMock } from "../../adapters/mock/prepare.ts";
import { lint } from "../../lint/lint.ts";
import { library } from "../../nodes/index.ts";
import { titleOf } from "../../runtime/compile/sentence.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import type { Problem } from "../../runtime/problem.ts";
import { liveTerms, useLive } from "../live/store.ts";
import { useGraph } from "./store.ts";

export interface Analysis extends Prepared {
  problemsByNode: Map<string, Problem[]>;
  title(node: GraphNode): string;
}

// Only the latest is kept: the undo history holds on to every graph, and would hold their analyses too.
let latest: { graph: Graph; terms: Terms | null; analysis: Analysis } | undefined;

/** In live mode the names are the game's. The mock's stage is still there, for the scenario's map. */
export function analyse(graph: Graph, terms = liveTerms()): Analysis {
  if (latest?.graph === graph && latest.terms === terms) return latest.analysis;
  const mock = prepareMock(graph, { library });
  const prepared = terms ? { ...mock, ...prepareLive(graph, terms, { library }), catalog: terms.catalog } : mock;
  const problems = [...prepared.problems, ...lint(prepared, terms ? null : mock.stage, library)];
  const problemsByNode = new Map<string, Problem[]>();
  for (const problem of problems) {
    if (problem.nodeId !== undefined)
      problemsByNode.set(problem.nodeId, [...(problemsByNode.get(problem.nodeId) ?? []), problem]);
  }
  latest = {
    graph,
    terms,
    analysis: { ...prepared, problems, problemsByNode, title: (node) => titleOf(node, library, prepared.catalog) },
  };
  return latest.analysis;
}

export function useAnalysis(): Analysis {
  return analyse(useGraph(), useLive(liveTerms));
}
