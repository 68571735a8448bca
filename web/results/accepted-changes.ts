import type { Graph } from "../../runtime/graph/graph.ts";
import { type Change, type Suggestion, withChanges } from "../../tools/simulation/suggest.ts";
import { present } from "../document/store.ts";
import type { ToolResult } from "./store.ts";
import { applyVariant } from "./tasks.ts";

/** Undo and redo bring back the very same graph objects, so this follows them with no further work. */
const acceptedByGraph = new WeakMap<Graph, { outcome: Suggestion; changes: Change[] }>();

/** The suggested changes that a graph has. Null if it has been edited in some other way since the search began. */
export function acceptedIn(graph: Graph, { variant, outcome }: ToolResult<"suggest">): Change[] | null {
  const accepted = acceptedByGraph.get(graph);
  if (accepted?.outcome === outcome) return accepted.changes;
  return graph === variant.graph ? [] : null;
}

/** Makes more of the changes, as one step that can be undone. */
export function acceptChanges(found: ToolResult<"suggest">, more: Change[]): void {
  const before = present().graph;
  const changes = [...(acceptedIn(before, found) ?? []), ...more];
  applyVariant(withChanges(found.variant, found.outcome, changes));
  if (present().graph !== before) acceptedByGraph.set(present().graph, { outcome: found.outcome, changes });
}
