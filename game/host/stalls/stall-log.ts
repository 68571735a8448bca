import type { Stall } from "./stall.ts";

/** A run keeps its first stalls up to these numbers, so that a crowd cannot push out the player's. */
export const MOST_STALLS = { ofPlayer: 1000, ofOthers: 100 };

/** The stalls of all the agents of a run. An entry is replaced as it grows, and never changed. */
export class StallLog {
  private readonly entries: Stall[] = [];
  private readonly changed = new Set<number>();
  private readonly counts = { ofPlayer: 0, ofOthers: 0 };

  constructor(private readonly onStall?: (stall: Stall) => void) {}

  /** In the order of their starts. */
  all(): Stall[] {
    return this.entries.toSorted((a, b) => a.from - b.from);
  }

  at(index: number): Stall | undefined {
    return this.entries[index];
  }

  /** Gives its index, or -1 if there is no room. */
  add(stall: Stall): number {
    const whose = stall.unit === undefined ? "ofPlayer" : "ofOthers";
    if (this.counts[whose] === MOST_STALLS[whose]) return -1;
    this.counts[whose]++;
    this.changed.add(this.entries.length);
    this.entries.push(stall);
    this.onStall?.(stall);
    return this.entries.length - 1;
  }

  update(index: number, changes: Partial<Omit<Stall, "from">>): void {
    const stall = this.entries[index];
    if (stall === undefined) return;
    this.entries[index] = { ...stall, ...changes };
    this.changed.add(index);
  }

  /** Those that are new or have grown since the last call. */
  takeChanges(): Stall[] {
    const stalls = Array.from(this.changed, (index) => this.entries[index] as Stall);
    this.changed.clear();
    return stalls;
  }
}
