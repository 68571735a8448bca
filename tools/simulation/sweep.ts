import { refuse } from "../../runtime/problem.ts";
import type { BatchConfig, ProgressListener } from "./batch.ts";
import { type Experiment, runExperiment } from "./experiment.ts";
import { roundStep } from "./histogram.ts";
import type { Variant } from "./job.ts";
import type { Parameter } from "./parameters.ts";
import type { WorkerPool } from "./worker-pool.ts";

export interface SweepRange {
  from: number;
  to: number;
  step: number;
}

const MAX_VALUES = 100;

export const roundFloat = (value: number) => Number(value.toPrecision(12)) + 0;

/** About ten values that take in the present one. */
export function defaultRange({ value, range: [min, max], step: minStep }: Parameter): SweepRange {
  const from = Number.isFinite(max) ? min : Math.max(min, Math.min(0, 2 * value));
  const to = Number.isFinite(max) ? max : Math.max(2 * value, minStep || value === 0 ? 5 : 0);
  const rough = to > from ? roundStep((to - from) / 12) : 1;
  return { from, to, step: minStep === null ? rough : roundFloat(minStep * Math.ceil(rough / minStep)) };
}

/** Throws an `InputError` for a range that gives no values, or too many. */
export function valuesOf({ from, to, step }: SweepRange): number[] {
  if (!(step > 0)) refuse("The step must be more than 0.");
  if (!(to >= from)) refuse(`The sweep would end at ${to}, before its start at ${from}.`);
  const count = Math.floor(roundFloat((to - from) / step)) + 1;
  if (count > MAX_VALUES) refuse(`That is more values than the limit of ${MAX_VALUES}. Take a larger step.`);
  return Array.from({ length: count }, (_, index) => roundFloat(from + index * step));
}

export type Sweep = Experiment<{ value: number }>;

/** Plays a graph with a number at each value of a range, beside the graph as it is. */
export function sweep(
  pool: WorkerPool,
  original: Variant,
  parameter: Parameter,
  range: SweepRange,
  config: BatchConfig,
  listener?: ProgressListener<Sweep>,
) {
  const candidates = valuesOf(range).map((value) => ({ meta: { value }, variant: parameter.withValue(value) }));
  return runExperiment(pool, original, candidates, config, listener);
}
