import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { Crew } from "../../tools/simulation/crew.ts";
import { inPackage } from "../package-files.ts";

/** `script` is the built worker. */
export function crewOfThreads(jobs = availableParallelism()): Crew {
  return new Crew(jobs, () => {
    const thread = new Worker(inPackage("dist/node/cli/sim/worker.js"));
    return {
      async play(job) {
        thread.postMessage(job);
        return (await once(thread, "message"))[0];
      },
      end: () => void thread.terminate(),
    };
  });
}
