import * as recast from "recast-navigation";
import type { Circle } from "../../../game/geometry.ts";
import { type Solid, topAt } from "../../../game/terrain/solid.ts";
import { STEP_HEIGHT, type TerrainPlan, UNIT_HEIGHT } from "../../../game/terrain/terrain.ts";
import { type Box, type Layout, solidsIn, TILE } from "./layout.ts";

/** Pixels that a tile looks beyond its edges, so that it agrees with its neighbours. */
const BORDER = 4;
/** The height of a layer of the field, in yards. */
const LAYER = 0.1;
const HIGHEST = 810;
/** Keeps an edge that lies on the line between two pixels from claiming both. */
const EPSILON = 1e-3;
/** How far an outline may stray from its pixels. Under 1, so that it never reaches a wall. */
const MAX_EDGE_ERROR = 0.7;
const CORNERS = 6;
/** Recast tells 63 areas apart. One is the ground's. */
const AREAS = 61;

/** What a tile's field covers, in yards. */
export function boxOfTile({ pixel, column, row }: Layout, across: number, up: number): Box {
  const span = (tile: number) =>
    [(tile * TILE - BORDER - 1) * pixel, ((tile + 1) * TILE + BORDER + 1) * pixel] as const;
  return { x: span(column + across), y: span(row + up) };
}

/** Recast has y up. */
export function toField({ pixel, column, row }: Layout, x: number, y: number, z: number): [number, number, number] {
  return [x / pixel - column * TILE, z / pixel, y / pixel - row * TILE];
}

const clipped = (solid: Solid, { x, y }: Box): Box => ({
  x: [Math.max(solid.x[0], x[0]), Math.min(solid.x[1], x[1])],
  y: [Math.max(solid.y[0], y[0]), Math.min(solid.y[1], y[1])],
});

/** The boxes in which a solid leaves no place to stand, each up to a height. They are a pixel wider than it is. */
function cutsOf(solid: Solid, box: Box, pixel: number): (Box & { below: number })[] {
  const whole = clipped(solid, box);
  const widened = ([least, most]: Box["x"]) => [least - pixel * (1 - EPSILON), most + pixel * (1 - EPSILON)] as const;
  const wide = { x: widened(whole.x), y: widened(whole.y) };
  if (solid.ramp === undefined) return [{ ...wide, below: Math.min(solid.z[1], HIGHEST) - STEP_HEIGHT }];
  const axis = solid.ramp.endsWith("x") ? "x" : "y";
  const [first, end] = [Math.floor(wide[axis][0] / pixel), Math.ceil(wide[axis][1] / pixel)];
  // In strips, and only a very low edge is left to step on to from the side, since a path may cut across a strip.
  return Array.from({ length: end - first }, (_, index) => {
    const ends = [(first + index + EPSILON) * pixel, (first + index + 1 - EPSILON) * pixel] as const;
    const top = Math.min(solid.z[1], ...ends.map((at) => topAt(solid, { x: at, y: at })));
    return { ...wide, [axis]: ends, below: top - LAYER };
  });
}

export function assertBuilt(worked: boolean): void {
  if (!worked) throw new Error("The navigation mesh could not be built. The terrain may have too much fine detail.");
}

/** Frees what is in WebAssembly's memory, however the work ends. */
export function withCleanup<T>(work: (keep: <Thing>(thing: Thing, free: (thing: Thing) => void) => Thing) => T): T {
  const frees: (() => void)[] = [];
  try {
    return work((thing, free) => {
      frees.push(() => free(thing));
      return thing;
    });
  } finally {
    for (const free of frees.reverse()) free();
  }
}

export const destroy = (thing: { destroy(): void }) => thing.destroy();

/** The ground and the tops of solids, as two triangles each. */
function surfacesOf(layout: Layout, box: Box, solids: readonly Solid[]) {
  const ground: Solid = { ...box, z: [0, 0], ramp: undefined, during: [0, 0] };
  const tops = [ground, ...solids.filter(({ z }) => Number.isFinite(z[1]))];
  const vertices = tops.flatMap((solid) => {
    const { x, y } = clipped(solid, box);
    // Inset slightly, or the pixel beyond an edge would count as ground too.
    const inset = EPSILON * layout.pixel;
    const corners = [
      [x[0] + inset, y[0] + inset],
      [x[0] + inset, y[1] - inset],
      [x[1] - inset, y[1] - inset],
      [x[1] - inset, y[0] + inset],
    ] as const;
    return corners.flatMap(([across, up]) => toField(layout, across, up, topAt(solid, { x: across, y: up })));
  });
  return { vertices, triangles: tops.flatMap((_, index) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * index + corner)) };
}

