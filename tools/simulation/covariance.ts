/** The means and covariances of several series that are sampled together, by Welford's method, in constant memory. */
export class RunningCovariance {
  count = 0;
  private readonly means: number[];
  private readonly products: number[][];

  constructor(size: number) {
    this.means = Array<number>(size).fill(0);
    this.products = this.means.map(() => [...this.means]);
  }

  add(sample: readonly number[]): void {
    const share = 1 / ++this.count;
    const steps = this.means.map((mean, index) => (sample[index] as number) - mean);
    for (const [index, row] of this.products.entries()) {
      const step = steps[index] as number;
      (this.means[index] as number) += step * share;
      for (let other = 0; other < row.length; other++)
        (row[other] as number) += step * (steps[other] as number) * (1 - share);
    }
  }

  mean(sum: WeightedSum): number {
    return sum.reduce((total, [index, factor]) => total + factor * (this.means[index] as number), 0);
  }

  /** Of one sample. It is 0 until there are two. */
  covariance(first: WeightedSum, second: WeightedSum): number {
    if (this.count < 2) return 0;
    let total = 0;
    for (const [row, rowFactor] of first)
      for (const [column, factor] of second) total += rowFactor * factor * (this.products[row]?.[column] as number);
    return total / (this.count - 1);
  }
}

/** A linear combination of the series. */
export type WeightedSum = readonly (readonly [index: number, factor: number])[];
