import type { ResolvedRoute } from "../../game/compile/routes.ts";
import { isDoor } from "../../game/terrain/solid.ts";
import { Terrain } from "../../game/terrain/terrain.ts";
import { showValue } from "../../runtime/expression/value.ts";
import { catalogKey } from "../../runtime/named.ts";
import { didYouMean } from "../../runtime/names.ts";
import { type Problem, warningAt } from "../../runtime/problem.ts";
import type { Scenario } from "./scenario.ts";

/** Where a graph's routes do not fit its scenario. They may still fit a live game, so these are warnings. */
export function routeWarnings(
  routes: ReadonlyMap<string, ResolvedRoute>,
  { terrain: plan, zones }: Scenario,
): Problem[] {
  if (routes.size === 0) return [];
  const terrain = new Terrain(plan && { ...plan, walls: plan.walls.filter((wall) => !isDoor(wall)) });
  const names = zones.map(({ name }) => name);
  return [...routes.values()].flatMap(({ name, points, crossing }) => {
    const walled = points.findIndex((point) => terrain.standAt(point) === null);
    const lacking =
      crossing &&
      [crossing.from, crossing.to].find((zone) => !names.some((one) => catalogKey(one) === catalogKey(zone)));
    const messages = [
      walled >= 0 && `Point ${walled + 1} of this route, ${showValue(points[walled] ?? null)}, is inside a wall.`,
      lacking &&
        `The scenario has no zone "${lacking}", so this crossing fails in the mock.${didYouMean(lacking, names)}`,
    ];
    return messages.flatMap((message) => (message ? warningAt(["routes", name], message) : []));
  });
}
