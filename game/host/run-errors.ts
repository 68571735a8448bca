import { NodeError } from "../../runtime/engine/errors.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { nodesOfGraph, pathOf } from "../../runtime/graph/walk.ts";
import { errorAt, InputError, type Problem } from "../../runtime/problem.ts";
import { rounded } from "../../runtime/wording.ts";

/** What a run threw, with its place in the graph. Anything that is not the graph's doing is thrown on. */
export function problemsOfRun(thrown: unknown, graph: Graph): readonly Problem[] {
  if (thrown instanceof InputError) return thrown.problems;
  if (!(thrown instanceof NodeError)) throw thrown;
  const placed = nodesOfGraph(graph).find(({ node }) => node.id === thrown.nodeId);
  const message = `The run stopped here at ${rounded(thrown.time)} s. ${thrown.reason}`;
  return [{ ...errorAt(placed ? pathOf(placed) : [], message), nodeId: thrown.nodeId }];
}
