import "../no-eval.ts";
import { Hand, type Job } from "../../tools/simulation/job.ts";

const hand = new Hand();
addEventListener("message", ({ data }: MessageEvent<Job>) => {
  hand.play(data).then((played) => postMessage(played), reportError);
});
