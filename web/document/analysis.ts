import { type Prepared, prepareMock } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import { titleOf } from "../../runtime/compile/sentence.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import type { Problem } from "../../runtime/problem.ts";
import { useGraph } from "./store.ts";

export interface Analysis extends Prepared {
  problemsByNode: Map<string, Problem[]>;
  title(node: GraphNode): string;
}

// Only the latest is kept: the undo history holds on to every graph, and would hold their analyses too.
let latest: { graph: Graph; analysis: Analysis } | undefined;

export function analyse(graph: Graph): Analysis {
  if (latest?.graph === graph) return latest.analysis;
  const prepared = prepareMock(graph, { library });
  const problemsByNode = new Map<string, Problem[]>();
  for (const problem of prepared.problems) {
    if (problem.nodeId !== undefined)
      problemsByNode.set(problem.nodeId, [...(problemsByNode.get(problem.nodeId) ?? []), problem]);
  }
  latest = {
    graph,
    analysis: { ...prepared, problemsByNode, title: (node) => titleOf(node, library, prepared.catalog) },
  };
  return latest.analysis;
}

export function useAnalysis(): Analysis {
  return analyse(useGraph());
}
