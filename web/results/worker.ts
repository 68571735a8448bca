import "../no-eval.ts";
import { type Job, JobRunner } from "../../tools/simulation/job.ts";

const hand = new JobRunner();
addEventListener("message", ({ data }: MessageEvent<Job>) => {
  hand.play(data).then((played) => postMessage(played), reportError);
});
