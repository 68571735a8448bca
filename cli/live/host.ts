import { existsSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { Desk } from "../../adapters/live/desk.ts";
import { SILENCE } from "../../adapters/live/protocol/measures.ts";
import { Station } from "../../adapters/live/station.ts";
import { library } from "../../nodes/index.ts";
import { messageOf } from "../../runtime/problem.ts";
import { printable } from "../../runtime/wording.ts";
import { Mistake } from "../mistake.ts";
import { inPackage } from "../package-files.ts";
import { onFreePort } from "../server/doors.ts";
import { serveEditor } from "../server/editor-server.ts";
import { editorDoor } from "./editor-door.ts";
import { gameDoor } from "./game-door.ts";
import { Luanti } from "./luanti.ts";
import { loadToken } from "./token.ts";

export interface Binding {
  port?: number;
  host?: string;
}

/** Milliseconds between two rounds of the editor's work, and the longest that one may keep a game waiting. */
const ROUND_MS = 25;
const SLICE_MS = 8;

const now = () => performance.now() / 1000;

/** Each cause of a refusal is told once in this many seconds, and no more causes than this. */
const REFUSAL_SECONDS = 30;
const MOST_CAUSES = 30;

/** Says what becomes of the game, on standard error. */
function narrate(station: Station): void {
  const causes = new Map<string, number>();
  let wasHearing = false;
  station.listeners.add((event) => {
    const { isHearing, link, silence } = station;
    if (isHearing !== wasHearing)
      console.error(printable(`"${link?.hello.game}" ${isHearing ? "is connected." : silence}`));
    wasHearing = isHearing;
    if (event.type !== "refused") return;
    for (const [cause, at] of causes) if (now() - at > REFUSAL_SECONDS) causes.delete(cause);
    const { message } = event.refusal;
    const cause = message.replace(/[\d.]+/g, "");
    if (causes.has(cause) || causes.size >= MOST_CAUSES) return;
    causes.set(cause, now());
    console.error(printable(`A game's message was refused: ${message}`));
  });
}

/** One server for the editor's pages, a game, and the editors that watch it. With `isTaken` they start no runs. */
export async function openHost({ port, host, file, isTaken }: Binding & { file?: string; isTaken: boolean }) {
  const folder = inPackage("dist/web");
  if (!existsSync(folder)) throw new Mistake("The editor has not been built. Run npm run build.");
  const token = await loadToken();
  const station = new Station(library, now);
  const luanti = new Luanti(token);
  const desk = new Desk(station, { now, isTaken, luanti });
  const doors = { "/game": gameDoor(token, station), "/editor": editorDoor(token, desk) };
  const { address, close: hangUp } = await onFreePort(port, (tried) =>
    serveEditor({ folder, port: tried, host, file, doors }),
  );
  luanti.url = `${address}game`;
  luanti.onStart = (pid, udp) =>
    console.error(`Started Luanti as process ${pid}. A Luanti client can watch on port ${udp}.`);
  luanti.onFailure = (message) => console.error(message);
  narrate(station);

  let workedAt = now();
  const round = () => {
    const [before, start] = [workedAt, now()];
    workedAt = start;
    // After a hiccup of this process, the frames that are waiting must be read before the game is blamed.
    if (start - before < SILENCE / 2) station.checkSilence();
    try {
      desk.work(Math.min(start - before, 0.25), () => now() - start > SLICE_MS / 1000);
    } catch (thrown) {
      console.error(printable(`The editor's view could not be made. ${messageOf(thrown)}`));
    }
  };
  const rounds = setInterval(round, ROUND_MS);

  /** It waits a little for the game to have had the stop. Failing that, the game stops the character by itself. */
  const close = async () => {
    station.stop();
    for (const until = now() + 1; station.isHearing && !station.link?.outbox.isEmpty && now() < until; )
      await pause(ROUND_MS);
    round();
    clearInterval(rounds);
    await luanti.stop();
    hangUp();
  };
  const directions = [
    `Games connect to ${luanti.url} with the token ${token}`,
    `The editor for it is at ${address}#token=${token}`,
  ];
  return { station, luanti, desk, address, directions, close };
}

/** Gives a function that takes the listener off again. A second signal is not caught. */
export function onInterrupt(listener: () => void): () => void {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  const forget = () => signals.forEach((signal) => void process.off(signal, hear));
  const hear = () => {
    forget();
    listener();
  };
  for (const signal of signals) process.on(signal, hear);
  return forget;
}
