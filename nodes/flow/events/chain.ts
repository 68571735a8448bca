import type { RunEvent } from "../../../runtime/engine/events.ts";
import type { Run } from "../../../runtime/engine/run.ts";
import { limits } from "../../../runtime/limits.ts";

/** Seconds. What answers an older event than this has waited on purpose, and starts a chain of its own. */
const PROMPT = 1;

/** How many triggers in a row have led to an event, and to what the trees of a run are doing just now. */
const depths = new WeakMap<RunEvent, number>();
const causing = new WeakMap<Run, number>();

const answered = new WeakMap<Run, RunEvent | null>();

/** What is done counts as an answer to this event, though `event.…` does not read it. */
export function withCause<T>(run: Run, cause: RunEvent, act: () => T): T {
  const outer = answered.get(run) ?? null;
  answered.set(run, cause);
  try {
    return act();
  } finally {
    answered.set(run, outer);
  }
}

export function noteCause({ main }: Run, event: RunEvent): void {
  const depth = causing.get(main);
  if (depth) depths.set(event, depth);
}

/** Does something that may raise events. Throws if it is the end of too long a chain of them. */
export function causingEvents<T>(run: Run, act: () => T): T {
  const { time, main } = run;
  const event = answered.get(run) ?? run.event;
  const depth = 1 + (event !== null && time - event.time < PROMPT ? (depths.get(event) ?? 0) : 0);
  if (depth > limits.triggerChain)
    throw new Error(
      `It keeps setting off the trigger above it, past the limit of ${limits.triggerChain} times in a row. Give that trigger a condition, or make it go off once.`,
    );
  causing.set(main, depth);
  try {
    return act();
  } finally {
    causing.set(main, 0);
  }
}
