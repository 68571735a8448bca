import { mapError } from "../../game/compile/routes.ts";
import { KNOWN_MAPS, type Route, type RouteLeg, type ZoneMap } from "../../game/graph/routes.ts";
import { locateProblems, readJson } from "../../runtime/input/json.ts";
import { describeJson } from "../../runtime/input/shape.ts";
import { catalogKey } from "../../runtime/named.ts";
import { isRecord, nameKey } from "../../runtime/names.ts";
import { errorAt, InputError, type Path, type Problem, refuse } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";

/** A route as a path file of WowClassicGrindBot has it. A bare list of points names no zone. */
export interface RouteFile {
  route: Route;
  /** What was in the file and is not in the route. */
  notes: string[];
}

/** What a file leaves open, as the user has answered it. */
export interface PlacementOptions {
  zone?: string;
  /** The points are the world's own coordinates. */
  world?: boolean;
  /** By zone. */
  maps?: ReadonlyMap<string, ZoneMap>;
}

const MAX_PROBLEMS = 20;
const MAX_COORDINATE = 1e7;

const normalizeKey = (key: string) => nameKey(key).replace(/[\s-]/g, "");

export const isCrossingFile = (value: unknown) =>
  isRecord(value) && Object.keys(value).some((key) => /^(origin|destination)zone$/.test(normalizeKey(key)));

class RouteReader {
  readonly problems: Problem[] = [];
  readonly ignored = new Set<string>();

  private fault(path: Path, message: string): undefined {
    this.problems.push(errorAt(path, message));
    return undefined;
  }

  /** The values of some keys, written in any letter case, with their places. */
  private fields(holder: unknown, path: Path, wanted: readonly string[], example: string) {
    if (!isRecord(holder)) return this.fault(path, `Expected ${example}, but found ${describeJson(holder)}.`);
    const found = new Map<string, { value: unknown; path: Path }>();
    for (const [key, value] of Object.entries(holder)) {
      const name = wanted.find((one) => normalizeKey(one) === normalizeKey(key));
      if (name === undefined) this.ignored.add(key);
      else if (found.has(name)) this.fault([...path, key], `"${name}" is given twice.`);
      else if (value !== null) found.set(name, { value, path: [...path, key] });
    }
    return found;
  }

  private point(written: unknown, path: Path): number[] {
    const fields = this.fields(written, path, ["X", "Y", "Z"], 'a point such as {"X": 47.3, "Y": 39.8}');
    const [x = 0, y = 0, z = 0] = ["X", "Y", "Z"].map((axis) => {
      const { value, path: place = path } = fields?.get(axis) ?? {};
      if (value === undefined) return axis === "Z" || !fields ? 0 : this.fault(path, `"${axis}" is missing.`);
      // A number in quotes can mean only one thing.
      const number = typeof value === "string" && /^\s*-?\d+(\.\d+)?\s*$/.test(value) ? Number(value) : value;
      if (typeof number === "number" && Math.abs(number) <= MAX_COORDINATE) return number;
      return this.fault(place, `Expected a number up to ${MAX_COORDINATE}, but found ${describeJson(value)}.`);
    });
    return z === 0 ? [x, y] : [x, y, z];
  }

  points(list: unknown, path: Path): number[][] {
    if (!Array.isArray(list))
      return this.fault(path, `Expected a list of points, but found ${describeJson(list)}.`) ?? [];
    return list.map((written, index) => this.point(written, [...path, index]));
  }

  crossing(top: unknown): RouteLeg[] {
    const sides = ["Origin Zone", "Destination Zone"];
    const given = this.fields(top, [], sides, "a crossing");
    return sides.flatMap((side, index) => {
      const { value, path } = given?.get(side) ?? this.fault([], `"${side}" is missing.`) ?? {};
      const fields = path && this.fields(value, path, ["Zone", "Paths"], 'an object with "Zone" and "Paths"');
      if (!fields) return [];
      const [zone, paths] = [fields.get("Zone"), fields.get("Paths")];
      if (typeof zone?.value !== "string" || zone.value.trim() === "")
        this.fault(zone?.path ?? path, '"Zone" must be the name of a zone.');
      const points = paths ? this.points(paths.value, paths.path) : [];
      if (index === 0 && points.length === 0) this.fault(path, '"Paths" needs at least one point here.');
      return [{ zone: String(zone?.value).trim(), points }];
    });
  }
}

/** Throws an `InputError` with the line of each mistake. */
export function readRouteFile(text: string): RouteFile {
  const top = readJson(text);
  const reader = new RouteReader();
  const route = Array.isArray(top)
    ? { legs: [{ points: reader.points(top, []) }] }
    : { crossing: true, legs: reader.crossing(top) };
  if (reader.problems.length > 0) throw new InputError(locateProblems(reader.problems.slice(0, MAX_PROBLEMS), text));
  if (route.legs[0]?.points.length === 0) refuse("This route has no points.");
  const ignored = [...reader.ignored]
    .slice(0, MAX_PROBLEMS)
    .map((key) => `The key "${key}" means nothing here, and is left out.`);
  return { route, notes: ignored };
}

/** The zones whose maps must be given before the route can be placed. */
export function unknownZones({ legs }: Route, zone?: string): string[] {
  const named = legs.flatMap((leg) => (leg.points.length > 0 ? (leg.zone ?? zone ?? []) : []));
  return [...new Set(named)].filter((name) => mapError({ zone: name }) !== undefined);
}

/** Returns each leg its zone and map. It never guesses one: zones overlap, so the points cannot tell. */
export function placeRoute(
  { route, notes }: RouteFile,
  { zone, world, maps = new Map() }: PlacementOptions,
): RouteFile {
  const more: string[] = [];
  const legs = route.legs.map(({ points, zone: named = zone }): RouteLeg => {
    const isIt = (other: string) => catalogKey(other) === catalogKey(named ?? "");
    const name = Object.keys(KNOWN_MAPS).find(isIt) ?? named;
    if (world || points.length === 0) return { ...(name && { zone: name }), points };
    const map = [...maps].find(([other]) => isIt(other))?.[1];
    const leg = { zone: name, percent: true, ...(map && { map }), points };
    const fault = mapError(leg);
    if (fault) refuse(fault);
    const outside = points.filter((point) => point.slice(0, 2).some((share) => share < 0 || share > 100)).length;
    if (outside > 0)
      more.push(`Off the map of ${name}, with a percentage below 0 or over 100: ${counted(outside, "point")}.`);
    return leg;
  });
  return { route: { ...route, legs }, notes: [...notes, ...more] };
}
