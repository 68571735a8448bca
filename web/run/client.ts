import { needsMesh } from "../../adapters/mock/prepare.ts";
import type { DebugCommand, DebugSettings, FromHost, ToHost } from "../../debugger/messages.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import { library } from "../../nodes/index.ts";
import { actorKeyOf, callKeyOf, nodeIdOf } from "../../runtime/engine/keys.ts";
import { fittingSettings } from "../../runtime/graph/controls.ts";
import type { Graph, Scalar } from "../../runtime/graph/graph.ts";
import { findingsOf } from "../checking/findings.ts";
import { meaningsOf } from "../checking/meanings.ts";
import { onDemand } from "../commands/command.ts";
import { onCallChange, shownCallKey } from "../document/calls.ts";
import { present, revealNode, useDocument } from "../document/store.ts";
import { goToProblem } from "../problems/go-to.ts";
import { notify } from "../shell/notices.ts";
import { showDock, useWorkspace } from "../shell/workspace-state.ts";
import { describeStorageError, readVariables, writeVariables } from "../storage/database.ts";
import { download } from "../storage/download.ts";
import { useStorage } from "../storage/state.ts";
import { meshOf } from "../world/meshes.ts";
import type { Shown } from "./shown.ts";
import { useRun } from "./store.ts";
import type { Ready } from "./worker.ts";

/** Typing pauses for this long before the run takes the edit, so that it never acts on half a number. */
const EDIT_DELAY_MS = 400;

/** The way to a run's host: a worker, or the process of a live game. */
export interface Line {
  post(message: ToHost | Ready): void;
  close(): void;
}

interface Start {
  paused?: boolean;
  terrain?: TerrainPlan;
  isOfBatch?: boolean;
}

let line: Line | null = null;
let storesVariables = true;
/** The graph that the host has been told of. */
let told: Graph | null = null;
let editTimer: ReturnType<typeof setTimeout> | undefined;

const post = (message: ToHost) => line?.post(message);

export const isOn = (asked: Line) => line === asked;

/** A worker is ended, which works whatever it is doing. A live run is only left. */
export function stopRun(): void {
  line?.close();
  line = null;
  told = null;
  useRun.setState({ shown: null, starting: false, cards: null, pressOn: null });
}

function draw(shown: Shown): void {
  const { view } = shown;
  const before = useRun.getState().shown;
  useRun.setState({ shown, starting: false });

  const newFault = view.outcome.fault && !before?.view.outcome.fault ? view.outcome.fault.key : null;
  const moved = view.step !== before?.view.step || view.moment.tick !== before.view.moment.tick;
  const key = newFault ?? (moved ? shown.currentKey : undefined);
  if (!key || revealNode(nodeIdOf(key), callKeyOf(key))) return;
  // It is in a built-in tree, which is not opened unasked. Its call stands for it.
  revealNode(nodeIdOf(callKeyOf(key)), callKeyOf(callKeyOf(key)));
}

async function drawSoon(message: Extract<FromHost, { type: "view" }>, from: Line): Promise<void> {
  const { shownAfter } = await import("./shown.ts");
  requestAnimationFrame(() => {
    const shown = line === from && shownAfter(useRun.getState().shown, message);
    if (!shown) return;
    draw(shown);
    post({ type: "drawn" });
  });
}

export function receive(message: FromHost, from: Line): void {
  if (message.type === "view") {
    void onDemand(() => drawSoon(message, from))();
  } else if (message.type === "recording") {
    download(present().graph.name, ".bough-run", message.parts, "application/octet-stream");
  } else if (message.type === "log") {
    download(present().graph.name, ".log", [message.text], "text/plain");
  } else if (message.type === "ended" && storesVariables) {
    writeVariables(useStorage.getState().currentId, message.saved).catch((thrown) => {
      notify({ tone: "error", text: `${describeStorageError(thrown)} The persistent variables were not saved.` });
    });
  } else if (message.type === "refused") {
    notify({ tone: "error", text: message.message });
    if (message.nodeId !== undefined) revealNode(message.nodeId);
    if (message.fatal) stopRun();
  }
}

