import { assignedInScenario } from "../../game/graph/assignments.ts";
import type { Graph } from "../../runtime/graph/graph.ts";

/** A graph, with the tree and the selection that the user had. */
export interface HistoryEntry {
  graph: Graph;
  tree: string;
  selection: readonly string[];
}

/** Whole versions are kept: they share all that an edit did not touch, and going back to one is exact. */
export interface History {
  present: HistoryEntry;
  past: readonly HistoryEntry[];
  future: readonly HistoryEntry[];
  /** Consecutive edits with the same undo group are one step, such as the keystrokes in a field. */
  undoGroup: string | null;
}

export function startHistory(graph: Graph): History {
  // In a mission where the player is a spectator, the director's tree is the one to see.
  const [first] = assignedInScenario(graph);
  const isSpectator =
    graph.trees[graph.main]?.root.type === "wait" &&
    first?.path[1] === "director" &&
    Object.hasOwn(graph.trees, first.tree);
  return {
    present: { graph, tree: isSpectator ? first.tree : graph.main, selection: [] },
    past: [],
    future: [],
    undoGroup: null,
  };
}

export function commit(history: History, next: HistoryEntry, undoGroup: string | null = null): History {
  const { present, past } = history;
  if (next.graph === present.graph) return { ...history, present: next };
  const continues = undoGroup !== null && undoGroup === history.undoGroup;
  return { present: next, past: continues ? past : [...past, present], future: [], undoGroup };
}

export function undo(history: History): History {
  const entry = history.past.at(-1);
  if (entry === undefined) return history;
  const future = [...history.future, history.present];
  return { present: entry, past: history.past.slice(0, -1), future, undoGroup: null };
}

export function redo(history: History): History {
  const entry = history.future.at(-1);
  if (entry === undefined) return history;
  const past = [...history.past, history.present];
  return { present: entry, past, future: history.future.slice(0, -1), undoGroup: null };
}
