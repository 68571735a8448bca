import { SIDES } from "../../../game/frame.ts";
import { pointOf } from "../../../game/geometry.ts";
import type { Terrain } from "../../../game/terrain/terrain.ts";
import { limits } from "../../../runtime/limits.ts";
import { catalogKey } from "../../../runtime/named.ts";
import { errorAt, type Problem } from "../../../runtime/problem.ts";
import { grouped } from "../../../runtime/wording.ts";
import type { Scenario } from "../scenario.ts";

function repeats(scenario: Scenario, list: "sides" | "squads" | "points", taken: readonly string[]): Problem[] {
  const seen = new Set(taken.map(catalogKey));
  return scenario[list].flatMap(({ name }, index) => {
    const isRepeat = seen.has(catalogKey(name));
    seen.add(catalogKey(name));
    return isRepeat ? [errorAt([list, index, "name"], `There is "${name}" already. Names ignore letter case.`)] : [];
  });
}

/** What the schema alone does not show of a scenario's sides, squads and points. */
export function armyErrors(scenario: Scenario, terrain: Terrain): Problem[] {
  const { sides, squads, units, zones } = scenario;
  const count = squads.reduce((sum, { men }) => sum + men, units.length);
  const ofSides = sides.flatMap(({ name, posture, postures }, index) =>
    [
      ...(name === "friend" && posture ? [["posture"]] : []),
      ...postures.flatMap(({ toward }, at) => (toward === name ? [["postures", at, "toward"]] : [])),
    ].map((path) => errorAt(["sides", index, ...path], "A side is always friendly to itself.")),
  );
  const unlistedSides = SIDES.filter((builtIn) => !sides.some(({ name }) => name === builtIn));
  const zoneNames = zones.map(({ name }) => name);
  const inWalls = squads.flatMap(({ position }, index) =>
    terrain.standAt(pointOf(position)) ? [] : errorAt(["squads", index, "position"], "This position is inside a wall."),
  );
  const tooMany = `With their men there are ${grouped(count)} units, past the limit of ${grouped(limits.units)}.`;
  return [
    ...ofSides,
    ...repeats(scenario, "sides", unlistedSides),
    ...repeats(scenario, "squads", []),
    ...repeats(scenario, "points", zoneNames),
    ...inWalls,
    ...(count > limits.units ? [errorAt(["squads"], tooMany)] : []),
  ];
}