export function spawn(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}

export function lineTo(worker: Worker): Line {
  const fresh: Line = { post: (message) => worker.postMessage(message), close: () => worker.terminate() };
  worker.onmessage = ({ data }: MessageEvent<FromHost>) => receive(data, fresh);
  worker.onerror = ({ message = "Its script could not be loaded." }) => {
    stopRun();
    notify({ tone: "error", sticky: true, text: `The run broke down. Your graph is not affected.\n${message}` });
  };
  return fresh;
}

/** `graph` is the one that its run has, if edits are to be passed on. */
export function takeLine(fresh: Line, graph: Graph | null = null): void {
  stopRun();
  line = fresh;
  storesVariables = true;
  told = graph;
  useRun.setState({ starting: true });
}

/** If something keeps the graph from running, it leads to that. */
export function isBlocked(): boolean {
  const [blocker] = findingsOf(present().graph).blockers;
  if (blocker === undefined) return false;
  showDock("problems");
  goToProblem(blocker);
  notify({ tone: "error", text: `The graph cannot run yet. ${blocker.message}` });
  return true;
}

/** A fight of a batch starts with no stored variables, and leaves none. */
export async function startOn(fresh: Line, { paused = false, terrain, isOfBatch = false }: Start = {}): Promise<void> {
  const { graph } = present();
  takeLine(fresh);
  storesVariables = !isOfBatch;
  const persists = storesVariables && Object.values(graph.variables ?? {}).some(({ persist }) => persist);
  const saved = persists ? await readVariables(useStorage.getState().currentId).catch(() => ({})) : {};
  const mesh = terrain && (await meshOf(terrain));
  if (line !== fresh) return;
  if (mesh) fresh.post({ type: "mesh", terrain, tiles: mesh.tiles });
  const { seed, controls, settings } = useRun.getState();
  post({ type: "start", graph, seed, saved, controls: fittingSettings(graph.controls, controls), paused, settings });
  if (isOfBatch) post({ type: "finish" });
  // An edit made meanwhile is told only now, when there is a run to take it.
  told = graph;
  tellEdit();
}

/** In the mock. */
export async function startRun(how: Start = {}): Promise<void> {
  const { graph } = present();
  const terrain = needsMesh(graph, library) ? meaningsOf(graph).stage?.scenario.terrain : undefined;
  if (!isBlocked()) await startOn(lineTo(spawn()), { ...how, terrain });
}

/** Plays one fight of a batch to its end, or to a breakpoint. A forced node would make it another fight. */
export function openFight(seed: number, controls: Record<string, Scalar>): Promise<void> {
  useRun.setState(({ settings }) => ({ seed, controls, settings: { ...settings, forces: [] } }));
  return startRun({ isOfBatch: true });
}

function tellEdit(): void {
  clearTimeout(editTimer);
  const { graph } = present();
  if (told === null || told === graph) return;
  told = graph;
  post({ type: "edit", graph });
}

export function command(message: DebugCommand): void {
  tellEdit();
  post(message);
}

export function configure(changes: Partial<DebugSettings>): void {
  useRun.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
  post({ type: "configure", settings: changes });
}

export const saveLog = () => post({ type: "saveLog" });
export const saveRecording = () => post({ type: "save" });

/** Passes edits on to the run, and ends it when another graph is opened. */
export function followDocument(): void {
  onCallChange(() => {
    const followed = actorKeyOf(shownCallKey()) || null;
    if (followed !== (useRun.getState().settings.followed ?? null)) configure({ followed });
  });
  useDocument.subscribe((now, before) => {
    if (now.serial !== before.serial) {
      stopRun();
      configure({ breakpoints: [], forces: [], watches: [] });
      useRun.setState({ controls: {} });
      useWorkspace.setState({ places: {} });
    } else if (now.present.graph !== before.present.graph) {
      clearTimeout(editTimer);
      editTimer = setTimeout(tellEdit, EDIT_DELAY_MS);
    }
  });
}
