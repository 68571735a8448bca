import { withScenarioKeys } from "../../adapters/mock/built-ins.ts";
import { newVariantId } from "../../tools/simulation/worker-pool.ts";
import { present, useDocument } from "../document/store.ts";
import { scenarioOf } from "../edits/pack-and-scenario.ts";
import { useLive } from "../live/store.ts";
import { useWorkspace } from "../shell/workspace-state.ts";
import { STANDING_WORKERS, warmWorkers } from "./fight-workers.ts";

/** Edits of a pack come in bursts, and each new pack must be linked again. */
const DELAY_MS = 500;
/** Long enough to run the simulator's code once, and short enough not to be in the way of a click. */
const FIGHT_SECONDS = 10;

function warmUp(): void {
  if (useLive.getState().isLive) return;
  const { graph: own } = present();
  const duration = Math.min(FIGHT_SECONDS, Number(scenarioOf(own).duration ?? FIGHT_SECONDS));
  const variant = { graph: withScenarioKeys(own, { duration, vary: 0, expect: [] }), settings: {} };
  const job = { variantId: newVariantId(), variant, seed: 1, from: 0, count: 1, isDetailed: true };
  warmWorkers(useWorkspace.getState().dockTab === "results" ? STANDING_WORKERS : 1, job);
}

/** Starting a worker and linking a class pack take longer than the first figures may, so they precede Simulate. */
export function keepWorkersWarm(): void {
  let timer = setTimeout(warmUp, DELAY_MS);
  const schedule = () => {
    clearTimeout(timer);
    timer = setTimeout(warmUp, DELAY_MS);
  };
  useDocument.subscribe((now, before) => {
    if (now.serial !== before.serial || now.present.graph.pack !== before.present.graph.pack) schedule();
  });
  useWorkspace.subscribe((now, before) => {
    if (now.dockTab === "results" && before.dockTab !== "results") schedule();
  });
}
