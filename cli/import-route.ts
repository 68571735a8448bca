import { resolve } from "node:path";
import type { MappedZone, ZoneMap } from "../game/graph/zone-maps.ts";
import { didYouMean } from "../runtime/names.ts";
import { refuse } from "../runtime/problem.ts";
import type { Foreign } from "../tools/formats/foreign.ts";
import { placeRoute, unknownZones } from "../tools/formats/route-file.ts";
import { knownZones, suggestZone, zonesNamed } from "../tools/formats/zone-names.ts";
import { readZoneTable } from "../tools/formats/zone-table.ts";
import { readText, withFile } from "./files.ts";

export interface RouteOptions {
  zone?: string;
  world?: boolean;
  bounds?: [zone: string, map: ZoneMap][];
  zoneTable?: string;
}

function askForZone(file: string, zones: readonly MappedZone[], hasTable: boolean): string {
  const suggested = suggestZone(resolve(file), zones);
  const problem = "This route names no zone, and its points are percentages of one.";
  if (suggested) return `${problem} Its path suggests ${suggested}. If that is right, add --zone "${suggested}".`;
  const beyond = hasTable ? "" : " For a zone that Classic lacks, also add --zone-table WorldMapArea.json.";
  return `${problem} Give it with --zone, such as --zone "Elwynn Forest".${beyond}`;
}

function askForMap(name: string, zones: readonly MappedZone[], isOfCrossing: boolean): string {
  const several = zonesNamed(name, zones);
  if (several.length > 1) {
    const flags = several.map(({ id, map: { left, right, top, bottom } }) =>
      isOfCrossing ? `--bounds "${name}=${[left, right, top, bottom]}"` : `--zone "${id}"`,
    );
    return `"${name}" has ${several.length} maps. Choose one with ${flags.join(" or ")}.`;
  }
  const meant = suggestZone(name, zones);
  const hint = meant
    ? ` Did you mean "${meant}"?`
    : didYouMean(
        name,
        zones.map((zone) => zone.name),
      );
  return `The map of "${name}" is not known.${hint} Give it with --bounds "${name}=LEFT,RIGHT,TOP,BOTTOM", or with --zone-table and a WorldMapArea.json that has it.`;
}

/** Refuses a route that the options leave unplaced, and says which option to add. */
export async function withRoutePlaced(foreign: Foreign, file: string, options: RouteOptions): Promise<Foreign> {
  if (foreign.kind !== "route") return foreign;
  const { world, bounds, zoneTable } = options;
  const { crossing = false } = foreign.route;
  const table =
    zoneTable === undefined ? [] : await withFile(zoneTable, async () => readZoneTable(await readText(zoneTable)));
  const placement = { zone: options.zone?.trim(), world, maps: new Map(bounds), table };
  if (crossing && options.zone !== undefined) refuse("A crossing names its own zones. Leave --zone out.");
  if (!crossing && !placement.zone && !world) refuse(askForZone(file, knownZones(table), table.length > 0));
  const [unknown] = unknownZones(foreign.route, placement);
  if (unknown !== undefined) refuse(askForMap(unknown, knownZones(table), crossing));
  return { kind: "route", ...placeRoute(foreign, placement) };
}
