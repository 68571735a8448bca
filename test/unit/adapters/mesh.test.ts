import * as recast from "recast-navigation";
import { afterEach, expect, test, vi } from "vitest";
import { layOut } from "../../../adapters/mock/paths/layout.ts";
import { Mesh } from "../../../adapters/mock/paths/mesh.ts";
import { buildTile } from "../../../adapters/mock/paths/tile.ts";

await recast.init();
afterEach(() => vi.restoreAllMocks());

/** A maze, and a room with no door. */
const ROWS = [
  ...Array(15)
    .fill([".#...#.".repeat(6), "...#...".repeat(6)])
    .flat(),
  "###",
  "#.#",
  "###",
];
const PLAN = { grid: ROWS, cell: 2 };
const LAYOUT = layOut(PLAN, []);
const [START, GOAL, SHUT_IN] = [
  [1, 1],
  [83, 59],
  [3, 63],
].map(([x, y]) => ({ x, y, z: 0 }));

const tiles = [];
const tileAt = (across, up) => (tiles[up * LAYOUT.columns + across] ??= buildTile(PLAN, [], LAYOUT, across, up));

test("a goal that is shut in has no path, which is no error", () => {
  const mesh = new Mesh(LAYOUT, tileAt);
  expect(mesh.corners(START, GOAL).at(-1)).toMatchObject({ x: 83, y: 59 });
  expect(mesh.corners(START, SHUT_IN)).toBeNull();
});

test("a search that runs out of nodes is an error", () => {
  const { prototype } = recast.Raw.Module.NavMeshQuery;
  const { init } = prototype;
  vi.spyOn(prototype, "init").mockImplementation(function (mesh) {
    return init.call(this, mesh, 8);
  });
  expect(() => new Mesh(LAYOUT, tileAt).corners(START, GOAL)).toThrow("status 0x40000060");
});

test.each(["init", "findNearestPoly", "findPath", "findStraightPath"])("a failure of %s is an error", (call) => {
  const { DT_FAILURE, DT_OUT_OF_MEMORY } = recast.Detour;
  vi.spyOn(recast.Raw.Module.NavMeshQuery.prototype, call).mockReturnValue(DT_FAILURE | DT_OUT_OF_MEMORY);
  expect(() => new Mesh(LAYOUT, tileAt).corners(START, GOAL)).toThrow("status 0x80000004");
});

test("a tile that Detour refuses is an error", () => {
  expect(() => new Mesh(LAYOUT, () => new Uint8Array(200))).toThrow("status 0x80000001");
});

test("a mesh leaves nothing in WebAssembly's memory, even if it could not be made", () => {
  const { Module } = recast.Raw;
  const kinds = ["NavMesh", "NavMeshQuery", "dtNavMeshParams", "dtQueryFilter", "UnsignedCharArray", "FloatArray"];
  const wrappers = () => kinds.map((kind) => Object.keys(Module.getCache(Module[kind])).length);
  /** A block this large comes from past all that is in use. */
  const endOfHeap = () => {
    const address = Module._malloc(4_000_000);
    Module._free(address);
    return address;
  };
  const use = (times) => {
    for (let count = 0; count < times; count++) {
      const mesh = new Mesh(LAYOUT, tileAt);
      for (const goal of [GOAL, SHUT_IN]) mesh.corners(START, goal);
      mesh.destroy();
      expect(() => new Mesh(LAYOUT, (across, up) => (up === 0 ? tileAt(across, up) : new Uint8Array(200)))).toThrow();
    }
  };
  use(20);
  const before = [wrappers(), endOfHeap()];
  use(200);
  expect([wrappers(), endOfHeap()]).toEqual(before);
});

test("a load that failed is tried again", async () => {
  const start = vi.fn().mockRejectedValueOnce(new Error("offline"));
  vi.doMock("../../../adapters/mock/paths/mesh.ts", () => ({ start }));
  const { loadMesher, mesher } = await import("../../../adapters/mock/paths/mesher.ts");
  await expect(loadMesher()).rejects.toThrow("offline");
  await loadMesher();
  await loadMesher();
  expect(mesher().start).toHaveBeenCalledTimes(2);
});
