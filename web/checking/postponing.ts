import { create } from "zustand";
import type { Graph } from "../../runtime/graph/graph.ts";
import { edit, present } from "../document/store.ts";
import type { Edited } from "../edits/change.ts";

const PAUSE_MS = 120;

/** While the open graph is `edited`, the page shows the names and problems of `checked`. */
type Postponed = { edited: Graph; checked: Graph } | null;

export const usePostponed = create<Postponed>(() => null);

export const graphToCheck = (graph: Graph, postponed: Postponed) =>
  postponed?.edited === graph ? postponed.checked : graph;

let timer: ReturnType<typeof setTimeout> | undefined;

/** For a change of the character, which links the whole pack anew. Its control answers first, and checking follows. */
export function editCheckingLater(change: (graph: Graph) => Edited): void {
  const checked = graphToCheck(present().graph, usePostponed.getState());
  if (!edit(change)) return;
  usePostponed.setState({ edited: present().graph, checked }, true);
  clearTimeout(timer);
  timer = setTimeout(() => usePostponed.setState(null, true), PAUSE_MS);
}
