import { prepareLive } from "../../adapters/live/prepare.ts";
import type { Terms } from "../../adapters/live/terms.ts";
import { type Prepared, prepareMock } from "../../adapters/mock/prepare.ts";
import { lint } from "../../lint/lint.ts";
import { library } from "../../nodes/index.ts";
import { titleOf } from "../../runtime/compile/sentence.ts";
import { describeUnbound } from "../../runtime/graph/foreign.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import type { Problem } from "../../runtime/problem.ts";
import { warningAt } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import type { Shelf } from "../../sharing/libraries.ts";
import { linked, useLibraries } from "../libraries/state.ts";
import { liveTerms, useLive } from "../live/store.ts";
import { useGraph } from "./store.ts";

export interface Analysis extends Prepared {
  problemsByNode: Map<string, Problem[]>;
  title(node: GraphNode): string;
}

// Only the latest is kept: the undo history holds on to every graph, and would hold their analyses too.
let latest: { graph: Graph; terms: Terms | null; shelf: Shelf; analysis: Analysis } | undefined;

/** In live mode the names are the game's. The mock's stage is still there, for the scenario's map. */
export function analyse(graph: Graph, terms = liveTerms()): Analysis {
  const { shelf } = useLibraries.getState();
  if (latest?.graph === graph && latest.terms === terms && latest.shelf === shelf) return latest.analysis;
  const mock = prepareMock(graph, { library });
  const live = terms && prepareLive(graph, terms, { library });
  const prepared = live ? { ...mock, ...live, catalog: live.scopes.names.game.catalog } : mock;
  // The graph's copies still run. Unbound names have a panel of their own, and would bury the other problems.
  const ofLibraries = graph.libraries
    ? linked(graph).problems.map((problem) => ({ ...problem, severity: "warning" as const }))
    : [];
  const [first] = prepared.unbound;
  const unboundPaths = new Set(prepared.unbound.map(({ path }) => path));
  const others = prepared.problems.filter(({ path }) => !unboundPaths.has(path));
  const ofNames = first
    ? [
        warningAt(
          ["foreign"],
          `${counted(prepared.unbound.length, "imported name is", "imported names are")} not bound, such as the ${describeUnbound(first)}.`,
        ),
      ]
    : [];
  const problems = [...ofLibraries, ...ofNames, ...others, ...lint(prepared, terms ? null : mock.stage, library)];
  const problemsByNode = new Map<string, Problem[]>();
  for (const problem of problems) {
    if (problem.nodeId !== undefined)
      problemsByNode.set(problem.nodeId, [...(problemsByNode.get(problem.nodeId) ?? []), problem]);
  }
  latest = {
    graph,
    terms,
    shelf,
    analysis: { ...prepared, problems, problemsByNode, title: (node) => titleOf(node, library, prepared.catalog) },
  };
  return latest.analysis;
}

export function useAnalysis(): Analysis {
  useLibraries((state) => state.shelf);
  return analyse(useGraph(), useLive(liveTerms));
}
