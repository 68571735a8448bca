import type { Point, Unit } from "./frame.ts";
import { centreDistance } from "./geometry.ts";

const CELL = 10;

/** Far cells may share a key, which only adds units for the caller to turn down. */
const keyOf = (column: number, row: number) => ((column & 0x7fff) << 15) | (row & 0x7fff);

/** Up to this many, sorting by insertion is quicker than calling a comparison. */
const SHORT = 32;

function ascending(numbers: number[]): number[] {
  if (numbers.length > SHORT) return numbers.sort((a, b) => a - b);
  for (let next = 1; next < numbers.length; next++) {
    const value = numbers[next] as number;
    let place = next;
    for (; place > 0 && (numbers[place - 1] as number) > value; place--) numbers[place] = numbers[place - 1] as number;
    numbers[place] = value;
  }
  return numbers;
}

/** Units sorted by place, so that a question about one spot costs the same however many stand elsewhere. */
export class SpatialIndex<Member extends Unit = Unit> {
  /** Looking at this many is quicker than sorting them into cells. */
  static readonly FEW = 24;
  /** The places of the members, in ascending order. */
  private cells: Map<number, number[]> | null = null;
  private longestReach = 0;

  /** It is right until one of them moves. */
  constructor(private readonly members: readonly Member[]) {}

  /** Everyone whose reach comes within `yards` of a point, and perhaps others, in their first order. */
  near({ x, y }: Point, yards: number): readonly Member[] {
    const { members } = this;
    if (members.length <= SpatialIndex.FEW) return members;
    const cells = this.cells ?? this.sort();
    const radius = yards + this.longestReach;
    if (!((2 * radius) / CELL + 2 < Math.sqrt(members.length) + 2)) return members;
    const found: number[] = [];
    for (let column = Math.floor((x - radius) / CELL); column * CELL <= x + radius; column++) {
      for (let row = Math.floor((y - radius) / CELL); row * CELL <= y + radius; row++) {
        const cell = cells.get(keyOf(column, row));
        if (cell === undefined) continue;
        for (const index of cell) {
          const { position } = members[index] as Member;
          if (Math.abs(position.x - x) <= radius && Math.abs(position.y - y) <= radius) found.push(index);
        }
      }
    }
    return ascending(found).map((index) => members[index] as Member);
  }

  /** Some of the members, among whom is the one whose reach comes nearest to a point. */
  nearestAmong(point: Point): readonly Member[] {
    for (let yards = CELL; ; yards *= 2) {
      const near = this.near(point, yards);
      if (near === this.members || near.some(({ position }) => centreDistance(position, point) <= yards)) return near;
    }
  }

  private sort(): Map<number, number[]> {
    const cells = new Map<number, number[]>();
    this.members.forEach(({ position, reach }, index) => {
      const key = keyOf(Math.floor(position.x / CELL), Math.floor(position.y / CELL));
      const cell = cells.get(key);
      if (cell) cell.push(index);
      else cells.set(key, [index]);
      this.longestReach = Math.max(this.longestReach, reach);
    });
    this.cells = cells;
    return cells;
  }
}
