import "../no-eval.ts";
import { mockVenue } from "../../adapters/mock/venue.ts";
import { library } from "../../nodes/index.ts";
import { DebugHost } from "../../runtime/debug/debug-host.ts";
import type { ToHost } from "../../runtime/debug/messages.ts";

/** The longest stretch of work before messages are looked at again. */
const SLICE_MS = 12;
const REST_MS = 4;
/** After a longer gap, such as a computer's sleep, the run does not rush to catch up. */
const LONGEST_GAP_MS = 250;

const host = new DebugHost(mockVenue(library), (message) => postMessage(message));
let working = false;

function work(since: number): void {
  const now = performance.now();
  host.work(Math.min(now - since, LONGEST_GAP_MS) / 1000, () => performance.now() - now > SLICE_MS);
  working = host.busy;
  if (working) setTimeout(work, REST_MS, now);
}

addEventListener("message", ({ data }: MessageEvent<ToHost>) => {
  host.receive(data);
  if (!working) work(performance.now());
});
