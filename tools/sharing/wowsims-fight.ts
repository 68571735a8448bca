import { timeLeftAt } from "../../adapters/mock/health-by-time.ts";
import type { Prepared } from "../../adapters/mock/prepare.ts";
import { angleBetween, centreDistance, headingTo, pointOf } from "../../game/geometry.ts";
import { findNamed } from "../../runtime/named.ts";
import { isRecord } from "../../runtime/names.ts";
import type { Fight } from "../formats/wowsims/write-request.ts";
import { classPackOf } from "./class-packs.ts";

const RIGHT_ANGLE = 90;

/** A graph's character and scenario in wowsims' terms. Undefined unless it has a class pack, and both can be read. */
export function fightOf({ graph, mockSetup }: Prepared): Fight | undefined {
  const pack = classPackOf(graph.pack);
  if (pack === undefined || mockSetup === null) return undefined;
  const { rulebook, scenario } = mockSetup;
  const { player, units, duration, vary } = scenario;
  const enemies = units.filter(({ side }) => side === "enemy");
  const [from, to] = [pointOf(player.position), pointOf(enemies[0]?.position ?? player.position)];
  const unsupported = {
    "the graph's changes to its pack":
      isRecord(graph.pack) && Object.keys(graph.pack).some((key) => key !== "base" && key !== "character"),
    "the units that are not enemies": enemies.length < units.length,
    "that enemies fight, come late or can die": enemies.some(
      (unit) => !unit.passive || unit.appearsAt > 0 || !unit.lastsTheFight,
    ),
    "what the player starts with":
      Object.keys({ ...player.powers, ...player.stats }).length + player.auras.length + player.talents.length > 0,
    "the latency": scenario.latency > 0,
    "the terrain": scenario.terrain !== undefined,
    "the scenario's director and inputs": scenario.director !== undefined || scenario.inputs.length > 0,
  };
  return {
    pack,
    character: { ...rulebook.character, race: rulebook.chosen.race[0]?.name },
    duration,
    vary,
    distance: centreDistance(from, to),
    isInFront: angleBetween(enemies[0]?.heading ?? 0, headingTo(to, from)) < RIGHT_ANGLE,
    targets: enemies.map((unit) => {
      const type = findNamed(rulebook.units, unit.type ?? unit.name);
      return {
        level: unit.level ?? type?.level ?? rulebook.player.level,
        stats: { ...type?.baseStats, ...unit.stats },
        tags: [...unit.tags, ...(type?.tags ?? [])],
        timeLeftAt: (hp) => timeLeftAt(hp, unit.healthByTime),
      };
    }),
    unsupported: Object.entries(unsupported).flatMap(([words, applies]) => (applies ? [words] : [])),
  };
}
