import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { withoutWrapping } from "../../runtime/input/decode.ts";
import { readJson } from "../../runtime/input/json.ts";
import { refuse } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import { routeDemo, STAND_IN_BORDER, terrainDemo } from "./demo-graphs.ts";
import { isGridMap, isPairList, readGridMap } from "./grid-map.ts";
import { isCrossingFile, type RouteFile, readRouteFile } from "./route-file.ts";

/** What another tool's file holds. */
export type Foreign = ({ kind: "route" } & RouteFile) | { kind: "terrain"; terrain: TerrainPlan };

export const UNKNOWN_FORMAT =
  "This is nothing that Bough can import: a SimulationCraft list, a wowsims rotation or export, BehaviorTree.CPP XML, a route, a crossing, a Moving AI map or a share link.";

/** Tells the format from the content. Null for text of any other kind, such as a graph. */
export function readForeign(text: string): Foreign | null {
  const bare = withoutWrapping(text);
  if (isGridMap(bare)) return { kind: "terrain", terrain: readGridMap(text) };
  if (isPairList(bare))
    refuse("This lists starts and goals for a map, and holds no terrain. Open the .map file that it names.");
  if (/^\s*[^\s{[/]/.test(bare)) return null;
  const value = readJson(text);
  return Array.isArray(value) || isCrossingFile(value) ? { kind: "route", ...readRouteFile(text) } : null;
}

/** What to call the content of a file. */
export function stemOf(file: string): string {
  const stem = file
    .replace(/^.*[\\/]/, "")
    .replace(/(\.(apl|wowsims|request))?\.\w+$/, "")
    .trim();
  return stem === "" || stem in Object.prototype ? "imported" : stem;
}

/** A graph that tries out what was read, and a report of it. A route must have been placed. */
export function toGraph(foreign: Foreign, name: string): { graph: Graph; report: string[] } {
  if (foreign.kind === "terrain") {
    const { grid } = foreign.terrain;
    const report = [`Read a map of ${grid[0]?.length} by ${grid.length} cells. The graph walks across it.`];
    return { graph: terrainDemo(name, foreign.terrain), report };
  }
  const { route, notes } = foreign;
  const legs = route.legs.map(({ points, zone }) => `${counted(points.length, "point")}${zone ? ` in ${zone}` : ""}`);
  const border = `The file does not say where the border is. The scenario has a stand-in, ${STAND_IN_BORDER} yards after the first path.`;
  const read = `Read a ${route.crossing ? "crossing" : "route"}: ${legs.join(", then ")}.`;
  return { graph: routeDemo(name, route), report: [read, ...(route.crossing ? [border] : []), ...notes] };
}
