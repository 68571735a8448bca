import type { Graph } from "../../runtime/graph/graph.ts";
import { findNamed, type Named } from "../../runtime/named.ts";

/** The world's y at a map's left and right edges, and its x at the top and bottom. */
export type ZoneMap = Record<"left" | "right" | "top" | "bottom", number>;
export type Edges = readonly [left: number, right: number, top: number, bottom: number];

export interface MappedZone extends Named {
  map: ZoneMap;
}

function zonesOf(table: Readonly<Record<string, Edges>>): MappedZone[] {
  return Object.entries(table).map(([name, [left, right, top, bottom]]) => {
    return { id: name, name, map: { left, right, top, bottom } };
  });
}

/** The samples use these, so they are always at hand. The others are fetched when a graph first needs one. */
const SAMPLE_ZONES = zonesOf({
  "Elwynn Forest": [1535.4166, -1935.4166, -7939.583, -10254.166],
  Westfall: [3016.6665, -483.3333, -9400, -11733.333],
});

let zones = SAMPLE_ZONES;

/** The zones whose maps need not be given. They are all here once `loadZoneMaps` has finished. */
export const builtInZones = (): readonly MappedZone[] => zones;

export async function loadZoneMaps(): Promise<void> {
  const { CLASSIC_ZONES } = await import("./classic-zones.ts");
  if (zones === SAMPLE_ZONES) zones = [...SAMPLE_ZONES, ...zonesOf(CLASSIC_ZONES)];
}

/** Whether `loadZoneMaps` must finish before the graph is compiled. */
export function awaitsZoneMaps({ routes = {} }: Pick<Graph, "routes">): boolean {
  const legs = zones === SAMPLE_ZONES ? Object.values(routes).flatMap((route) => route.legs) : [];
  return legs.some(({ percent, map, zone }) => percent && !map && zone && !findNamed(zones, zone));
}
