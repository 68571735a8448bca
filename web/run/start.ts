import { needsMesh } from "../../adapters/mock/prepare.ts";
import type { FromHost } from "../../debugger/messages.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import { library } from "../../nodes/index.ts";
import { fittingSettings } from "../../runtime/graph/controls.ts";
import type { Scalar } from "../../runtime/graph/graph.ts";
import { diagnosticsOf } from "../checking/diagnostics.ts";
import { symbolTableOf } from "../checking/symbol-table.ts";
import { present } from "../document/store.ts";
import { goToProblem } from "../problems/go-to.ts";
import { notifyError } from "../shell/notices.ts";
import { showDock } from "../shell/workspace-state.ts";
import { readVariables } from "../storage/database.ts";
import { useStorage } from "../storage/state.ts";
import { meshOf } from "../world/meshes.ts";
import { type HostConnection, isCurrentConnection, post, sendEdit, setConnection, stopRun } from "./connection.ts";
import { receive } from "./host-messages.ts";
import { useRun } from "./store.ts";

/** A time in a fight of a batch, and what happens then or soon after. */
export interface FightMoment {
  time: number;
  incident?: string;
}

interface StartOptions {
  paused?: boolean;
  terrain?: TerrainPlan;
  isBatchFight?: boolean;
  moment?: FightMoment;
}

export function createRunWorker(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

export function connectToWorker(worker: Worker): HostConnection {
  const next: HostConnection = { post: (message) => worker.postMessage(message), close: () => worker.terminate() };
  worker.onmessage = ({ data }: MessageEvent<FromHost>) => receive(data, next);
  worker.onerror = ({ message = "Its script could not be loaded." }) => {
    stopRun();
    notifyError(`The run broke down. Your graph is not affected.\n${message}`, { sticky: true });
  };
  return next;
}

/** If something keeps the graph from running, it leads to that. */
export function isBlocked(): boolean {
  const [blocker] = diagnosticsOf(present().graph).blockers;
  if (blocker === undefined) return false;
  showDock("problems");
  goToProblem(blocker);
  notifyError(`The graph cannot run yet. ${blocker.message}`);
  return true;
}

/** A fight of a batch starts with no stored variables, and leaves none. */
export async function startOnHost(
  next: HostConnection,
  { paused = false, terrain, isBatchFight = false, moment }: StartOptions = {},
): Promise<void> {
  const { graph } = present();
  setConnection(next);
  next.isBatchFight = isBatchFight;
  useRun.setState({ incident: moment?.incident ?? null });
  const persists = !isBatchFight && Object.values(graph.variables ?? {}).some(({ persist }) => persist);
  const saved = persists ? await readVariables(useStorage.getState().currentId).catch(() => ({})) : {};
  const mesh = terrain && (await meshOf(terrain));
  if (!isCurrentConnection(next)) return;
  if (mesh) next.post({ type: "mesh", terrain, tiles: mesh.tiles });
  const { seed, controls: given, settings } = useRun.getState();
  const controls = fittingSettings(graph.controls, given);
  post({ type: "start", graph, seed, saved, controls, paused, settings, goTo: moment?.time });
  if (isBatchFight && !moment) post({ type: "finish" });
  // An edit made meanwhile is sent only now, when there is a run to take it.
  sendEdit(graph);
}

/** In the mock. */
export async function startRun(how: StartOptions = {}): Promise<void> {
  const { graph } = present();
  const terrain = needsMesh(graph, library) ? symbolTableOf(graph).mockSetup?.scenario.terrain : undefined;
  if (!isBlocked()) await startOnHost(connectToWorker(createRunWorker()), { ...how, terrain });
}

/** Plays one fight of a batch to a moment, or else to its end or a breakpoint. A forced node would make it another fight. */
export function openFight(seed: number, controls: Record<string, Scalar>, moment?: FightMoment): Promise<void> {
  useRun.setState(({ settings }) => ({ seed, controls, settings: { ...settings, forces: [] } }));
  return startRun({ isBatchFight: true, moment });
}
