import type { MappedZone, ZoneMap } from "../../game/graph/zone-maps.ts";
import { readJson } from "../../runtime/input/json.ts";
import { refuse } from "../../runtime/problem.ts";
import { LenientReader } from "./lenient-reader.ts";

// WowClassicGrindBot keeps the edges of each expansion's maps in a file named WorldMapArea.json.

const EDGES = ["LocLeft", "LocRight", "LocTop", "LocBottom"];
const KEYS = ["AreaName", ...EDGES, "UIMapId"];
const EXAMPLE = 'a zone with "AreaName", "LocLeft", "LocRight", "LocTop" and "LocBottom"';

/** A quick look, to tell it from other files that are dropped. */
export const isZoneTable = (text: string) => /"loc[ _-]?(left|top)"\s*:/i.test(text) && !/"trees"\s*:/.test(text);

export const isSameMap = (a: ZoneMap, b: ZoneMap) =>
  a.left === b.left && a.right === b.right && a.top === b.top && a.bottom === b.bottom;

/**
 * A zone's id is its name. A zone with several maps, such as a dungeon with floors, is listed once for each, as
 * "Dalaran #125". Throws an `InputError` with the line of each mistake.
 */
export function readZoneTable(text: string): MappedZone[] {
  const rows = readJson(text);
  if (!Array.isArray(rows) || (rows.length > 0 && !isZoneTable(text)))
    refuse(`This is not a WorldMapArea.json, which is a list in [ ] of which each entry is ${EXAMPLE}.`);
  const reader = new LenientReader();
  const byName = new Map<string, Map<string, MappedZone>>();
  for (const [index, row] of rows.entries()) {
    const fields = reader.fields(row, [index], KEYS, EXAMPLE);
    if (fields === undefined) continue;
    const [left = 0, right = 0, top = 0, bottom = 0] = EDGES.map((edge) => reader.coordinate(fields, edge, [index]));
    // The game lists places that have no map with edges of 0.
    if (left === right || top === bottom) continue;
    const { value, path = [index] } = fields.get("AreaName") ?? {};
    const name = typeof value === "string" ? value.trim() : "";
    if (name === "") reader.fault(path, '"AreaName" must be the name of a zone.');
    const id = `${name} #${fields.get("UIMapId")?.value ?? index + 1}`;
    const maps = byName.get(name) ?? new Map<string, MappedZone>();
    const edges = [left, right, top, bottom].join();
    if (!maps.has(edges)) maps.set(edges, { id, name, map: { left, right, top, bottom } });
    byName.set(name, maps);
  }
  reader.refuseIfFaulty(text);
  if (byName.size === 0) refuse("This table has no zone with a map.");
  return [...byName.values()].flatMap((maps) =>
    Array.from(maps.values(), (zone) => (maps.size > 1 ? zone : { ...zone, id: zone.name })),
  );
}
