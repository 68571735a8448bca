import { SIDES, UNIT_DEFAULTS, UNIT_KINDS, type Unit } from "../../game/frame.ts";
import { pointOf } from "../../game/geometry.ts";
import { POSTURES, STANCE_OF } from "../../game/sides.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import type { Zone } from "../../game/terrain/zones.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { catalogKey } from "../../runtime/named.ts";
import { isRecord } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { type Fields, listAt, scenarioOf } from "../edits/pack-and-scenario.ts";
import { packOf } from "../edits/pack-base.ts";

// These read the scenario's own text, not the checked one, so that the map stays while it has a mistake.

const numberOr = (value: unknown, fallback: number) => (typeof value === "number" ? value : fallback);

export const numbersIn = (value: unknown): number[] =>
  Array.isArray(value) ? value.map((one) => numberOr(one, 0)) : [];

export interface MapObject {
  path: Path;
  unit: Unit;
}

/** The points, squads, ground effects, units and player of a scenario, as they are drawn. */
export function mapObjectsOf(graph: Graph): MapObject[] {
  const pack = packOf(graph);
  const scenario = scenarioOf(graph);
  const typeIn = (section: string, wanted: unknown) =>
    listAt(pack, [section]).find(({ id, name }) =>
      [id, name].some((one) => catalogKey(String(one)) === catalogKey(String(wanted))),
    ) ?? {};
  const sideOf = (name: unknown) => {
    const declared = listAt(scenario, ["sides"]).find((side) => side.name === name);
    const posture = POSTURES.find((one) => one === declared?.posture);
    return posture ? STANCE_OF[posture] : (SIDES.find((side) => side === name) ?? "enemy");
  };
  const mapObject = (path: Path, given: Fields, more: Partial<Unit>): MapObject => ({
    path: ["scenario", ...path],
    unit: {
      ...UNIT_DEFAULTS,
      id: path.join(" "),
      name: String(given.name ?? given.type ?? "Enemy"),
      side: sideOf(given.side),
      position: pointOf(numbersIn(given.position)),
      heading: numberOr(given.heading, 0),
      health: given.health === 0 ? 0 : 1,
      ...more,
    },
  });
  const player = isRecord(scenario.player) ? scenario.player : {};
  return [
    ...listAt(scenario, ["points"]).map((point, index) =>
      mapObject(["points", index], point, {
        kind: "zone",
        reach: numberOr(point.radius, 0),
        noGo: point.noGo === true,
        graveyard: point.graveyard === true,
      }),
    ),
    ...listAt(scenario, ["squads"]).map((squad, index) =>
      mapObject(["squads", index], squad, { kind: "squad", reach: numberOr(squad.width, numberOr(squad.men, 8)) / 2 }),
    ),
    ...listAt(scenario, ["areas"]).map((area, index) => {
      const { radius, smoke } = typeIn("areas", area.type);
      return mapObject(["areas", index], area, { kind: "trigger", reach: numberOr(radius, 5), smoke: smoke === true });
    }),
    ...listAt(scenario, ["units"]).map((unit, index) => {
      const { kind, reach } = typeIn("units", unit.type ?? unit.name);
      return mapObject(["units", index], unit, {
        kind: UNIT_KINDS.find((one) => one === kind) ?? "creature",
        reach: numberOr(reach, 1.5),
      });
    }),
    mapObject(["player"], player, { name: "Player", side: "friend", reach: 1.5 }),
  ];
}

const corner = (value: unknown): [number, number] => [numbersIn(value)[0] ?? 0, numbersIn(value)[1] ?? 0];

export function terrainOf(scenario: Fields): TerrainPlan {
  const { grid, cell, enclosed } = isRecord(scenario.terrain) ? scenario.terrain : ({} as Fields);
  const walls = listAt(scenario, ["terrain", "walls"]).map((wall) => {
    const plain = Object.entries(wall).filter(([, value]) => typeof value !== "object");
    return { ...Object.fromEntries(plain), from: corner(wall.from), to: corner(wall.to) };
  });
  return {
    grid: Array.isArray(grid) ? grid.map(String) : [],
    cell: numberOr(cell, 1),
    enclosed: enclosed === true,
    walls,
  };
}

export function zonesOf(scenario: Fields): Zone[] {
  return listAt(scenario, ["zones"]).map(({ name, corners }) => ({
    name: String(name ?? ""),
    corners: Array.isArray(corners) ? corners.map(corner) : [],
  }));
}
