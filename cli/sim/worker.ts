import { parentPort } from "node:worker_threads";
import { type Job, JobRunner } from "../../tools/simulation/job.ts";

const runner = new JobRunner();
parentPort?.on("message", async (job: Job) => parentPort?.postMessage(await runner.play(job)));
