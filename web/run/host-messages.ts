import type { FromHost } from "../../debugger/messages.ts";
import { callKeyOf, nodeIdOf } from "../../runtime/engine/keys.ts";
import { lazyAction } from "../commands/command.ts";
import { present, revealNode } from "../document/store.ts";
import { notifyError } from "../shell/notices.ts";
import { describeStorageError, writeVariables } from "../storage/database.ts";
import { download } from "../storage/download.ts";
import { useStorage } from "../storage/state.ts";
import { type HostConnection, isCurrentConnection, post, stopRun } from "./connection.ts";
import type { Playback } from "./playback.ts";
import { useRun } from "./store.ts";

function draw(playback: Playback): void {
  const { view } = playback;
  const before = useRun.getState().playback;
  useRun.setState({ playback, starting: false });

  const newFault = view.outcome.fault && !before?.view.outcome.fault ? view.outcome.fault.key : null;
  const moved = view.step !== before?.view.step || view.moment.tick !== before.view.moment.tick;
  const key = newFault ?? (moved ? playback.currentKey : undefined);
  if (!key || revealNode(nodeIdOf(key), callKeyOf(key))) return;
  // It is in a built-in tree, which is not opened unasked. Its call stands for it.
  revealNode(nodeIdOf(callKeyOf(key)), callKeyOf(callKeyOf(key)));
}

async function drawSoon(message: Extract<FromHost, { type: "view" }>, from: HostConnection): Promise<void> {
  const { nextPlayback } = await import("./playback.ts");
  requestAnimationFrame(() => {
    const playback = isCurrentConnection(from) && nextPlayback(useRun.getState().playback, message);
    if (!playback) return;
    draw(playback);
    post({ type: "drawn" });
  });
}

export function receive(message: FromHost, from: HostConnection): void {
  if (message.type === "view") {
    void lazyAction(() => drawSoon(message, from))();
  } else if (message.type === "recording") {
    download(present().graph.name, ".bough-run", message.parts, "application/octet-stream");
  } else if (message.type === "log") {
    download(present().graph.name, ".log", [message.text], "text/plain");
  } else if (message.type === "ended" && !from.isBatchFight) {
    writeVariables(useStorage.getState().currentId, message.saved).catch((thrown) => {
      notifyError(`${describeStorageError(thrown)} The persistent variables were not saved.`);
    });
  } else if (message.type === "refused") {
    notifyError(message.message);
    if (message.nodeId !== undefined) revealNode(message.nodeId);
    if (message.fatal) stopRun();
  }
}
