/** A fight that can be opened again. */
export interface Example {
  seed: number;
  value: number;
}

export interface Bar {
  from: number;
  to: number;
  count: number;
}

const MOST_BINS = 4096;
const BARS = 24;

/** The least of 1, 2 or 5 times a power of ten that is `least` or more. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return ([1, 2, 5].find((factor) => factor * power >= least) ?? 10) * power;
}

/**
 * How a measure is spread over fights, in constant memory. Fights that are close together share a bin, for which the
 * first of them stands. The bins are too fine to matter until there are thousands, and are then made wider.
 */
export class Spread {
  private width = 2 ** -20;
  private bins = new Map<number, Example & { count: number }>();
  private count = 0;
  private ends: [least: Example, most: Example] | null = null;

  add(example: Example): void {
    const [least, most] = this.ends ?? [example, example];
    this.ends = [example.value < least.value ? example : least, example.value > most.value ? example : most];
    this.count++;
    this.put({ ...example, count: 1 });
    while (this.bins.size > MOST_BINS) {
      const narrow = this.bins;
      this.bins = new Map();
      this.width *= 2;
      for (const bin of narrow.values()) this.put(bin);
    }
  }

  /** There must have been a fight. */
  examples(): { least: Example; median: Example; most: Example } {
    const [least, most] = this.ends as [Example, Example];
    let passed = 0;
    for (const { seed, value, count } of [...this.bins.values()].sort((a, b) => a.value - b.value)) {
      passed += count;
      if (passed >= this.count / 2) return { least, median: { seed, value }, most };
    }
    return { least, median: most, most };
  }

  histogram(): Bar[] {
    const [{ value: least }, { value: most }] = this.ends as [Example, Example];
    const isWhole = [...this.bins.values()].every(({ value }) => Number.isInteger(value));
    const step = most === least ? 1 : Math.max(roundStep((most - least) / BARS), isWhole ? 1 : 0);
    const first = Math.floor(least / step);
    const edge = (index: number) => Number(((first + index) * step).toPrecision(12));
    const bars = Array.from({ length: Math.floor(most / step) - first + 1 }, (_, index) => ({
      from: edge(index),
      to: edge(index + 1),
      count: 0,
    }));
    for (const { value, count } of this.bins.values()) (bars[Math.floor(value / step) - first] as Bar).count += count;
    return bars;
  }

  private put(bin: Example & { count: number }): void {
    const key = Math.floor(bin.value / this.width);
    const there = this.bins.get(key);
    if (there) there.count += bin.count;
    else this.bins.set(key, bin);
  }
}
