import { refuse } from "../../runtime/problem.ts";
import type { Listener, Terms } from "./batch.ts";
import type { Crew } from "./crew.ts";
import type { Entrant } from "./job.ts";
import type { Knob } from "./knobs.ts";
import { roundStep } from "./spread.ts";
import { type Survey, survey } from "./survey.ts";

export interface Stretch {
  from: number;
  to: number;
  step: number;
}

const MOST_VALUES = 100;

export const tidy = (value: number) => Number(value.toPrecision(12)) + 0;

/** About ten values that take in the present one. */
export function usualStretch({ value, range: [least, most], step: grain }: Knob): Stretch {
  const from = Number.isFinite(most) ? least : Math.max(least, Math.min(0, 2 * value));
  const to = Number.isFinite(most) ? most : Math.max(2 * value, grain || value === 0 ? 5 : 0);
  const rough = to > from ? roundStep((to - from) / 12) : 1;
  return { from, to, step: grain === null ? rough : tidy(grain * Math.ceil(rough / grain)) };
}

/** Throws an `InputError` for a stretch that gives no values, or too many. */
export function valuesOf({ from, to, step }: Stretch): number[] {
  if (!(step > 0)) refuse("The step must be more than 0.");
  if (!(to >= from)) refuse(`The sweep would end at ${to}, before its start at ${from}.`);
  const count = Math.floor(tidy((to - from) / step)) + 1;
  if (count > MOST_VALUES) refuse(`That is more values than the limit of ${MOST_VALUES}. Take a larger step.`);
  return Array.from({ length: count }, (_, index) => tidy(from + index * step));
}

export type Sweep = Survey<{ value: number }>;

/** Plays a graph with a number at each value of a stretch, beside the graph as it is. */
export function sweep(
  crew: Crew,
  original: Entrant,
  knob: Knob,
  stretch: Stretch,
  terms: Terms,
  listener?: Listener<Sweep>,
) {
  const variants = valuesOf(stretch).map((value) => ({ about: { value }, entrant: knob.turnedTo(value) }));
  return survey(crew, original, variants, terms, listener);
}
