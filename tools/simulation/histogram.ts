/** A fight that can be opened again. */
export interface SampleFight {
  seed: number;
  value: number;
}

export interface Bar {
  from: number;
  to: number;
  count: number;
}

const MAX_BINS = 4096;
const BARS = 24;

/** The least of 1, 2 or 5 times a power of ten that is `least` or more. */
export function roundStep(min: number): number {
  const power = 10 ** Math.floor(Math.log10(min));
  return ([1, 2, 5].find((factor) => factor * power >= min) ?? 10) * power;
}

/**
 * How a measure is spread over fights, in constant memory. Fights that are close together share a bin, for which the
 * first of them stands. The bins are too fine to matter until there are thousands, and are then made wider.
 */
export class Histogram {
  private width = 2 ** -20;
  private bins = new Map<number, SampleFight & { count: number }>();
  private count = 0;
  private extremes: [least: SampleFight, most: SampleFight] | null = null;

  add(example: SampleFight): void {
    const [min, max] = this.extremes ?? [example, example];
    this.extremes = [example.value < min.value ? example : min, example.value > max.value ? example : max];
    this.count++;
    this.put({ ...example, count: 1 });
    while (this.bins.size > MAX_BINS) {
      const narrow = this.bins;
      this.bins = new Map();
      this.width *= 2;
      for (const bin of narrow.values()) this.put(bin);
    }
  }

  /** There must have been a fight. */
  examples(): { min: SampleFight; median: SampleFight; max: SampleFight } {
    const [min, max] = this.extremes as [SampleFight, SampleFight];
    let cumulative = 0;
    for (const { seed, value, count } of [...this.bins.values()].sort((a, b) => a.value - b.value)) {
      cumulative += count;
      if (cumulative >= this.count / 2) return { min, median: { seed, value }, max };
    }
    return { min, median: max, max };
  }

  bars(): Bar[] {
    const [{ value: min }, { value: max }] = this.extremes as [SampleFight, SampleFight];
    const isWhole = [...this.bins.values()].every(({ value }) => Number.isInteger(value));
    const step = max === min ? 1 : Math.max(roundStep((max - min) / BARS), isWhole ? 1 : 0);
    const first = Math.floor(min / step);
    const edge = (index: number) => Number(((first + index) * step).toPrecision(12));
    const bars = Array.from({ length: Math.floor(max / step) - first + 1 }, (_, index) => ({
      from: edge(index),
      to: edge(index + 1),
      count: 0,
    }));
    for (const { value, count } of this.bins.values()) (bars[Math.floor(value / step) - first] as Bar).count += count;
    return bars;
  }

  private put(bin: SampleFight & { count: number }): void {
    const key = Math.floor(bin.value / this.width);
    const existing = this.bins.get(key);
    if (existing) existing.count += bin.count;
    else this.bins.set(key, bin);
  }
}
