import type { FromHost, ToHost } from "../../debugger/messages.ts";
import { errorAt, InputError } from "../../runtime/problem.ts";
import { dismiss, notify } from "../shell/notices.ts";
import { showDock } from "../shell/workspace-state.ts";
import { addGraph } from "../storage/open-graph.ts";
import { type HostConnection, setConnection } from "./connection.ts";
import { receive } from "./host-messages.ts";
import { connectToWorker, createRunWorker } from "./start.ts";
import { useRun } from "./store.ts";

/** Opens a recording with its graph. The current run goes on until the file has proved readable. */
export function openRecording(bytes: Uint8Array): Promise<void> {
  const next = createRunWorker();
  const waiting: FromHost[] = [];
  let taken: HostConnection | undefined;
  const opening = { tone: "info", text: "Opening the recording…", sticky: true } as const;
  notify(opening);
  next.postMessage({ type: "open", bytes, settings: { ...useRun.getState().settings, watches: [] } } satisfies ToHost, [
    bytes.buffer,
  ]);
  return new Promise<Extract<FromHost, { type: "opened" }>>((resolve, reject) => {
    next.onerror = ({ message }) => reject(new Error(message));
    next.onmessage = ({ data }: MessageEvent<FromHost>) => {
      if (data.type === "refused") reject(new InputError([errorAt([], data.message)]));
      else if (data.type === "opened") resolve(data);
      else waiting.push(data);
    };
  })
    .then(async ({ graph, warning }) => {
      if (!(await addGraph(graph))) return;
      taken = connectToWorker(next);
      setConnection(taken);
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
      if (taken === undefined) next.terminate();
    });
}
