import { DEFAULT_PACK } from "../../adapters/mock/built-in-packs.ts";
import { withScenarioKeys } from "../../adapters/mock/built-ins.ts";
import { createWorld } from "../../adapters/mock/create-world.ts";
import type { UnitType } from "../../adapters/mock/pack/unit.ts";
import { withBases } from "../../adapters/mock/read-pack.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { roundStep } from "./histogram.ts";
import { type Fields, mockSetupOf, writtenScenario } from "./written-scenario.ts";

/** A stat of the player that can be raised and lowered. */
export interface PlayerStat {
  name: string;
  /** At the pull. */
  value: number;
  isPercent: boolean;
  /** How far it is moved to measure its weight. */
  step: number;
  /** Whether it is measured when the user names no stats. */
  isDefault: boolean;
  /** The graph with this much added, before any percent bonus, as gear would add it. */
  withBonus(amount: number): Graph;
}

/** The stats that every unit has, whatever its pack. */
const PLAIN_STATS: Record<keyof UnitType["stats"], { isPercent: boolean; max?: number }> = {
  spellPower: { isPercent: false },
  hit: { isPercent: true, max: 100 },
  crit: { isPercent: true, max: 100 },
  haste: { isPercent: true },
  armor: { isPercent: false },
  dodge: { isPercent: true, max: 100 },
  parry: { isPercent: true, max: 100 },
  block: { isPercent: true, max: 100 },
  blockValue: { isPercent: false },
};

const MIN_STEP = 10;
const STEP_SHARE = 0.04;

/**
 * A small step drowns in noise, and a large one reaches across caps. Percents and weapon skills have caps a few points
 * apart, so they move by one.
 */
function stepOf(name: string, value: number, isPercent: boolean): number {
  return isPercent || name.endsWith("Skill") ? 1 : roundStep(Math.max(MIN_STEP, STEP_SHARE * Math.abs(value)));
}

/** The scenario sets it, so that all variants share one linked pack. */
function withPackStat(graph: Graph, name: string, value: number): Graph {
  const player = writtenScenario(graph).player as Fields | undefined;
  return withScenarioKeys(graph, { player: { ...player, stats: { ...(player?.stats as Fields), [name]: value } } });
}

function withPlainStat(graph: Graph, unitName: string, name: string, value: number): Graph {
  const { pack: given = DEFAULT_PACK } = graph;
  const pack: Fields = typeof given === "string" ? { base: given } : given;
  const units = (withBases(pack).pack.units as Fields[]).map((unit) =>
    unit.name === unitName ? { ...unit, stats: { ...(unit.stats as Fields), [name]: value } } : unit,
  );
  return { ...graph, pack: { ...pack, units } };
}

/**
 * The pack's own stats, and then the plain ones. The defaults are those on the character sheet, or all of them if the
 * pack has no sheet. Throws an `InputError` if the graph cannot run.
 */
export function playerStatsOf(graph: Graph): PlayerStat[] {
  const { rulebook, scenario } = mockSetupOf(graph);
  const { type, baseStats, statValues } = createWorld(rulebook, scenario, 1).player;
  const hasSheet = rulebook.stats.some(({ group }) => group !== undefined);
  const packStats = rulebook.stats.map(({ name, help, group }, index) => ({
    name,
    value: statValues[index] ?? 0,
    isPercent: help.startsWith("In percent"),
    isDefault: !hasSheet || group !== undefined,
    withBonus: (amount: number) => withPackStat(graph, name, (baseStats[name] ?? 0) + amount),
  }));
  const plainStats = Object.entries(PLAIN_STATS)
    .filter(([name]) => !packStats.some((stat) => stat.name === name))
    .map(([name, { isPercent, max = Number.POSITIVE_INFINITY }]) => {
      const value = type.stats[name as keyof typeof PLAIN_STATS];
      const withBonus = (amount: number) => withPlainStat(graph, type.name, name, Math.min(max, value + amount));
      return { name, value, isPercent, isDefault: !hasSheet, withBonus };
    });
  return [...packStats, ...plainStats].map((stat) => ({
    ...stat,
    step: stepOf(stat.name, stat.value, stat.isPercent),
  }));
}