/**
 * Builds one tile of the mesh, or null if nothing in it can be walked on. Only surfaces go to Recast as
 * triangles. Solids and zones are cut out of the field afterwards, a pixel wider than they are, which
 * keeps paths off their corners and leaves no islands inside them.
 */
export function buildTile(
  plan: TerrainPlan,
  zones: readonly Circle[],
  layout: Layout,
  across: number,
  up: number,
): Uint8Array | null {
  const { pixel } = layout;
  const box = boxOfTile(layout, across, up);
  const solids = solidsIn(plan, box);
  const { vertices, triangles } = surfacesOf(layout, box, solids);
  const layer = LAYER / pixel;
  const tall = Math.round(UNIT_HEIGHT / LAYER);
  // On a coarse field a ramp rises more than a step from one pixel to the next.
  const climb = Math.round(Math.max(STEP_HEIGHT, solids.some(({ ramp }) => ramp) ? pixel : 0) / LAYER);
  const side = TILE + 2 * BORDER;
  const [left, low] = [across * TILE - BORDER, up * TILE - BORDER];

  return withCleanup((keep) => {
    const context = keep(new recast.RecastBuildContext(false), destroy);
    const [points, corners, areas] = [new recast.FloatArray(), new recast.IntArray(), new recast.UnsignedCharArray()];
    for (const array of [points, corners, areas]) keep(array, destroy);
    points.copy(vertices);
    corners.copy(triangles);
    // Each surface is an area of its own, so that no polygon bends over a bridge and seems to touch the road below.
    areas.copy(
      Array.from({ length: triangles.length / 3 }, (_, index) => (index < 2 ? 1 : 2 + ((index >> 1) % AREAS))),
    );

    const spans = keep(recast.allocHeightfield(), recast.freeHeightfield);
    assertBuilt(
      recast.createHeightfield(
        context,
        spans,
        side,
        side,
        [left, 0, low],
        [left + side, HIGHEST / pixel, low + side],
        1,
        layer,
      ),
    );
    assertBuilt(
      recast.rasterizeTriangles(context, points, vertices.length / 3, corners, areas, triangles.length / 3, spans, 0),
    );
    const field = keep(recast.allocCompactHeightfield(), recast.freeCompactHeightfield);
    assertBuilt(recast.buildCompactHeightfield(context, tall, climb, spans, field));
    if (triangles.length > 6) assertBuilt(recast.erodeWalkableArea(context, 1, field));

    for (const solid of solids) {
      const above = Math.max(0, solid.z[0] - UNIT_HEIGHT + 2 * LAYER);
      for (const { x, y, below } of cutsOf(solid, box, pixel).filter((cut) => cut.below > above)) {
        const [from, to] = [toField(layout, x[0], y[0], above), toField(layout, x[1], y[1], below)];
        recast.markBoxArea(context, from, to, recast.Recast.RC_NULL_AREA, field);
      }
    }
    for (const { x, y, z, radius } of zones) {
      const foot = toField(layout, x, y, Math.max(0, z - UNIT_HEIGHT));
      recast.markCylinderArea(
        context,
        foot,
        radius / pixel + 1,
        (z - Math.max(0, z - UNIT_HEIGHT) + UNIT_HEIGHT) / pixel,
        recast.Recast.RC_NULL_AREA,
        field,
      );
    }

    assertBuilt(
      recast.buildDistanceField(context, field) && recast.buildRegions(context, field, BORDER, 0, TILE * TILE),
    );
    const outlines = keep(recast.allocContourSet(), recast.freeContourSet);
    assertBuilt(
      recast.buildContours(
        context,
        field,
        MAX_EDGE_ERROR,
        TILE / 4,
        outlines,
        recast.Recast.RC_CONTOUR_TESS_WALL_EDGES,
      ),
    );
    const mesh = keep(recast.allocPolyMesh(), recast.freePolyMesh);
    assertBuilt(recast.buildPolyMesh(context, outlines, CORNERS, mesh));
    if (mesh.npolys() === 0) return null;
    for (let polygon = 0; polygon < mesh.npolys(); polygon++) mesh.setFlags(polygon, 1);

    const params = keep(new recast.NavMeshCreateParams(), destroy);
    params.setPolyMeshCreateParams(mesh);
    params.setWalkableClimb(climb * layer);
    params.setCellSize(1);
    params.setCellHeight(layer);
    params.setBuildBvTree(false);
    params.setTileX(across);
    params.setTileY(up);
    const made = recast.createNavMeshData(params);
    assertBuilt(made.success);
    return keep(made.navMeshData, destroy).toTypedArray();
  });
}
