import { withScenarioKeys } from "../../adapters/mock/built-ins.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { limits } from "../../runtime/limits.ts";
import { catalogKey, findNamed } from "../../runtime/named.ts";
import { refuse } from "../../runtime/problem.ts";
import { roundTime } from "../../runtime/time.ts";
import { counted, rounded } from "../../runtime/wording.ts";
import { type Fields, mockSetupOf, writtenScenario } from "./written-scenario.ts";

/** How a scenario differs from the graph's own. What is left out stays as it is. */
export interface ScenarioChange {
  /** In seconds, or relative to the graph's own length. */
  length?: number | "short" | "long";
  targets?: number;
}

export const DEFAULT_SCENARIOS: readonly ScenarioChange[] = [{ length: "short" }, { length: "long" }, { targets: 3 }];

const LENGTH_FACTORS = { short: 1 / 3, long: 2 };
const MAX_SECONDS = 86_400;

export function secondsOf({ length }: ScenarioChange, ownSeconds: number): number {
  if (typeof length !== "string") return length ?? ownSeconds;
  return Math.min(MAX_SECONDS, Number(rounded(LENGTH_FACTORS[length] * ownSeconds)));
}

/** Such as "short (60 s)", "3 targets" or "90 s, 2 targets". */
export function scenarioName(change: ScenarioChange, ownSeconds: number): string {
  const { length, targets } = change;
  const seconds = `${secondsOf(change, ownSeconds)} s`;
  const parts = [
    ...(length === undefined ? [] : [typeof length === "string" ? `${length} (${seconds})` : seconds]),
    ...(targets === undefined ? [] : [counted(targets, "target")]),
  ];
  return parts.join(", ") || `own (${seconds})`;
}

/** Why no scenario can be like this, if none can. */
export function scenarioChangeError({ length, targets = 1 }: ScenarioChange): string | undefined {
  if (typeof length === "number" && !(length > 0 && length <= MAX_SECONDS))
    return "A length must be more than 0 s, and at most a day.";
  if (!Number.isInteger(targets) || targets < 1 || targets > limits.units)
    return `The number of targets must be a whole number from 1 to ${limits.units}.`;
  return undefined;
}

/** `vary` keeps its share of the length. An expectation goes if the fight may now be over before its time. */
export function withLength(graph: Graph, duration: number): Graph {
  const { scenario } = mockSetupOf(graph);
  if (duration === scenario.duration) return graph;
  const vary = scenario.vary && roundTime((scenario.vary * duration) / scenario.duration);
  return withScenarioKeys(graph, {
    duration,
    vary,
    expect: scenario.expect.filter(({ at = 0 }) => at <= duration - vary),
  });
}

/**
 * The fight starts with this many living enemies. Missing ones are copies of the player's target, on its spot, as in
 * wowsims. Of too many, the last ones go. Enemies that appear later stay as they are.
 */
export function withTargets(graph: Graph, count: number): Graph {
  const { rulebook, scenario } = mockSetupOf(graph);
  const written = writtenScenario(graph);
  const units = (written.units ?? []) as Fields[];
  const placed = scenario.units.map((unit, index) => ({
    ...unit,
    fields: units[index],
    unitType: findNamed(rulebook.units, unit.type ?? unit.name),
  }));
  const enemies = placed.filter(
    ({ side, appearsAt, health, unitType }) =>
      side === "enemy" && appearsAt === 0 && health !== 0 && unitType?.kind !== "object",
  );
  const targetName = catalogKey(String((written.player as Fields | undefined)?.target));
  const target =
    enemies.find(({ name }) => catalogKey(name) === targetName) ??
    enemies[0] ??
    refuse("The scenario starts with no enemy that could be copied.");
  const surplus = enemies.filter((enemy) => enemy !== target).slice(count - 1);
  const taken = new Set(placed.map(({ name }) => catalogKey(name)));
  const copies: Fields[] = [];
  for (let number = 2; enemies.length + copies.length < count; number++) {
    const name = `${target.name} ${number}`;
    // A unit with no type takes it from its name, which the copy does not share.
    if (!taken.has(catalogKey(name)))
      copies.push({ ...target.fields, name, ...(target.unitType && { type: target.unitType.name }) });
  }
  const kept = placed.filter((unit) => !surplus.includes(unit)).map(({ fields }) => fields);
  return withScenarioKeys(graph, { units: [...kept, ...copies] });
}
