import { useSyncExternalStore } from "react";
import type { RecordedActor } from "../../debugger/recording/record.ts";
import type { Unit } from "../../game/frame.ts";
import { library } from "../../nodes/index.ts";
import { withBuiltInTrees } from "../../runtime/compile/calls.ts";
import { actorKey, callKeyOf, nodeIdOf } from "../../runtime/engine/keys.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { indexOf } from "../edits/change.ts";
import type { Playback } from "../run/playback.ts";
import { useRun } from "../run/store.ts";
import { notifyInfo } from "../shell/notices.ts";
import { showCanvas } from "../shell/workspace-state.ts";
import { copyBuiltInTrees } from "./built-in-trees.ts";
import { present, revealNode, showTree, useDocument } from "./store.ts";

const NOBODY: readonly RecordedActor[] = [];
const actorsOf = (playback: Playback | null) => playback?.view.moment.record.actors ?? NOBODY;

let latest: { graph: Graph; tree: string; actors: readonly RecordedActor[]; keys: string[] } | undefined;

/** Every call by which the current run reaches the open tree. With no actor to run it, as if it were the player's. */
function currentCallKeys(): string[] {
  const { graph, tree } = present();
  const actors = actorsOf(useRun.getState().playback);
  if (latest?.graph === graph && latest.tree === tree && latest.actors === actors) return latest.keys;
  const index = indexOf(graph);
  const inOrder = actors.toSorted((a, b) => Number(a.gone ?? false) - Number(b.gone ?? false));
  const found = index.callKeys(tree, inOrder);
  const keys = found.length > 0 ? found : [...new Set(index.callKeys(tree, index.assigned))];
  latest = {
    graph,
    tree,
    actors,
    keys: latest?.keys.join("\n") === keys.join("\n") && latest.keys.length === keys.length ? latest.keys : keys,
  };
  return latest.keys;
}

/** The current call: the one that the user stepped into, or else the first. */
export function currentCallKey(): string {
  const { callKey } = useDocument.getState();
  const keys = currentCallKeys();
  return callKey !== null && keys.includes(callKey) ? callKey : (keys[0] ?? "");
}

export function onCallChange(listener: () => void): () => void {
  const ends = [useDocument.subscribe(listener), useRun.subscribe(listener)];
  return () => {
    for (const end of ends) end();
  };
}

export const useCallKey = () => useSyncExternalStore(onCallChange, currentCallKey);
export const useCallKeys = () => useSyncExternalStore(onCallChange, currentCallKeys);

const namings = new WeakMap<readonly RecordedActor[], Map<string, string>>();

/** By key. Those who share a name are numbered. */
export function actorNames(playback: Playback | null): Map<string, string> {
  const actors = actorsOf(playback);
  const names = namings.get(actors) ?? new Map<string, string>();
  const counts = new Map<string, number>();
  for (const { key, name, gone } of names.size > 0 ? [] : actors) {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    names.set(key, `${name}${count > 1 ? ` ${count}` : ""}${gone ? " (gone)" : ""}`);
  }
  namings.set(actors, names);
  return names;
}

/** The actor that a click on a unit leads to: the unit itself, or else its squad. */
export function actorFor(playback: Playback | null, { id, squadId = "" }: Unit): RecordedActor | undefined {
  const [own, squad] = [id, squadId].map((one) => actorsOf(playback).find(({ key }) => key === actorKey(one)));
  return own ?? squad;
}

export function showNode(id: string): void {
  showCanvas();
  revealNode(id);
}

export function openTree(name: string, callKey: string | null = null): void {
  showCanvas();
  showTree(name, callKey);
}

export function showActor({ tree, key }: Pick<RecordedActor, "tree" | "key">): void {
  if (Object.hasOwn(present().graph.trees, tree)) openTree(tree, key);
}

/** Selects the node that a run knows by this key, under that very call. */
export function revealKey(key: string): void {
  const isOwn = indexOf(present().graph).at(key) !== undefined;
  if (!isOwn && indexOf(withBuiltInTrees(present().graph, library)).at(key)) copyBuiltInTrees();
  if (!revealNode(nodeIdOf(key), callKeyOf(key))) notifyInfo("That node is no longer in the graph.");
}
