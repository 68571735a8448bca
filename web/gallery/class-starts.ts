import { builtInOf } from "../../adapters/mock/built-in-packs.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { presetsOf, setClass } from "../edits/character.ts";
import { emptyGraph } from "../edits/trees.ts";

/** A way to begin a graph for a class. */
export interface ClassStart {
  /** Such as "Fury warrior". */
  spec: string;
  rotation: "sample" | "empty";
  graph: Graph;
}

/** For each preset of a class pack that has been loaded: its sample, if it has one, and an empty Action List. */
export function classStarts(pack: string, className: string, samples: readonly Graph[]): ClassStart[] {
  const ofClass = samples.filter((sample) => builtInOf(sample.pack) === pack);
  const presets = presetsOf(pack);
  return presets.flatMap(({ name }, index): ClassStart[] => {
    const spec = `${name} ${className.toLowerCase()}`;
    const blank = { ...emptyGraph(spec), trees: { main: { root: { id: "root", type: "actionList" } } } };
    const empty = { spec, rotation: "empty", graph: setClass(blank, pack, index).graph } as const;
    const isOfPreset = (one: Graph) => one.name?.toLowerCase().includes(String(name).toLowerCase());
    const sample = ofClass.find(isOfPreset) ?? (presets.length === 1 ? ofClass[0] : undefined);
    return sample ? [{ spec, rotation: "sample", graph: sample }, empty] : [empty];
  });
}
