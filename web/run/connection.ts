import type { DebugCommand, DebugSettings, ToHost } from "../../debugger/messages.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { present } from "../document/store.ts";
import { useRun } from "./store.ts";
import type { MeshMessage } from "./worker.ts";

/** The connection to a run's host: a worker, or the process of a live game. */
export interface HostConnection {
  post(message: ToHost | MeshMessage): void;
  close(): void;
  /** Set for a fight of a batch, which neither reads nor stores persistent variables. */
  isBatchFight?: boolean;
}

let hostConnection: HostConnection | null = null;
/** The graph that the host has. Null while edits are not to be sent. */
let sentGraph: Graph | null = null;

export const post = (message: ToHost) => hostConnection?.post(message);
export const isCurrentConnection = (asked: HostConnection) => hostConnection === asked;

/** A worker is ended, which works whatever it is doing. A live run is only left. */
export function stopRun(): void {
  hostConnection?.close();
  hostConnection = null;
  sentGraph = null;
  useRun.setState({ playback: null, starting: false, cards: null, pressOn: null, incident: null });
}

/** Replaces the current run. `graph` is the one that the new run has, if edits are to be sent to it. */
export function setConnection(next: HostConnection, graph: Graph | null = null): void {
  stopRun();
  hostConnection = next;
  sentGraph = graph;
  useRun.setState({ starting: true });
}

/** Sends the open graph to the host if it differs from `hostGraph`. */
export function sendEdit(hostGraph = sentGraph): void {
  if (hostGraph === null) return;
  sentGraph = present().graph;
  if (sentGraph !== hostGraph) post({ type: "edit", graph: sentGraph });
}

export function command(message: DebugCommand): void {
  sendEdit();
  post(message);
}

export function configure(changes: Partial<DebugSettings>): void {
  useRun.setState(({ settings }) => ({ settings: { ...settings, ...changes } }));
  post({ type: "configure", settings: changes });
}

export const saveLog = () => post({ type: "saveLog" });
export const saveRecording = () => post({ type: "save" });
