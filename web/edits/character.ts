import { loadedPack } from "../../adapters/mock/built-in-packs.ts";
import { bossScenario } from "../../adapters/mock/built-ins.ts";
import { preset as presetSchema } from "../../adapters/mock/pack/character.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { findNamed, type Named } from "../../runtime/named.ts";
import { isRecord } from "../../runtime/names.ts";
import { type Path, refuse } from "../../runtime/problem.ts";
import type { EditResult } from "./change.ts";
import { listAt, setAt, valueAt } from "./pack-and-scenario.ts";
import { packOf } from "./pack-base.ts";

/** A graph that names no character plays its pack's first preset. */
function characterOf(graph: Graph): unknown {
  const pack = packOf(graph);
  return pack.character ?? valueAt(pack, ["presets", 0, "character"]) ?? {};
}

/** Sets a value of the graph's character, or with undefined removes it. */
export function setInCharacter(graph: Graph, path: Path, value: unknown): EditResult {
  const owning = setAt(graph, ["pack", "character"], characterOf(graph)).graph;
  return setAt(owning, ["pack", "character", ...path], value);
}

/** Sets the ranks of some talents or options of `list`, by id. Rank 0 removes one. */
export function setRanks(
  graph: Graph,
  field: "talents" | "options",
  list: readonly Named[],
  ranks: Map<string, number>,
): EditResult {
  const before = valueAt(characterOf(graph), [field]);
  const kept = Object.entries(isRecord(before) ? before : {}).filter(
    ([name]) => !ranks.has(findNamed(list, name)?.id ?? name),
  );
  const chosen = [...ranks].filter(([, rank]) => rank > 0).map(([id, rank]) => [findNamed(list, id)?.name ?? id, rank]);
  return setInCharacter(graph, [field], Object.fromEntries([...kept, ...chosen]));
}

export const presetsOf = (packName: string) => listAt(loadedPack(packName), ["presets"]);

/** A built-in scenario gives way to the boss. In the boss scenario, only the player's place changes. */
function scenarioFor({ scenario }: Graph, distance: number): Graph["scenario"] {
  if (!isRecord(scenario)) return bossScenario(distance);
  return scenario.base === "boss" && scenario.units === undefined
    ? { ...scenario, ...bossScenario(distance) }
    : scenario;
}

/** Gives the graph a class pack, which must have been loaded, with the character of one of its presets. */
export function setClass(graph: Graph, packName: string, presetIndex = 0): EditResult {
  const preset = presetsOf(packName)[presetIndex] ?? refuse(`The pack "${packName}" has no character to start from.`);
  const scenario = scenarioFor(graph, presetSchema.parse(preset).distance);
  return { graph: { ...graph, pack: { base: packName, character: preset.character }, scenario } };
}
