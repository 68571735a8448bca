import { didYouMean } from "../../runtime/names.ts";
import { errorAt, type Problem } from "../../runtime/problem.ts";
import type { Point } from "../frame.ts";
import { mapOf, type Route, type RouteLeg, toWorld } from "../graph/routes.ts";
import { builtInZones } from "../graph/zone-maps.ts";

/** A route in the world's coordinates. */
export interface ResolvedRoute {
  name: string;
  points: readonly Point[];
  /** `after` is how many of the points come before the border. */
  crossing: { from: string; to: string; after: number } | null;
}

export function mapError(leg: Pick<RouteLeg, "zone" | "map">): string | undefined {
  const map = mapOf(leg);
  if (leg.zone === undefined) return 'Percentages need a "zone" to be percentages of.';
  if (map && (map.left === map.right || map.top === map.bottom)) return "The map has no width or no height.";
  if (map) return undefined;
  const hint = didYouMean(
    leg.zone,
    builtInZones().map(({ name }) => name),
  );
  return `The map of "${leg.zone}" is not known.${hint || ' Give the leg a "map" with its left, right, top and bottom.'}`;
}

export function resolveRoutes(routes: Record<string, Route>, problems: Problem[]): Map<string, ResolvedRoute> {
  const resolved = Object.entries(routes).map(([name, { legs, crossing }]): [string, ResolvedRoute] => {
    legs.forEach((leg, index) => {
      const error = leg.percent && mapError(leg);
      if (error) problems.push(errorAt(["routes", name, "legs", index], error));
    });
    const [origin, destination] = legs;
    const border = origin?.zone &&
      destination?.zone &&
      legs.length === 2 && { from: origin.zone, to: destination.zone, after: origin.points.length };
    if (crossing && !border)
      problems.push(errorAt(["routes", name, "crossing"], 'A crossing has two legs, each with its "zone".'));
    const points = legs.flatMap((leg) => leg.points.map((written) => toWorld(leg, written)));
    return [name, { name, points, crossing: (crossing && border) || null }];
  });
  return new Map(resolved);
}
