import { parentPort } from "node:worker_threads";
import { Hand, type Job } from "../../tools/simulation/job.ts";

const hand = new Hand();
parentPort?.on("message", async (job: Job) => parentPort?.postMessage(await hand.play(job)));
