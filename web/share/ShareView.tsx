import { notifyError } from "../shell/notices.ts";
import { exportGraph } from "../storage/export.ts";
import { Button } from "../ui/Button.tsx";
import { copyText } from "../ui/copy-text.ts";
import "./share.css";
import { Dialog } from "radix-ui";
import { useMemo, useState } from "react";
import { messageOf } from "../../runtime/problem.ts";
import { grouped } from "../../runtime/wording.ts";
import type { Loss } from "../../tools/formats/converting/report.ts";
import { bundled } from "../../tools/sharing/libraries.ts";
import { fragmentOf } from "../../tools/sharing/link.ts";
import { useGraph } from "../document/store.ts";
import { showDialog } from "../shell/dialogs.ts";
import { download } from "../storage/download.ts";
import { saveImage } from "./images.tsx";
import { Losses } from "./Losses.tsx";

/** Characters in one message of a common chat program. */
const CHAT_LIMIT = 2000;

function ShareView() {
  const graph = useGraph();
  const link = useMemo(() => location.origin + location.pathname + fragmentOf(bundled(graph)), [graph]);
  const [copied, setCopied] = useState(false);
  const [lost, setLost] = useState<{ tool: string; losses: Loss[] } | null>(null);
  const copy = async () => setCopied(await copyText(link, null));
  const convert = async (format: "simc" | "btcpp") => {
    const [{ EXPORTS }, { convertGraph }] = await Promise.all([
      import("../../tools/formats/logic.ts"),
      import("../../tools/sharing/convert-graph.ts"),
    ]);
    const { text, losses } = await convertGraph(graph, format);
    download(graph.name, EXPORTS[format].extension, [text], "text/plain");
    setLost({ tool: EXPORTS[format].tool, losses });
  };
  const attempt = async (work: () => unknown) => {
    try {
      await work();
    } catch (thrown) {
      notifyError(messageOf(thrown));
    }
  };
  const button = (text: string, work: () => unknown) => <Button onClick={() => attempt(work)}>{text}</Button>;
  return (
    <div className="stack dialog-form share">
      <Dialog.Title>Share</Dialog.Title>
      <div className="field">
        <div className="row">
          <Button primary onClick={copy}>
            {copied ? "Copied" : "Copy the link"}
          </Button>
          <input className="input" aria-label="Link" readOnly value={link} onFocus={({ target }) => target.select()} />
        </div>
        <p className="field-help">
          The whole graph is in the link, and no server sees it. It opens as a copy.
          {/^(127\.|localhost$)/.test(location.hostname) &&
            " Someone whose Bough is at another address can paste it there."}
        </p>
        {link.length > CHAT_LIMIT && (
          <p className="field-problem warning">
            It has {grouped(link.length)} characters, and some chat programs cut a link at {grouped(CHAT_LIMIT)}. A file
            is safer.
          </p>
        )}
      </div>
      <div className="share-ways">
        <span className="field-label">The graph</span>
        <div className="row">{button("Save as a file", exportGraph)}</div>
        <span className="field-label">A picture of this tree</span>
        <div className="row">
          {button("PNG", () => saveImage("png"))}
          {button("SVG", () => saveImage("svg"))}
        </div>
        <span className="field-label">For another tool</span>
        <div className="row wrap">
          {button("Export to wowsims", async () => (await import("./WowsimsExport.tsx")).showWowsimsExport())}
          {button("SimulationCraft", () => convert("simc"))}
          {button("BehaviorTree.CPP", () => convert("btcpp"))}
        </div>
      </div>
      {lost && <Losses {...lost} lead="Saved. " />}
      <div className="row dialog-buttons">
        <Dialog.Close className="button">Close</Dialog.Close>
      </div>
    </div>
  );
}

export const showSharing = () => showDialog({ kind: "own", title: "Share", size: "medium", body: <ShareView /> });
