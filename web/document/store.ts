import { freeze } from "immer";
import { create } from "zustand";
import type { Graph } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";
import { InputError } from "../../runtime/problem.ts";
import { applyRecipe, type EditResult, indexOf } from "../edits/change.ts";
import { emptyGraph } from "../edits/trees.ts";
import { linked } from "../libraries/state.ts";
import { notifyError, notifyInfo } from "../shell/notices.ts";
import { commit, type History, type HistoryEntry, redo, startHistory, undo } from "./history.ts";

interface DocumentState extends History {
  /** Goes up each time another graph is opened. */
  serial: number;
  /** The subtree call whose activity the canvas shows, when the user stepped into one. */
  callKey: string | null;
  /** The node that the canvas should bring into view. A new object asks again. */
  revealed: { id: string } | null;
}

export const useDocument = create<DocumentState>(() => ({
  ...startHistory(emptyGraph("")),
  serial: 0,
  callKey: null,
  revealed: null,
}));

const { getState, setState } = useDocument;

export const present = (): HistoryEntry => getState().present;
export const useGraph = () => useDocument((state) => state.present.graph);
export const useTreeName = () => useDocument((state) => state.present.tree);
export const useSelection = () => useDocument((state) => state.present.selection);

/** The selection without its notes. */
export function selectedNodeIds(): string[] {
  const { graph, selection } = present();
  return selection.filter((id) => indexOf(graph).byId.has(id));
}

export function openDocument({ present: version, past, future }: History): void {
  freeze(version.graph, true);
  setState({
    present: version,
    past,
    future,
    undoGroup: null,
    serial: getState().serial + 1,
    callKey: null,
    revealed: null,
  });
}

/** Keeps the user in the same tree, even through its renaming, and drops what is gone from the selection. */
function reconcile(graph: Graph, wanted: readonly string[]): HistoryEntry {
  const before = present();
  const { byId } = indexOf(graph);
  const rootId = own(before.graph.trees, before.tree)?.root.id ?? "";
  const stays = own(graph.trees, before.tree) ? before.tree : (byId.get(rootId)?.tree ?? graph.main);
  const tree = byId.get(wanted[0] ?? "")?.tree ?? stays;
  const notes = new Set(graph.trees[tree]?.notes?.map(({ id }) => id));
  return { graph, tree, selection: wanted.filter((id) => byId.get(id)?.tree === tree || notes.has(id)) };
}

function notifyOfDetachedTrees(changed: Graph, graph: Graph): void {
  const name = Object.keys(graph.trees).find(
    (tree) => own(changed.trees, tree)?.borrowed && !graph.trees[tree]?.borrowed,
  );
  if (name !== undefined)
    notifyInfo(
      `“${name}” is this graph's own now, and no longer follows its library. To change it for all, undo, and edit the library.`,
    );
}

/** Makes one undoable edit, or tells the user why it cannot be made. Returns whether it was. */
export function edit(change: (graph: Graph) => EditResult, undoGroup: string | null = null): boolean {
  try {
    const { graph: changed, select } = change(present().graph);
    const isLinked = changed !== present().graph && (changed.libraries ?? present().graph.libraries);
    const graph = isLinked ? linked(changed).graph : changed;
    if (isLinked) notifyOfDetachedTrees(changed, graph);
    const next = reconcile(freeze(graph, true), select ?? present().selection);
    const id = select?.[0];
    setState({ ...commit(getState(), next, undoGroup), ...(id !== undefined && { revealed: { id } }) });
    return true;
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    notifyError(thrown.message);
    return false;
  }
}

/** For edits that move no node. */
export function editDraft(recipe: (draft: Graph) => void, undoGroup: string | null = null): boolean {
  return edit((graph) => applyRecipe(graph, recipe), undoGroup);
}

export function endUndoGroup(): void {
  setState({ undoGroup: null });
}

function stepHistory(step: (history: History) => History): void {
  const history = step(getState());
  const id = history.present.selection[0];
  setState({ ...history, revealed: id === undefined ? null : { id } });
}

export const undoEdit = () => stepHistory(undo);
export const redoEdit = () => stepHistory(redo);

export function select(selection: readonly string[]): void {
  setState({ present: { ...present(), selection }, undoGroup: null });
}

export function showTree(tree: string, callKey: string | null = null): void {
  setState({ present: { ...present(), tree, selection: [] }, callKey, undoGroup: null, revealed: null });
}

/** Selects a node and brings it into view, in whichever tree it is. */
export function revealNode(id: string, callKey: string | null = getState().callKey): boolean {
  const tree = indexOf(present().graph).byId.get(id)?.tree;
  if (tree === undefined) return false;
  setState({ present: { ...present(), tree, selection: [id] }, callKey, undoGroup: null, revealed: { id } });
  return true;
}
