import { needsMesh } from "../../adapters/mock/prepare.ts";
import type { FromHost } from "../../debugger/messages.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import { library } from "../../nodes/index.ts";
import { fittingSettings } from "../../runtime/graph/controls.ts";
import type { Scalar } from "../../runtime/graph/graph.ts";
import { findingsOf } from "../checking/findings.ts";
import { meaningsOf } from "../checking/meanings.ts";
import { present } from "../document/store.ts";
import { goToProblem } from "../problems/go-to.ts";
import { notifyError } from "../shell/notices.ts";
import { showDock } from "../shell/workspace-state.ts";
import { readVariables } from "../storage/database.ts";
import { useStorage } from "../storage/state.ts";
import { meshOf } from "../world/meshes.ts";
import { isOn, type Line, post, stopRun, takeLine, tellEdit } from "./connection.ts";
import { receive } from "./host-messages.ts";
import { useRun } from "./store.ts";

interface Start {
  paused?: boolean;
  terrain?: TerrainPlan;
  isOfBatch?: boolean;
}

export function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

export function lineTo(worker: Worker): Line {
  const fresh: Line = { post: (message) => worker.postMessage(message), close: () => worker.terminate() };
  worker.onmessage = ({ data }: MessageEvent<FromHost>) => receive(data, fresh);
  worker.onerror = ({ message = "Its script could not be loaded." }) => {
    stopRun();
    notifyError(`The run broke down. Your graph is not affected.\n${message}`, { sticky: true });
  };
  return fresh;
}

/** If something keeps the graph from running, it leads to that. */
export function isBlocked(): boolean {
  const [blocker] = findingsOf(present().graph).blockers;
  if (blocker === undefined) return false;
  showDock("problems");
  goToProblem(blocker);
  notifyError(`The graph cannot run yet. ${blocker.message}`);
  return true;
}

/** A fight of a batch starts with no stored variables, and leaves none. */
export async function startOn(fresh: Line, { paused = false, terrain, isOfBatch = false }: Start = {}): Promise<void> {
  const { graph } = present();
  takeLine(fresh);
  fresh.isOfBatch = isOfBatch;
  const persists = !isOfBatch && Object.values(graph.variables ?? {}).some(({ persist }) => persist);
  const saved = persists ? await readVariables(useStorage.getState().currentId).catch(() => ({})) : {};
  const mesh = terrain && (await meshOf(terrain));
  if (!isOn(fresh)) return;
  if (mesh) fresh.post({ type: "mesh", terrain, tiles: mesh.tiles });
  const { seed, controls, settings } = useRun.getState();
  post({ type: "start", graph, seed, saved, controls: fittingSettings(graph.controls, controls), paused, settings });
  if (isOfBatch) post({ type: "finish" });
  // An edit made meanwhile is told only now, when there is a run to take it.
  tellEdit(graph);
}

/** In the mock. */
export async function startRun(how: Start = {}): Promise<void> {
  const { graph } = present();
  const terrain = needsMesh(graph, library) ? meaningsOf(graph).mockSetup?.scenario.terrain : undefined;
  if (!isBlocked()) await startOn(lineTo(spawn()), { ...how, terrain });
}

/** Plays one fight of a batch to its end, or to a breakpoint. A forced node would make it another fight. */
export function openFight(seed: number, controls: Record<string, Scalar>): Promise<void> {
  useRun.setState(({ settings }) => ({ seed, controls, settings: { ...settings, forces: [] } }));
  return startRun({ isOfBatch: true });
}
