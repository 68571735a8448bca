import { setImmediate as breath } from "node:timers/promises";
import { JobRunner } from "../../../tools/simulation/job.ts";
import { WorkerPool } from "../../../tools/simulation/worker-pool.ts";

/** Workers in this thread. Each takes its own number of turns to answer, so jobs come back out of order. */
export function poolOf(size = 1) {
  let hired = 0;
  return new WorkerPool(size, () => {
    const runner = new JobRunner();
    const turns = 1 + ((hired++ * 5) % 7);
    return {
      async play(job, listener) {
        for (let turn = 0; turn < turns; turn++) await breath();
        return runner.play(structuredClone(job), listener);
      },
      terminate() {},
    };
  });
}

export const variantOf = (graph, settings = {}) => ({ graph, settings });
export const configOf = (fights, more = {}) => ({ seed: 1, fights, goal: "dps", ...more });
