export interface Estimate {
  mean: number;
  /** Of one fight. */
  sd: number;
  /** Half the width of the 95% interval of the mean. It is 0 for a single fight, which has none. */
  ci95: number;
  min: number;
  max: number;
}

/** A mean, and half the width of its 95% interval. */
export type Interval = Pick<Estimate, "mean" | "ci95">;

const Z_975 = 1.959964;
const T_TABLE = [12.7062, 4.3027, 3.1824, 2.7764];

/** The 97.5% point of Student's t. Past the table it is the Cornish-Fisher series, which is then within 0.02%. */
export function studentT(degreesOfFreedom: number): number {
  const z = Z_975;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92_160,
  ];
  return (
    T_TABLE[degreesOfFreedom - 1] ?? terms.reduce((sum, term, index) => sum + term / degreesOfFreedom ** (index + 1), z)
  );
}

/** `variance` is that of one of `count` samples. What rounding leaves of a variance of 0 counts as 0. */
export function intervalOf(mean: number, variance: number, count: number): Interval {
  const isExact = count < 2 || variance <= 1e-12 * mean ** 2;
  return { mean, ci95: isExact ? 0 : studentT(count - 1) * Math.sqrt(variance / count) };
}

/** A mean and its spread, by Welford's method, in constant memory. */
export class RunningStats {
  count = 0;
  private mean = 0;
  private squares = 0;
  private min = Number.POSITIVE_INFINITY;
  private max = Number.NEGATIVE_INFINITY;

  add(value: number): void {
    const step = value - this.mean;
    this.mean += step / ++this.count;
    this.squares += step * (value - this.mean);
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }

  estimate(): Estimate {
    const { count, mean, squares, min, max } = this;
    if (count < 2) return { mean, sd: 0, ci95: 0, min: mean, max: mean };
    const sd = Math.sqrt(squares / (count - 1));
    return { mean, sd, ci95: (studentT(count - 1) * sd) / Math.sqrt(count), min, max };
  }
}
