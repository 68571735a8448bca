import { create } from "zustand";
import type { Graph } from "../../runtime/graph/graph.ts";
import { type LibraryMap, linkLibraries, treeNameIn } from "../../tools/sharing/libraries.ts";

/** The open graph's libraries, as they were when last read. */
export const useLibraries = create<{ libraryMap: LibraryMap }>(() => ({ libraryMap: new Map() }));

export const linked = (graph: Graph) => linkLibraries(graph, useLibraries.getState().libraryMap);

/** The names of the trees that a graph's libraries offer, and of which it has no copy yet. */
export function libraryTrees(graph: Graph, libraryMap: LibraryMap): string[] {
  return (graph.libraries ?? []).flatMap((name) => {
    const source = libraryMap.get(name);
    const trees = source ? Object.keys(source.trees).map((tree) => treeNameIn(name, source, tree)) : [];
    return trees.filter((tree) => tree.startsWith(`${name}/`) && !Object.hasOwn(graph.trees, tree)).sort();
  });
}
