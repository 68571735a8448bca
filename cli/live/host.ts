import { existsSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { EditorGateway } from "../../adapters/live/editor-gateway.ts";
import { GameServer } from "../../adapters/live/game-server.ts";
import { SILENCE } from "../../adapters/live/protocol/primitives.ts";
import { library } from "../../nodes/index.ts";
import { messageOf } from "../../runtime/problem.ts";
import { printable } from "../../runtime/wording.ts";
import { inPackage } from "../package-files.ts";
import { serveEditor } from "../server/editor-server.ts";
import { onFreePort } from "../server/listen.ts";
import { UsageError } from "../usage-error.ts";
import { editorEndpoint } from "./editor-endpoint.ts";
import { gameEndpoint } from "./game-endpoint.ts";
import { Luanti } from "./luanti.ts";
import { loadToken } from "./token.ts";

export interface ListenOptions {
  port?: number;
  host?: string;
}

/** Milliseconds between two updates of the editor's view, and the longest that one may keep a game waiting. */
const WORK_INTERVAL_MS = 25;
const SLICE_MS = 8;

const now = () => performance.now() / 1000;

/** Each cause of a refusal is logged once in this many seconds, up to this many causes. */
const REFUSAL_SECONDS = 30;
const MAX_CAUSES = 30;

/** Logs connections, disconnections and refused messages to standard error. */
function logConnectionEvents(gameServer: GameServer): void {
  const causes = new Map<string, number>();
  let wasConnected = false;
  gameServer.listeners.add((event) => {
    const { isConnected, link, silenceMessage } = gameServer;
    if (isConnected !== wasConnected)
      console.error(printable(`"${link?.hello.game}" ${isConnected ? "is connected." : silenceMessage}`));
    wasConnected = isConnected;
    if (event.type !== "refused") return;
    for (const [cause, at] of causes) if (now() - at > REFUSAL_SECONDS) causes.delete(cause);
    const { message } = event.refusal;
    const cause = message.replace(/[\d.]+/g, "");
    if (causes.has(cause) || causes.size >= MAX_CAUSES) return;
    causes.set(cause, now());
    console.error(printable(`A game's message was refused: ${message}`));
  });
}

/** One server for the editor's pages, a game, and the editors that watch it. With `isSingleRun` they start no runs. */
export async function openHost({
  port,
  host,
  file,
  isSingleRun,
}: ListenOptions & { file?: string; isSingleRun: boolean }) {
  const folder = inPackage("dist/web");
  if (!existsSync(folder)) throw new UsageError("The editor has not been built. Run npm run build.");
  const token = await loadToken();
  const gameServer = new GameServer(library, now);
  const luanti = new Luanti(token);
  const gateway = new EditorGateway(gameServer, { now, isSingleRun, luanti });
  const endpoints = { "/game": gameEndpoint(token, gameServer), "/editor": editorEndpoint(token, gateway) };
  const { address, close: closeServer } = await onFreePort(port, (tried) =>
    serveEditor({ folder, port: tried, host, file, endpoints }),
  );
  luanti.url = `${address}game`;
  luanti.onStart = (pid, udp) =>
    console.error(`Started Luanti as process ${pid}. A Luanti client can watch on port ${udp}.`);
  luanti.onFailure = (message) => console.error(message);
  logConnectionEvents(gameServer);

  let workedAt = now();
  const work = () => {
    const [before, start] = [workedAt, now()];
    workedAt = start;
    // After a hiccup of this process, the frames that are waiting must be read before the game is blamed.
    if (start - before < SILENCE / 2) gameServer.checkSilence();
    try {
      gateway.work(Math.min(start - before, 0.25), () => now() - start > SLICE_MS / 1000);
    } catch (thrown) {
      console.error(printable(`The editor's view could not be made. ${messageOf(thrown)}`));
    }
  };
  const workTimer = setInterval(work, WORK_INTERVAL_MS);

  /** It waits a little for the game to have had the stop. Failing that, the game stops the character by itself. */
  const close = async () => {
    gameServer.stop();
    for (const until = now() + 1; gameServer.isConnected && !gameServer.link?.outbox.isEmpty && now() < until; )
      await pause(WORK_INTERVAL_MS);
    work();
    clearInterval(workTimer);
    await luanti.stop();
    closeServer();
  };
  const instructions = [
    `Games connect to ${luanti.url} with the token ${token}`,
    `The editor for it is at ${address}#token=${token}`,
  ];
  return { gameServer, luanti, gateway, address, instructions, close };
}

/** Returns a function that removes the listener. A second signal is not caught. */
export function onInterrupt(listener: () => void): () => void {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  const removeListener = () => signals.forEach((signal) => void process.off(signal, onSignal));
  const onSignal = () => {
    removeListener();
    listener();
  };
  for (const signal of signals) process.on(signal, onSignal);
  return removeListener;
}
