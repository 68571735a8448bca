import { mapError } from "../../game/compile/routes.ts";
import type { Route, RouteLeg } from "../../game/graph/routes.ts";
import { builtInZones, type MappedZone, type ZoneMap } from "../../game/graph/zone-maps.ts";
import { readJson } from "../../runtime/input/json.ts";
import { describeJson } from "../../runtime/input/shape.ts";
import { findNamed } from "../../runtime/named.ts";
import { isRecord } from "../../runtime/names.ts";
import { type Path, refuse } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import { LenientReader, MAX_PROBLEMS, normalizeKey } from "./lenient-reader.ts";
import { knownZones, zoneKey, zonesNamed } from "./zone-names.ts";
import { isSameMap } from "./zone-table.ts";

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
  /** By zone. They come before those of the table. */
  maps?: ReadonlyMap<string, ZoneMap>;
  /** The user's WorldMapArea.json. It comes before the built-in maps. */
  table?: readonly MappedZone[];
}

export const isCrossingFile = (value: unknown) =>
  isRecord(value) && Object.keys(value).some((key) => /^(origin|destination)zone$/.test(normalizeKey(key)));

class RouteReader extends LenientReader {
  private point(written: unknown, path: Path): number[] {
    const fields = this.fields(written, path, ["X", "Y", "Z"], 'a point such as {"X": 47.3, "Y": 39.8}');
    const [x = 0, y = 0, z = 0] = ["X", "Y", "Z"].map((axis) =>
      fields && (axis !== "Z" || fields.has(axis)) ? this.coordinate(fields, axis, path) : 0,
    );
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
  reader.refuseIfFaulty(text);
  if (route.legs[0]?.points.length === 0) refuse("This route has no points.");
  const ignored = [...reader.ignored]
    .slice(0, MAX_PROBLEMS)
    .map((key) => `The key "${key}" means nothing here, and is left out.`);
  return { route, notes: ignored };
}

/** A zone's name as its table spells it, with its map if exactly one is known. */
function findZone(written: string, { maps = new Map(), table = [] }: PlacementOptions) {
  const matches = zonesNamed(written, knownZones(table));
  const listed = matches.length === 1 ? matches[0] : undefined;
  const given = [...maps].find(([other]) => zoneKey(other) === zoneKey(written))?.[1];
  return {
    name: matches[0]?.name ?? written,
    map: given ?? listed?.map,
    isOfTable: !given && table.some((zone) => zone === listed),
  };
}

/** The zones whose maps must be given before the route can be placed. */
export function unknownZones({ legs }: Route, options: PlacementOptions): string[] {
  const named = legs.flatMap((leg) =>
    leg.points.length > 0 && !options.world ? (leg.zone ?? options.zone ?? []) : [],
  );
  return [...new Set(named)].filter((name) => findZone(name, options).map === undefined);
}

/**
 * Gives each leg its zone, and its map unless that is built in. It never guesses a zone: they overlap, so the points
 * cannot tell. `loadZoneMaps` must have finished.
 */
export function placeRoute({ route, notes }: RouteFile, options: PlacementOptions): RouteFile {
  const more: string[] = [];
  const legs = route.legs.map(({ points, zone: written = options.zone }): RouteLeg => {
    const { name, map, isOfTable } = written ? findZone(written, options) : {};
    if (options.world || points.length === 0) return { ...(name && { zone: name }), points };
    const builtIn = findNamed(builtInZones(), name ?? "")?.map;
    const isBuiltIn = map && builtIn && isSameMap(map, builtIn);
    if (builtIn && !map) refuse(`"${name}" has several maps. Say which.`);
    const leg = { zone: name, percent: true, ...(map && !isBuiltIn && { map }), points };
    const fault = mapError(leg);
    if (fault) refuse(fault);
    if (isOfTable && builtIn && !isBuiltIn)
      more.push(`The map of ${name} is that of your WorldMapArea.json, which differs from Classic's.`);
    const outside = points.filter((point) => point.slice(0, 2).some((share) => share < 0 || share > 100)).length;
    if (outside > 0)
      more.push(`Off the map of ${name}, with a percentage below 0 or over 100: ${counted(outside, "point")}.`);
    return leg;
  });
  return { route: { ...route, legs }, notes: [...notes, ...more] };
}
