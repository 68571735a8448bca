import { WorkerPool } from "../../tools/simulation/worker-pool.ts";

/** Each has a copy of the simulator, and of any navigation mesh. */
const MAX_WORKERS = 32;

export function createWorkerPool(): WorkerPool {
  return new WorkerPool(Math.min(MAX_WORKERS, navigator.hardwareConcurrency || 2), () => {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    return {
      play: (job) =>
        new Promise((resolve, reject) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message = "Its script could not be loaded." }) => reject(new Error(message));
          worker.postMessage(job);
        }),
      terminate: () => worker.terminate(),
    };
  });
}
