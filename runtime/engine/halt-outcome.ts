import type { Status } from "./run.ts";

/** The status of a node that is over. */
export type Ending = Exclude<Status, "running">;

/**
 * How a halted node ended. It is the status that the node would have given once the action under way had ended:
 * "running" if there was more to do after that. It is "cancelled" if the action was cut short or refused.
 */
export type HaltResult = Status | "cancelled";

/** A halt may come too late to stop an action, and the game may say so only some frames later. */
export interface HaltOutcome {
  /** The result, if the action goes through. */
  readonly expected: Status;
  /** Null until the game has told. */
  result(): HaltResult | null;
}

/** The outcome of a parent that gives `expected` if its child's action goes through. */
export function passedUp(child: HaltOutcome, expected: Status): HaltOutcome {
  if (child.expected === "running") return child;
  return {
    expected,
    result() {
      const result = child.result();
      if (result === null || result === "cancelled") return result;
      return result === child.expected ? expected : "running";
    },
  };
}
