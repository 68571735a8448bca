import { library } from "../../nodes/index.ts";
import { withBuiltInTrees } from "../../runtime/compile/calls.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { notifyInfo } from "../shell/notices.ts";
import { edit, present } from "./store.ts";

/** The names of the built-in trees that a graph calls and has no copy of. */
export function builtInTrees(graph: Graph): string[] {
  return Object.keys(withBuiltInTrees(graph, library).trees).filter((name) => !Object.hasOwn(graph.trees, name));
}

/** The canvas shows only a graph's own trees, so a built-in one is copied in when it is opened. It runs as before. */
export function copyBuiltInTrees(): void {
  const [name] = builtInTrees(present().graph);
  if (name === undefined) return;
  edit((graph) => ({ graph: withBuiltInTrees(graph, library) }));
  notifyInfo(`“${name}” is now a tree of this graph. Delete it to go back to the built-in one.`);
}
