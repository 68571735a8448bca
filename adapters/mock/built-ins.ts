import type { Graph } from "../../runtime/graph/graph.ts";
import { didYouMean } from "../../runtime/names.ts";
import boss from "../../samples/scenarios/boss.json" with { type: "json" };
import trainingDummy from "../../samples/scenarios/training-dummy.json" with { type: "json" };
import wolfPack from "../../samples/scenarios/wolf-pack.json" with { type: "json" };

type BuiltIn = { name: string; description: string } & Record<string, unknown>;

export const DEFAULT_SCENARIO = "training-dummy";

export const builtInScenarios: Record<string, BuiltIn> = {
  "training-dummy": trainingDummy,
  boss,
  "wolf-pack": wolfPack,
};

export function unknownBuiltIn(kind: "pack" | "scenario", name: string, names: string[]): string {
  return `There is no built-in ${kind} "${name}".${didYouMean(name, names) || ` There is: ${names.join(", ")}.`}`;
}

/** The boss scenario, with the player this many yards behind the boss's centre. */
export function bossScenario(distance: number): Record<string, unknown> {
  const [x = 0] = boss.units[0]?.position ?? [];
  return { base: "boss", player: { ...boss.player, position: [x - distance, 0] } };
}

/** A graph whose scenario has these keys in place of its own. A built-in one becomes the base. */
export function withScenarioKeys(graph: Graph, keys: Record<string, unknown>): Graph {
  const { scenario = DEFAULT_SCENARIO } = graph;
  return { ...graph, scenario: { ...(typeof scenario === "string" ? { base: scenario } : scenario), ...keys } };
}
