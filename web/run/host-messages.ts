import type { FromHost } from "../../debugger/messages.ts";
import { callKeyOf, nodeIdOf } from "../../runtime/engine/keys.ts";
import { onDemand } from "../commands/command.ts";
import { present, revealNode } from "../document/store.ts";
import { notifyError } from "../shell/notices.ts";
import { describeStorageError, writeVariables } from "../storage/database.ts";
import { download } from "../storage/download.ts";
import { useStorage } from "../storage/state.ts";
import { isOn, type Line, post, stopRun } from "./connection.ts";
import type { Shown } from "./shown.ts";
import { useRun } from "./store.ts";

function draw(shown: Shown): void {
  const { view } = shown;
  const before = useRun.getState().shown;
  useRun.setState({ shown, starting: false });

  const newFault = view.outcome.fault && !before?.view.outcome.fault ? view.outcome.fault.key : null;
  const moved = view.step !== before?.view.step || view.moment.tick !== before.view.moment.tick;
  const key = newFault ?? (moved ? shown.currentKey : undefined);
  if (!key || revealNode(nodeIdOf(key), callKeyOf(key))) return;
  // It is in a built-in tree, which is not opened unasked. Its call stands for it.
  revealNode(nodeIdOf(callKeyOf(key)), callKeyOf(callKeyOf(key)));
}

async function drawSoon(message: Extract<FromHost, { type: "view" }>, from: Line): Promise<void> {
  const { shownAfter } = await import("./shown.ts");
  requestAnimationFrame(() => {
    const shown = isOn(from) && shownAfter(useRun.getState().shown, message);
    if (!shown) return;
    draw(shown);
    post({ type: "drawn" });
  });
}

export function receive(message: FromHost, from: Line): void {
  if (message.type === "view") {
    void onDemand(() => drawSoon(message, from))();
  } else if (message.type === "recording") {
    download(present().graph.name, ".bough-run", message.parts, "application/octet-stream");
  } else if (message.type === "log") {
    download(present().graph.name, ".log", [message.text], "text/plain");
  } else if (message.type === "ended" && !from.isOfBatch) {
    writeVariables(useStorage.getState().currentId, message.saved).catch((thrown) => {
      notifyError(`${describeStorageError(thrown)} The persistent variables were not saved.`);
    });
  } else if (message.type === "refused") {
    notifyError(message.message);
    if (message.nodeId !== undefined) revealNode(message.nodeId);
    if (message.fatal) stopRun();
  }
}
