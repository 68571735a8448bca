import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { WorkerPool } from "../../tools/simulation/worker-pool.ts";
import { inPackage } from "../package-files.ts";

/** `script` is the built worker. */
export function threadPool(jobs = availableParallelism()): WorkerPool {
  return new WorkerPool(jobs, () => {
    const thread = new Worker(inPackage("dist/node/cli/sim/worker.js"));
    return {
      async play(job) {
        thread.postMessage(job);
        return (await once(thread, "message"))[0];
      },
      terminate: () => void thread.terminate(),
    };
  });
}
