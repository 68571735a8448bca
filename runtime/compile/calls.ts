import type { Placed } from "../graph/walk.ts";

export interface SubtreeCall {
  placed: Placed;
  called: string;
}

/**
 * Follows subtree calls. Gives the trees that a run of `main` reaches, and each call that closes
 * a circle, with the trees on it. The depth is bounded, since the graph is within its limits.
 */
export function followCalls(main: string, calls: ReadonlyMap<string, SubtreeCall[]>) {
  const circles: { placed: Placed; trees: string[] }[] = [];
  const visited = new Set<string>();
  const open: string[] = [];
  const visit = (tree: string) => {
    if (visited.has(tree)) return;
    visited.add(tree);
    open.push(tree);
    for (const { placed, called } of calls.get(tree) ?? []) {
      if (open.includes(called)) circles.push({ placed, trees: [...open.slice(open.indexOf(called)), called] });
      else visit(called);
    }
    open.pop();
  };
  visit(main);
  const reached = new Set(visited);
  for (const tree of calls.keys()) visit(tree);
  return { reached, circles };
}
