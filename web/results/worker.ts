import "../no-eval.ts";
import { type Job, JobRunner, type WorkerMessage } from "../../tools/simulation/job.ts";

const runner = new JobRunner();
const send = (message: WorkerMessage) => postMessage(message);
addEventListener("message", ({ data }: MessageEvent<Job>) => {
  runner.play(data, send).then(send, reportError);
});
