import { ENDLESS_RUN } from "../../adapters/live/prepare.ts";
import type { RunRequest } from "../../adapters/live/station.ts";
import { DEFAULT_SETTINGS } from "../../debugger/messages.ts";
import type { RecordedRun } from "../../debugger/recorded-run.ts";
import type { Problem } from "../../runtime/problem.ts";
import { Mistake } from "../mistake.ts";
import { type Binding, onInterrupt, openHost } from "./host.ts";
import { NO_LUANTI } from "./luanti.ts";

/** Seconds for which a run with an end waits for its game to come back, so that a script never hangs. */
const LONGEST_SILENCE = 60;

interface Options extends Binding {
  game: "live" | "luanti";
  onProblems(problems: readonly Problem[]): void;
}

/** Waits for a game, and plays one run in it until it ends, is stopped, or meets a fault that no editor is there to mend. */
export async function playLive(request: Omit<RunRequest, "debugging">, options: Options): Promise<RecordedRun> {
  const isOwn = options.game === "luanti";
  const { station, luanti, desk, directions, close } = await openHost({
    ...options,
    port: options.port ?? (isOwn ? 0 : undefined),
    isTaken: true,
  });
  const forget = onInterrupt(() => station.stop());
  let patience: NodeJS.Timeout | undefined;
  try {
    if (isOwn && luanti.state === "missing") throw new Mistake(`error: ${NO_LUANTI}`);
    for (const line of isOwn ? directions.slice(1) : [...directions, "Waiting for a game. Press Ctrl+C to stop."])
      console.error(line);
    station.start({ ...request, debugging: DEFAULT_SETTINGS });
    if (isOwn) luanti.start();
    return await new Promise((resolve, reject) => {
      luanti.onFailure = (message) => reject(new Mistake(`error: ${message}`));
      station.listeners.add((event) => {
        const run = station.session?.live;
        if (station.isHearing) {
          clearTimeout(patience);
          patience = undefined;
        } else if (run && request.duration !== ENDLESS_RUN) {
          patience ??= setTimeout(
            () => station.stop(`The game has been gone for ${LONGEST_SILENCE} s.`),
            1000 * LONGEST_SILENCE,
          );
        }
        if (event.type === "failed") reject(event.error);
        else if (event.type === "started" && run) options.onProblems(run.prepared.problems);
        else if (event.type === "stopped" && !run)
          reject(new Mistake("error: It was stopped before a game had connected."));
        if (run && (event.type === "ended" || (run.error !== null && !desk.isAttended))) resolve(run);
      });
    });
  } finally {
    await close();
    clearTimeout(patience);
    forget();
  }
}
