import type { FromGateway, LiveStatus } from "../../adapters/live/editor-messages.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { present } from "../document/store.ts";
import { type HostConnection, isCurrentConnection, setConnection, stopRun } from "../run/connection.ts";
import { receive } from "../run/host-messages.ts";
import { isBlocked, startOnHost } from "../run/start.ts";
import { useRun } from "../run/store.ts";
import { dismiss, type Notice, notify, notifyError, notifyInfo } from "../shell/notices.ts";
import { addGraph } from "../storage/open-graph.ts";
import { preferences } from "../storage/preferences.ts";
import { connect, disconnect, send } from "./socket.ts";
import { hasActiveRun, liveGame, useLive } from "./store.ts";

const TOKEN_KEY = "live-token";
/** A host that is back within this long gets its run again. Later, nobody expects the character to set off. */
const RESUME_MS = 60_000;
const NO_HOST = { tone: "error", text: "The bough command does not answer. Start it again." } as const;

const STILL_RUNNING: Notice = {
  tone: "info",
  sticky: true,
  text: "The live run goes on. Switch back to Live to watch or stop it.",
  action: { label: "Live", run: () => setLive(true) },
};

const hostConnection: HostConnection = {
  post(message) {
    if (message.type === "pause") lost = null;
    if (message.type !== "mesh" && !send(message) && message.type !== "drawn") notify(NO_HOST);
  },
  close: () => void send({ type: "detach" }),
};

/** The run that was moving the character when the host was lost. */
let lost: { hostId: string; at: number } | null = null;

async function attachWith(graph: Graph): Promise<void> {
  const isOpen = serializeGraph(graph) === serializeGraph(present().graph);
  if (!isOpen && !(await addGraph(graph))) return;
  if (!isOpen) notifyInfo("Attached to the run under way. Its graph is open as a copy.");
  setConnection(hostConnection, present().graph);
  send({ type: "attach", settings: useRun.getState().settings });
}

export const attach = () => void send({ type: "peek" });
export const isAttached = () => isCurrentConnection(hostConnection);

export async function startLive(): Promise<void> {
  if (useLive.getState().connection !== "open")
    notifyError("There is no host to run on. The world view says how to connect.");
  else if (useLive.getState().status?.isSingleRun)
    notifyError("This host belongs to one bough run. To start runs from here, use bough edit.");
  // Until a game has said what it has, only the host can tell whether the graph fits.
  else if (liveGame() === null || !isBlocked()) await startOnHost(hostConnection);
}

/** It stops the character whoever started the run. The run stays visible, until this is done again. */
export function stopLive(): void {
  const wasGoing = hasActiveRun();
  lost = null;
  if (!send({ type: "stop" }) && useRun.getState().playback?.view.canStep)
    notifyInfo("The host is gone, and the game stops the character by itself.");
  if (!wasGoing || useRun.getState().playback === null) stopRun();
}

function onFirstStatus({ hostId, isSingleRun }: LiveStatus): void {
  const resumes = lost !== null && lost.hostId !== hostId && Date.now() - lost.at < RESUME_MS && !isSingleRun;
  lost = null;
  if (hasActiveRun()) {
    attach();
  } else if (resumes) {
    notifyInfo("The host has been restarted, and the graph runs again from its start.");
    void startOnHost(hostConnection);
  } else if (isAttached()) {
    stopRun();
  }
}

function onMessage(message: FromGateway): void {
  if (message.type === "status") {
    const isFirst = useLive.getState().status === null;
    useLive.setState({ status: message.status, connection: "open" });
    if (isFirst) onFirstStatus(message.status);
  } else if (message.type === "terms") {
    useLive.setState({ game: message.description });
  } else if (message.type === "graph") {
    void attachWith(message.graph);
  } else if (message.type === "displaced") {
    stopRun();
    notifyInfo("Another editor has taken over the run.");
  } else if (isAttached()) {
    receive(message, hostConnection);
  }
}

function onLoss(): void {
  const { status } = useLive.getState();
  if (status && isAttached() && useRun.getState().playback?.view.remote?.driving)
    lost = { hostId: status.hostId, at: Date.now() };
}

export function setToken(token: string): void {
  preferences.setItem(TOKEN_KEY, token);
  useLive.setState({ token, connection: "connecting", status: null });
  connect(onMessage, onLoss);
}

/** The switch is kept in the address, so that it outlasts a reload and belongs to this tab alone. */
export function setLive(isLive: boolean): void {
  if (isLive === useLive.getState().isLive) return;
  if (!isLive && hasActiveRun()) notify(STILL_RUNNING);
  else dismiss(STILL_RUNNING);
  stopRun();
  history.replaceState(null, "", isLive ? "#live" : location.pathname + location.search);
  useLive.setState({ isLive, connection: "connecting", status: null });
  if (isLive) setToken(useLive.getState().token || (preferences.getItem(TOKEN_KEY) ?? ""));
  else disconnect();
}

export const setLuanti = (on: boolean) => void send({ type: "luanti", on });
