import type { FromHost, ToHost } from "../../debugger/messages.ts";
import { errorAt, InputError } from "../../runtime/problem.ts";
import { dismiss, notify } from "../shell/notices.ts";
import { showDock } from "../shell/workspace-state.ts";
import { addGraph } from "../storage/shelf.ts";
import { type Line, takeLine } from "./connection.ts";
import { receive } from "./host-messages.ts";
import { lineTo, spawn } from "./start.ts";
import { useRun } from "./store.ts";

/** Opens a recording with its graph. The run on show goes on until the file has proved readable. */
export function openRecording(bytes: Uint8Array): Promise<void> {
  const fresh = spawn();
  const waiting: FromHost[] = [];
  let taken: Line | undefined;
  const opening = { tone: "info", text: "Opening the recording…", sticky: true } as const;
  notify(opening);
  fresh.postMessage(
    { type: "open", bytes, settings: { ...useRun.getState().settings, watches: [] } } satisfies ToHost,
    [bytes.buffer],
  );
  return new Promise<Extract<FromHost, { type: "opened" }>>((resolve, reject) => {
    fresh.onerror = ({ message }) => reject(new Error(message));
    fresh.onmessage = ({ data }: MessageEvent<FromHost>) => {
      if (data.type === "refused") reject(new InputError([errorAt([], data.message)]));
      else if (data.type === "opened") resolve(data);
      else waiting.push(data);
    };
  })
    .then(async ({ graph, warning }) => {
      if (!(await addGraph(graph))) return;
      taken = lineTo(fresh);
      takeLine(taken);
      for (const message of waiting) receive(message, taken);
      showDock("timeline");
      notify(
        warning
          ? { tone: "error", sticky: true, text: warning }
          : { tone: "info", text: "Opened the recording, with its graph." },
      );
    })
    .finally(() => {
      dismiss(opening);
      if (taken === undefined) fresh.terminate();
    });
}
