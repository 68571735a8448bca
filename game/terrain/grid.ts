import type { Point } from "../frame.ts";

export function isOpenCell(character: string): boolean {
  return character === "." || character === "G" || character === "S";
}

/** The stretches of wall in a row, as the first column and the one after the last. */
export function wallsInRow(row: string): [from: number, to: number][] {
  return Array.from(row.matchAll(/[^.GS]+/g), ({ 0: run, index }) => [index, index + run.length]);
}

/** Walls of endless height, as rows of characters. */
export class Grid {
  readonly width: number;

  constructor(
    readonly rows: readonly string[],
    readonly cell: number,
    /** Whether all beyond it is wall. */
    private readonly enclosed: boolean,
  ) {
    this.width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  }

  isWall({ x, y }: { x: number; y: number }): boolean {
    const character = this.rows[Math.floor(y / this.cell)]?.[Math.floor(x / this.cell)];
    if (character !== undefined) return !isOpenCell(character);
    return (
      this.enclosed &&
      this.width > 0 &&
      (x < 0 || y < 0 || x >= this.width * this.cell || y >= this.rows.length * this.cell)
    );
  }

  /** Whether the straight line between two points meets no wall. */
  isClear(from: Point, to: Point): boolean {
    if (this.width === 0) return true;
    if (this.enclosed && (this.isWall(from) || this.isWall(to))) return false;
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
        if (!isOpenCell(this.rows[row]?.[column] ?? ".")) return false;
      }
    }
    return true;
  }
}
