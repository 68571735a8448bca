import { callKeyOf, nodeIdOf } from "../../runtime/engine/keys.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { indexOf } from "../edits/change.ts";
import { notify } from "../shell/notices.ts";
import { analyse } from "./analysis.ts";
import { adoptBuiltInTrees } from "./built-in-trees.ts";
import { present, revealNode, useDocument } from "./store.ts";

let latest: { graph: Graph; tree: string; keys: string[] } | undefined;

/** Every call by which a run reaches a tree. */
export function callKeysOf(graph: Graph, tree: string): string[] {
  if (latest?.graph !== graph || latest.tree !== tree) latest = { graph, tree, keys: indexOf(graph).callKeys(tree) };
  return latest.keys;
}

/** The call on show: the one that the user stepped into, or else the first. */
export function shownCallKey({ present: { graph, tree }, callKey } = useDocument.getState()): string {
  const keys = callKeysOf(graph, tree);
  return callKey !== null && keys.includes(callKey) ? callKey : (keys[0] ?? "");
}

export const useCallKey = () => useDocument(shownCallKey);

/** Selects the node that a run knows by this key, under that very call. */
export function revealKey(key: string): void {
  const isOwn = indexOf(present().graph).at(key) !== undefined;
  if (!isOwn && indexOf(analyse(present().graph).graph).at(key)) adoptBuiltInTrees();
  if (!revealNode(nodeIdOf(key), callKeyOf(key)))
    notify({ tone: "info", text: "That node is no longer in the graph." });
}
