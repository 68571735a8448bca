import type { Circle } from "../../../game/geometry.ts";
import { wallsInRow } from "../../../game/terrain/grid.ts";
import { isMapped, type Solid, solidOf, type Wall } from "../../../game/terrain/solid.ts";
import type { TerrainPlan } from "../../../game/terrain/terrain.ts";

/** The side of a tile, in pixels. A pixel is one cell of the field that a mesh is traced from. */
export const TILE = 128;
/** A pixel is this many yards, or a quarter of a grid's cell, unless the world is more than this many tiles wide. */
const FINEST = 0.25;
const MAX_TILES_ACROSS = 18;
/** Yards of open ground around all that there is, for paths to go round by. */
const MARGIN = 2;

export type Box = Pick<Solid, "x" | "y">;

/** What the mesh knows of a terrain. */
export const mappedOnly = (plan: TerrainPlan): TerrainPlan => ({ ...plan, walls: plan.walls?.filter(isMapped) ?? [] });

export const withWalls = (plan: TerrainPlan, walls: readonly Wall[]): TerrainPlan => ({
  ...plan,
  walls: [...(plan.walls ?? []), ...walls],
});

export const boxAround = ({ x, y, radius }: Circle): Box => ({
  x: [x - radius, x + radius],
  y: [y - radius, y + radius],
});

export const overlap = (a: Box, b: Box) => a.x[0] <= b.x[1] && b.x[0] <= a.x[1] && a.y[0] <= b.y[1] && b.y[0] <= a.y[1];

function union(boxes: readonly Box[]): Box {
  const span = (axis: keyof Box) =>
    boxes.reduce<Box["x"]>(
      ([least, most], box) => [Math.min(least, box[axis][0]), Math.max(most, box[axis][1])],
      [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY],
    );
  return { x: span("x"), y: span("y") };
}

function gridBox({ grid, cell }: TerrainPlan): Box[] {
  const width = grid.reduce((widest, row) => Math.max(widest, row.length), 0);
  return width === 0 ? [] : [{ x: [0, width * cell], y: [0, grid.length * cell] }];
}

/** Every solid that touches a box, the grid's walls among them. */
export function solidsIn(plan: TerrainPlan, box: Box): Solid[] {
  const { grid, cell, enclosed, walls = [] } = plan;
  const wall = (from: [number, number], to: [number, number]) => solidOf({ from, to });
  const [firstRow, firstColumn] = [box.y[0], box.x[0]].map((yards) => Math.max(0, Math.floor(yards / cell))) as [
    number,
    number,
  ];
  const [rowEnd, columnEnd] = [box.y[1], box.x[1]].map((yards) => Math.max(0, Math.ceil(yards / cell)));
  const cells = grid
    .slice(firstRow, rowEnd)
    .flatMap((row, index) =>
      wallsInRow(row.slice(firstColumn, columnEnd)).map(([from, to]) =>
        wall(
          [(firstColumn + from) * cell, (firstRow + index) * cell],
          [(firstColumn + to) * cell, (firstRow + index + 1) * cell],
        ),
      ),
    );
  const beyond = (enclosed ? gridBox(plan) : []).flatMap(({ x: [, right], y: [, top] }) => {
    const far = 2 * Math.max(right, top, ...[...box.x, ...box.y].map(Math.abs));
    return [
      wall([-far, -far], [0, far]),
      wall([right, -far], [far, far]),
      wall([0, -far], [right, 0]),
      wall([0, top], [right, far]),
    ];
  });
  return [...cells, ...[...walls.map(solidOf), ...beyond].filter((solid) => overlap(solid, box))];
}

/** How the world is cut into tiles. Pixels count from the first tile's corner, to stay exact in 32-bit numbers. */
export interface Layout {
  /** Yards to a pixel. */
  pixel: number;
  /** The first tile, counted from the world's origin, and how many there are. */
  column: number;
  row: number;
  columns: number;
  rows: number;
}

/** Null when there is nothing to go round. */
export function layOut(plan: TerrainPlan, zones: readonly Circle[]): Layout | null {
  const grid = gridBox(plan);
  const boxes =
    plan.enclosed && grid.length > 0 ? grid : [...grid, ...(plan.walls ?? []).map(solidOf), ...zones.map(boxAround)];
  if (boxes.length === 0) return null;
  const { x, y } = union(boxes);
  let pixel = grid.length > 0 ? plan.cell / Math.max(4, Math.ceil(plan.cell / FINEST)) : FINEST;
  const tilesOf = ([least, most]: Box["x"]) => {
    const margin = plan.enclosed && grid.length > 0 ? 0 : Math.max(MARGIN, 4 * pixel);
    const first = Math.floor((least - margin) / pixel / TILE);
    return [first, Math.ceil((most + margin) / pixel / TILE) - first] as const;
  };
  while (tilesOf(x)[1] * tilesOf(y)[1] > MAX_TILES_ACROSS * MAX_TILES_ACROSS) pixel *= 2;
  const [[column, columns], [row, rows]] = [tilesOf(x), tilesOf(y)];
  return { pixel, column, row, columns, rows };
}
