import { setImmediate as breath } from "node:timers/promises";
import { Crew } from "../../../tools/simulation/crew.ts";
import { Hand } from "../../../tools/simulation/job.ts";

/** Workers in this thread. Each takes its own number of turns to answer, so jobs come back out of order. */
export function crewOf(size = 1) {
  let hired = 0;
  return new Crew(size, () => {
    const hand = new Hand();
    const turns = 1 + ((hired++ * 5) % 7);
    return {
      async play(job) {
        for (let turn = 0; turn < turns; turn++) await breath();
        return hand.play(structuredClone(job));
      },
      end() {},
    };
  });
}

export const entrantOf = (graph, settings = {}) => ({ graph, settings });
export const termsOf = (fights, more = {}) => ({ seed: 1, fights, goal: "dps", ...more });
