import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { indexOf } from "./change.ts";

export type NewId = (stem: string) => string;

/** Returns ids that the graph does not use, short enough to type after `--explain`: cast-1, cast-2. */
export function idGenerator(graph: Graph): NewId {
  const notes = Object.values(graph.trees).flatMap((tree) => tree.notes ?? []);
  const taken = new Set([...indexOf(graph).byId.keys(), ...notes.map(({ id }) => id)]);
  const counters = new Map<string, number>();
  return (stem) => {
    let count = counters.get(stem) ?? 0;
    do count++;
    while (taken.has(`${stem}-${count}`));
    counters.set(stem, count);
    taken.add(`${stem}-${count}`);
    return `${stem}-${count}`;
  };
}

/** A copy that shares nothing with its original, not even an id. */
export function cloneNode(original: GraphNode, newId: NewId): GraphNode {
  const rename = (node: GraphNode): GraphNode => {
    node.id = newId(node.type);
    node.children?.forEach(rename);
    return node;
  };
  return rename(structuredClone(original));
}

/** The name itself if it is free, or else the first of `name2`, `name3` … that is. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let count = 2; isTaken(free); count++) free = `${name}${count}`;
  return free;
}
