import type { Point } from "./frame.ts";

export interface TerrainGrid {
  grid: string[];
  cell: number;
  /** Boxes between two corners. */
  walls?: { from: [x: number, y: number]; to: [x: number, y: number] }[];
}

export function isOpenCell(character: string): boolean {
  return character === "." || character === "G" || character === "S";
}

type Box = Record<"x" | "y", [least: number, most: number]>;

function boxOf({ from, to }: NonNullable<TerrainGrid["walls"]>[number]): Box {
  const span = (a: number, b: number): [number, number] => [Math.min(a, b), Math.max(a, b)];
  return { x: span(from[0], to[0]), y: span(from[1], to[1]) };
}

function meets(box: Box, from: Point, to: Point): boolean {
  let enters = 0;
  let leaves = 1;
  for (const axis of ["x", "y"] as const) {
    const [least, most] = box[axis];
    const way = to[axis] - from[axis];
    if (way === 0 && (from[axis] < least || from[axis] > most)) return false;
    if (way === 0) continue;
    enters = Math.max(enters, ((way > 0 ? least : most) - from[axis]) / way);
    leaves = Math.min(leaves, ((way > 0 ? most : least) - from[axis]) / way);
  }
  return enters <= leaves;
}

/** Flat ground with walls, as boxes or on a grid. Beyond the grid it is open. */
export class Terrain {
  private readonly rows: string[];
  private readonly cell: number;
  private readonly width: number;
  private readonly boxes: Box[];

  constructor(terrain: TerrainGrid | undefined) {
    this.rows = terrain?.grid ?? [];
    this.cell = terrain?.cell ?? 1;
    this.boxes = terrain?.walls?.map(boxOf) ?? [];
    this.width = this.rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  }

  isWall(x: number, y: number): boolean {
    const point = { x, y, z: 0 };
    return (
      this.boxes.some((box) => meets(box, point, point)) ||
      this.blocks(Math.floor(x / this.cell), Math.floor(y / this.cell))
    );
  }

  private blocks(column: number, row: number): boolean {
    return !isOpenCell(this.rows[row]?.[column] ?? ".");
  }

  /** Whether the straight line between two points meets no wall. */
  isClear(from: Point, to: Point): boolean {
    for (const box of this.boxes) if (meets(box, from, to)) return false;
    if (this.width === 0) return true;
    // From the lesser end, so that both directions round alike and sight is mutual.
    const [a, b] = from.y < to.y || (from.y === to.y && from.x <= to.x) ? [from, to] : [to, from];
    const top = a.y / this.cell;
    const bottom = b.y / this.cell;
    const xAt = (y: number, level: Point) =>
      (bottom === top ? level.x : a.x + ((b.x - a.x) * (y - top)) / (bottom - top)) / this.cell;
    const lastRow = Math.min(Math.floor(bottom), this.rows.length - 1);
    for (let row = Math.max(Math.floor(top), 0); row <= lastRow; row++) {
      const enters = xAt(Math.max(row, top), a);
      const leaves = xAt(Math.min(row + 1, bottom), b);
      const lastColumn = Math.min(Math.floor(Math.max(enters, leaves)), this.width - 1);
      for (let column = Math.max(Math.floor(Math.min(enters, leaves)), 0); column <= lastColumn; column++) {
        if (this.blocks(column, row)) return false;
      }
    }
    return true;
  }
}
