import * as recast from "recast-navigation";
import type { Point } from "../../../game/frame.ts";
import { type Circle, centreDistance } from "../../../game/geometry.ts";
import { solidOf, type Wall } from "../../../game/terrain/solid.ts";
import type { TerrainPlan } from "../../../game/terrain/terrain.ts";
import { boxAround, type Layout, layOut, overlap, TILE, withWalls } from "./layout.ts";
import { assertBuilt, boxOfTile, buildTile, destroy, toField, withCleanup } from "./tile.ts";

// This module brings in Recast's WebAssembly, so it is loaded only through mesher.ts.

export const start = () => recast.init();

/** The most that Detour can hold in one search. */
const MAX_NODES = 65_535;
/** A point this many yards off the mesh is taken to its edge. */
const SNAP = 1;
const TERRAINS_KEPT = 4;
const MESHES_KEPT = 4;
const TILES_KEPT = 1500;

/** Detour calls a search that ran out of room a success, so `errors` names the details that are failures too. */
function check(status: number, errors = 0): void {
  if (recast.statusSucceed(status) && !recast.statusDetail(status, errors)) return;
  throw new Error(
    `The navigation mesh failed with Detour's status 0x${(status >>> 0).toString(16)}. The terrain may have too much fine detail.`,
  );
}

/** In Detour's terms. Its reference is 0 if no polygon was found. */
interface MeshSpot {
  nearestRef: number;
  nearestPoint: Point;
  isNear: boolean;
}

/** A navigation mesh with some zones cut out of it. */
export class Mesh {
  private readonly mesh = new recast.NavMesh();
  /** Made from a raw one, since the library's constructor would drop the status of `init`. */
  private readonly query = new recast.NavMeshQuery(new recast.Raw.Module.NavMeshQuery());
  /** What is in WebAssembly's memory, and is not freed with the mesh or the query. The mesh reads its tiles in place. */
  private readonly owned: unknown[] = [this.query.raw, this.query.defaultFilter.raw];
  private polygons = 0;

  constructor(
    private readonly layout: Layout,
    tileAt: (across: number, up: number) => Uint8Array | null,
  ) {
    const maxTiles = layout.columns * layout.rows;
    // A polygon's reference has 22 bits for its tile and its place in that.
    const tileBits = 32 - Math.clz32(maxTiles - 1);
    const maxPolys = 1 << Math.min(16, 22 - tileBits);
    const origin = { x: 0, y: 0, z: 0 };
    const params = recast.NavMeshParams.create({ orig: origin, tileWidth: TILE, tileHeight: TILE, maxTiles, maxPolys });
    this.owned.push(params.raw);
    try {
      assertBuilt(this.mesh.initTiled(params));
      for (let index = 0; index < maxTiles; index++) {
        const bytes = tileAt(index % layout.columns, Math.floor(index / layout.columns));
        if (bytes !== null) this.addTile(bytes);
      }
      check(this.query.raw.init(this.mesh.raw, Math.min(MAX_NODES, 64 + 4 * this.polygons)));
    } catch (thrown) {
      this.destroy();
      throw thrown;
    }
  }

  private addTile(bytes: Uint8Array): void {
    const data = new recast.UnsignedCharArray();
    this.owned.push(data.raw);
    data.copy(bytes);
    const { status, tileRef } = this.mesh.addTile(data, 0, 0);
    check(status);
    this.polygons += this.mesh.getTileByRef(tileRef)?.header()?.polyCount() ?? 0;
  }

  private toWorld(x: number, y: number, z: number): Point {
    const { pixel, column, row } = this.layout;
    return { x: (x + column * TILE) * pixel, y: (z + row * TILE) * pixel, z: y * pixel };
  }

  /** The nearest spot of the mesh. Beyond its rim the ground is open, so a point there comes in to the rim. */
  private locate(point: Point, yards = SNAP): MeshSpot {
    const { pixel, columns, rows } = this.layout;
    const [x, y, z] = toField(this.layout, point.x, point.y, point.z);
    const within = (value: number, tiles: number) => Math.min(tiles * TILE - 1, Math.max(1, value));
    const reach = Math.max(yards / pixel, 2);
    const centre = { x: within(x, columns), y, z: within(z, rows) };
    const found = this.query.findNearestPoly(centre, { halfExtents: { x: reach, y: 1e6, z: reach } });
    check(found.status);
    // Detour goes by the polygons' bounding boxes, so what it finds can be much further off.
    const isNear = centreDistance({ ...found.nearestPoint, y }, centre) <= reach + 2;
    return { ...found, isNear };
  }

  /** Null if the mesh is not close by. */
  nearest(point: Point): Point | null {
    const { nearestRef, nearestPoint, isNear } = this.locate(point);
    return nearestRef !== 0 && isNear ? this.toWorld(nearestPoint.x, nearestPoint.y, nearestPoint.z) : null;
  }

  /** The corners of a path between the spots of the mesh nearest to two points. Null if there is none. */
  corners(from: Point, to: Point): Point[] | null {
    const last = this.locate(to);
    return last.isNear ? this.search(this.locate(from), last, { partial: false }) : null;
  }

