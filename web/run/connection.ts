import type { DebugCommand, DebugSettings, ToHost } from "../../debugger/messages.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { present } from "../document/store.ts";
import { useRun } from "./store.ts";
import type { Ready } from "./worker.ts";

/** The way to a run's host: a worker, or the process of a live game. */
export interface Line {
  post(message: ToHost | Ready): void;
  close(): void;
  /** Set for a fight of a batch, which neither reads nor stores persistent variables. */
  isOfBatch?: boolean;
}

let line: Line | null = null;
/** The graph that the host has. Null while edits are not to be sent. */
let told: Graph | null = null;

export const post = (message: ToHost) => line?.post(message);
export const isOn = (asked: Line) => line === asked;

/** A worker is ended, which works whatever it is doing. A live run is only left. */
export function stopRun(): void {
  line?.close();
  line = null;
  told = null;
  useRun.setState({ shown: null, starting: false, cards: null, pressOn: null });
}

/** Replaces the current run. `graph` is the one that the new run has, if edits are to be sent to it. */
export function takeLine(fresh: Line, graph: Graph | null = null): void {
  stopRun();
  line = fresh;
  told = graph;
  useRun.setState({ starting: true });
}

/** Sends the open graph to the host if it differs from `hostGraph`. */
export function tellEdit(hostGraph = told): void {
  if (hostGraph === null) return;
  told = present().graph;
  if (told !== hostGraph) post({ type: "edit", graph: told });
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
