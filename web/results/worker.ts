import "../no-eval.ts";
import { type Job, JobRunner } from "../../tools/simulation/job.ts";

const runner = new JobRunner();
addEventListener("message", ({ data }: MessageEvent<Job>) => {
  runner.play(data).then((played) => postMessage(played), reportError);
});
