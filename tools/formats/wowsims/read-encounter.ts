import { limits } from "../../../runtime/limits.ts";
import { omitEmpty } from "../converting/import-context.ts";
import { flag, integer, listOf, message, numberIn, numbers, oneOf } from "./schemas.ts";
import type { Source } from "./source.ts";
import { addStats, roundFloat, STATS } from "./stats.ts";

const DAY = 86_400;
const BOSS = { name: "Boss", level: 63, x: 25, health: 1_000_000 };
/** The health, in percent, at which each of wowsims' execute phases starts. */
export const EXECUTE_PHASES = [35, 25, 20] as const;
const TARGET_STATS = STATS.filter((name) => name === "armor" || name.endsWith("Resistance"));
/** Two units on one spot would face neither toward nor away from each other. */
const MIN_DISTANCE = 0.01;

const target = message({ level: integer(1000), mobType: oneOf("MobType"), stats: numbers });
const share = numberIn(0, 1);
const encounterSchema = message({
  duration: numberIn(0, DAY),
  durationVariation: numberIn(0, DAY),
  executeProportion20: share,
  executeProportion25: share,
  executeProportion35: share,
  useHealth: flag,
  targets: listOf(target),
});
const placeSchema = message({ distanceFromTarget: numberIn(0, 10_000), inFrontOfTarget: flag });

/** The scenario for a file's encounter. The player stands at the boss's back or front, and all targets on one spot. */
export function readEncounter(source: Source): Record<string, unknown> {
  const { layout } = source;
  const at = layout.encounter ?? [];
  const encounter = source.read(encounterSchema, at);
  const { distanceFromTarget, inFrontOfTarget } = source.read(placeSchema, layout.player);
  const { duration, durationVariation, targets } = encounter;
  if (encounter.useHealth) source.leaveOut([...at, "useHealth"], "A fight that ends with the boss's health");
  if (duration === 0)
    source.report([...at, "duration"], "approximate", "The encounter has no length, so it gets the boss's usual one.");
  if (duration > 0 && durationVariation >= duration)
    source.refuse(
      [...at, "durationVariation"],
      `The length is ${duration} s, so it cannot vary by ${durationVariation} s.`,
    );
  if (targets.length > limits.units)
    source.refuse([...at, "targets"], `There are more targets than the limit of ${limits.units}.`);

  const points = EXECUTE_PHASES.map((hp) => ({ hp, timeLeft: roundFloat(100 * encounter[`executeProportion${hp}`]) }));
  const units = (targets.length > 0 ? targets : [target.parse({})]).map(({ level, mobType, stats }, index) => {
    const amounts = addStats(new Map([["armor", 0]]), STATS, stats);
    return omitEmpty({
      name: index === 0 ? BOSS.name : `${BOSS.name} ${index + 1}`,
      type: index === 0 ? undefined : BOSS.name,
      position: [BOSS.x, 0],
      heading: inFrontOfTarget ? 180 : undefined,
      level: level || BOSS.level,
      health: BOSS.health,
      stats: Object.fromEntries([...amounts].filter(([name]) => TARGET_STATS.includes(name))),
      tags: mobType === "MobTypeUnknown" ? [] : [mobType.slice("MobType".length).toLowerCase()],
      lastsTheFight: true,
      healthByTime: points.every(({ hp, timeLeft }) => hp === timeLeft) ? [] : points,
      passive: true,
      combat: true,
    });
  });
  const position = [roundFloat(BOSS.x - Math.max(MIN_DISTANCE, distanceFromTarget)), 0];
  return omitEmpty({
    base: "boss",
    duration: duration || undefined,
    vary: durationVariation || undefined,
    player: { position, heading: 0, target: BOSS.name },
    units,
  });
}
