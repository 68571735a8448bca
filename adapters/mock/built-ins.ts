import type { Graph } from "../../runtime/graph/graph.ts";
import starter from "../../samples/packs/starter.pack.json" with { type: "json" };
import trainingDummy from "../../samples/scenarios/training-dummy.json" with { type: "json" };
import wolfPack from "../../samples/scenarios/wolf-pack.json" with { type: "json" };

type BuiltIn = { name: string; description: string } & Record<string, unknown>;

export const DEFAULT_PACK = "starter";
export const DEFAULT_SCENARIO = "training-dummy";

export const builtInPacks: Record<string, BuiltIn> = { starter };

export const builtInScenarios: Record<string, BuiltIn> = {
  "training-dummy": trainingDummy,
  "wolf-pack": wolfPack,
};

/** A graph whose scenario has these keys in place of its own. A built-in one becomes the base. */
export function withScenarioKeys(graph: Graph, keys: Record<string, unknown>): Graph {
  const { scenario = DEFAULT_SCENARIO } = graph;
  return { ...graph, scenario: { ...(typeof scenario === "string" ? { base: scenario } : scenario), ...keys } };
}
