import { parentPort } from "node:worker_threads";
import { type Job, JobRunner, type WorkerMessage } from "../../tools/simulation/job.ts";

const runner = new JobRunner();
const send = (message: WorkerMessage) => parentPort?.postMessage(message);
parentPort?.on("message", async (job: Job) => send(await runner.play(job, send)));
