import type { RunRequest } from "../../adapters/live/game-server.ts";
import { ENDLESS_RUN } from "../../adapters/live/prepare.ts";
import { DEFAULT_SETTINGS } from "../../debugger/messages.ts";
import type { RecordedRun } from "../../debugger/recorded-run.ts";
import type { Problem } from "../../runtime/problem.ts";
import { UsageError } from "../usage-error.ts";
import { type ListenOptions, onInterrupt, openHost } from "./host.ts";
import { NO_LUANTI } from "./luanti.ts";

/** Seconds for which a run with an end waits for its game to come back, so that a script never hangs. */
const MAX_SILENCE = 60;

interface Options extends ListenOptions {
  game: "live" | "luanti";
  onProblems(problems: readonly Problem[]): void;
}

/** Waits for a game, and plays one run in it until it ends, is stopped, or hits an error while no editor is attached to fix it. */
export async function playLive(request: Omit<RunRequest, "debugging">, options: Options): Promise<RecordedRun> {
  const isOwn = options.game === "luanti";
  const { gameServer, luanti, gateway, instructions, close } = await openHost({
    ...options,
    port: options.port ?? (isOwn ? 0 : undefined),
    isSingleRun: true,
  });
  const removeListener = onInterrupt(() => gameServer.stop());
  let silenceTimer: NodeJS.Timeout | undefined;
  try {
    if (isOwn && luanti.state === "missing") throw new UsageError(`error: ${NO_LUANTI}`);
    for (const line of isOwn ? instructions.slice(1) : [...instructions, "Waiting for a game. Press Ctrl+C to stop."])
      console.error(line);
    gameServer.start({ ...request, debugging: DEFAULT_SETTINGS });
    if (isOwn) luanti.start();
    return await new Promise((resolve, reject) => {
      luanti.onFailure = (message) => reject(new UsageError(`error: ${message}`));
      gameServer.listeners.add((event) => {
        const run = gameServer.session?.live;
        if (gameServer.isConnected) {
          clearTimeout(silenceTimer);
          silenceTimer = undefined;
        } else if (run && request.duration !== ENDLESS_RUN) {
          silenceTimer ??= setTimeout(
            () => gameServer.stop(`The game has been gone for ${MAX_SILENCE} s.`),
            1000 * MAX_SILENCE,
          );
        }
        if (event.type === "failed") reject(event.error);
        else if (event.type === "started" && run) options.onProblems(run.prepared.problems);
        else if (event.type === "stopped" && !run)
          reject(new UsageError("error: It was stopped before a game had connected."));
        if (run && (event.type === "ended" || (run.error !== null && !gateway.hasEditor))) resolve(run);
      });
    });
  } finally {
    await close();
    clearTimeout(silenceTimer);
    removeListener();
  }
}
