import { on } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { WorkerMessage } from "../../tools/simulation/job.ts";
import { WorkerPool } from "../../tools/simulation/worker-pool.ts";
import { inPackage } from "../package-files.ts";

/** `script` is the built worker. */
export function threadPool(jobs = availableParallelism()): WorkerPool {
  return new WorkerPool(jobs, () => {
    const thread = new Worker(inPackage("dist/node/cli/sim/worker.js"));
    return {
      async play(job, listener) {
        thread.postMessage(job);
        for await (const [message] of on(thread, "message") as AsyncIterable<[WorkerMessage]>) {
          if (typeof message !== "number") return message;
          listener(message);
        }
        return [];
      },
      terminate: () => void thread.terminate(),
    };
  });
}
