import { create } from "zustand";
import type { Graph } from "../../runtime/graph/graph.ts";
import { edit, present } from "../document/store.ts";
import type { EditResult } from "../edits/change.ts";

const PAUSE_MS = 120;

/** While the open graph is `edited`, the page shows the names and problems of `checked`. */
type DeferredCheck = { edited: Graph; checked: Graph } | null;

export const useDeferredCheck = create<DeferredCheck>(() => null);

export const graphToCheck = (graph: Graph, deferredCheck: DeferredCheck) =>
  deferredCheck?.edited === graph ? deferredCheck.checked : graph;

let timer: ReturnType<typeof setTimeout> | undefined;

/** For a change of the character, which links the whole pack anew. Its control answers first, and checking follows. */
export function editCheckingLater(change: (graph: Graph) => EditResult): void {
  const checked = graphToCheck(present().graph, useDeferredCheck.getState());
  if (!edit(change)) return;
  useDeferredCheck.setState({ edited: present().graph, checked }, true);
  clearTimeout(timer);
  timer = setTimeout(() => useDeferredCheck.setState(null, true), PAUSE_MS);
}
