import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { Crew } from "../../simulation/crew.ts";

/** `script` is the built worker. */
export function crewOfThreads(jobs = availableParallelism(), script = new URL("worker.js", import.meta.url)): Crew {
  return new Crew(jobs, () => {
    const thread = new Worker(script);
    return {
      async play(job) {
        thread.postMessage(job);
        return (await once(thread, "message"))[0];
      },
      end: () => void thread.terminate(),
    };
  });
}