  /** The same, but where there is no path, it ends as near to the second point as it can. */
  cornersToward(from: Point, to: Point): Point[] | null {
    const { pixel, columns, rows } = this.layout;
    const width = Math.max(columns, rows) * TILE * pixel;
    let last = this.locate(to);
    for (let yards = SNAP; !last.isNear && yards < width; ) {
      yards *= 4;
      last = this.locate(to, yards);
    }
    return this.search(this.locate(from), last, { partial: true });
  }

  private search(first: MeshSpot, last: MeshSpot, { partial }: { partial: boolean }): Point[] | null {
    if (first.nearestRef === 0 || last.nearestRef === 0) return null;
    const { DT_OUT_OF_NODES, DT_BUFFER_TOO_SMALL, DT_PARTIAL_RESULT } = recast.Detour;
    const [start, end] = [first.nearestPoint, last.nearestPoint];
    return withCleanup((keep) => {
      const { polys, status } = this.query.findPath(first.nearestRef, last.nearestRef, start, end, {
        maxPathPolys: this.polygons,
      });
      keep(polys, destroy);
      const isFound = polys.size > 0 && (partial || polys.get(polys.size - 1) === last.nearestRef);
      // Only a search that had room to try everything shows that there is no way.
      check(status, isFound ? 0 : DT_OUT_OF_NODES | DT_BUFFER_TOO_SMALL);
      if (!isFound) return null;
      const straight = this.query.findStraightPath(start, end, polys, { maxStraightPathPoints: polys.size + 2 });
      for (const array of [straight.straightPath, straight.straightPathFlags, straight.straightPathRefs])
        keep(array, destroy);
      check(straight.status, DT_BUFFER_TOO_SMALL | DT_PARTIAL_RESULT);
      const numbers = straight.straightPath.toTypedArray();
      return Array.from({ length: straight.straightPathCount }, (_, index) =>
        this.toWorld(numbers[3 * index] ?? 0, numbers[3 * index + 1] ?? 0, numbers[3 * index + 2] ?? 0),
      );
    });
  }

  /** Its polygons, to be drawn. */
  outlines(): Point[][] {
    return Array.from({ length: this.mesh.getMaxTiles() }, (_, index) => this.mesh.getTile(index)).flatMap((tile) =>
      Array.from({ length: tile.header()?.polyCount() ?? 0 }, (_, index) => {
        const polygon = tile.polys(index);
        return Array.from({ length: polygon.vertCount() }, (_, corner) => {
          const at = 3 * polygon.verts(corner);
          return this.toWorld(tile.verts(at), tile.verts(at + 1), tile.verts(at + 2));
        });
      }),
    );
  }

  destroy(): void {
    this.query.destroy();
    this.mesh.destroy();
    for (const raw of this.owned) recast.Raw.destroy(raw);
  }
}

/** The value for a key, which is then the last to be dropped. */
function lruGet<T>(kept: Map<string, T>, most: number, key: string, make: () => T, drop?: (value: T) => void): T {
  const value = kept.has(key) ? (kept.get(key) as T) : make();
  kept.delete(key);
  kept.set(key, value);
  for (const [oldest, dropped] of kept) {
    if (kept.size <= most) break;
    kept.delete(oldest);
    drop?.(dropped);
  }
  return value;
}

/**
 * The meshes of one terrain. Each tile is built once, and again only where a zone or an added wall touches it. A mesh is
 * always put together anew from whole tiles, so a path never depends on what was asked before.
 */
class NavMeshCache {
  /** How many tiles have been built. */
  built = 0;
  /** They can be handed from one thread to another. */
  readonly tiles = new Map<string, Uint8Array | null>();
  private readonly meshes = new Map<string, Mesh | null>();

  constructor(private readonly plan: TerrainPlan) {}

  /** With these zones and walls besides the terrain's. Null when there is nothing to go round. It is valid until the next call. */
  meshWith(zones: readonly Circle[], walls: readonly Wall[] = []): Mesh | null {
    const make = () => this.assemble(zones, walls);
    return lruGet(this.meshes, MESHES_KEPT, JSON.stringify([zones, walls]), make, (mesh) => mesh?.destroy());
  }

  private assemble(zones: readonly Circle[], walls: readonly Wall[]): Mesh | null {
    const plan = withWalls(this.plan, walls);
    const layout = layOut(plan, zones);
    if (layout === null) return null;
    return new Mesh(layout, (across, up) => {
      const box = boxOfTile(layout, across, up);
      const touching = zones.filter((zone) => overlap(boxAround(zone), box));
      const added = walls.filter((wall) => overlap(solidOf(wall), box));
      const key = JSON.stringify([layout.pixel, layout.column, layout.row, across, up, touching, added]);
      return lruGet(this.tiles, TILES_KEPT, key, () => {
        this.built++;
        return buildTile(plan, touching, layout, across, up);
      });
    });
  }

  destroy(): void {
    for (const mesh of this.meshes.values()) mesh?.destroy();
    this.meshes.clear();
  }
}

const caches = new Map<string, NavMeshCache>();
const keys = new WeakMap<TerrainPlan, string>();

/** Equal terrains share one, whichever graph or run they come from. */
export function navMeshCacheOf(plan: TerrainPlan): NavMeshCache {
  const key = keys.get(plan) ?? JSON.stringify(plan);
  keys.set(plan, key);
  return lruGet(caches, TERRAINS_KEPT, key, () => new NavMeshCache(plan), destroy);
}
