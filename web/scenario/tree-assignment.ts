import type { Path } from "../../runtime/problem.ts";
import { openTree } from "../document/calls.ts";
import { edit, present } from "../document/store.ts";
import { freeName } from "../edits/ids.ts";
import { resolved, setAt, valueAt } from "../edits/pack-and-scenario.ts";
import { addTree, treeNameError } from "../edits/trees.ts";

export const DIRECTOR_PATH: Path = ["scenario", "director"];

/** Makes a tree for the director, a unit or a squad, assigns it by the field at `path`, and opens it. */
export function assignNewTree(path: Path): void {
  const { graph } = present();
  const isDirector = path.join() === DIRECTOR_PATH.join();
  const owner = String(valueAt(resolved(graph), [...path.slice(0, -1), "name"]) ?? "unit");
  const stem = isDirector ? "director" : path.at(-1) === "unitTree" ? `${owner} man` : owner;
  const name = freeName(stem, (other) => treeNameError(graph, other) !== undefined);
  const added = addTree(graph, name, isDirector ? "sideBySide" : "priority");
  if (edit(() => setAt(added.graph, path, name))) openTree(name);
}

export function openDirector(): void {
  const { graph } = present();
  const name = valueAt(graph, DIRECTOR_PATH);
  if (typeof name === "string" && Object.hasOwn(graph.trees, name)) openTree(name);
  else assignNewTree(DIRECTOR_PATH);
}
