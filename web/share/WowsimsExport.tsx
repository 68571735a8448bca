import { Dialog } from "radix-ui";
import { useState } from "react";
import type { Exported } from "../../formats/converting/report.ts";
import { EXPORTS, TOOLS } from "../../formats/logic.ts";
import { convertGraph } from "../../sharing/convert-graph.ts";
import { present } from "../document/store.ts";
import { showDialog } from "../shell/dialogs.ts";
import { notify } from "../shell/notices.ts";
import { download } from "../storage/download.ts";
import { Segments } from "../ui/Segments.tsx";
import { Losses } from "./Losses.tsx";

const TITLE = "Export to wowsims";

const FORMS = {
  "wowsims-rotation": {
    noun: "rotation",
    help: "The rows alone, as the JSON of an APL. The character stays as wowsims has it.",
  },
  wowsims: { noun: "request", help: "The rotation, the character and the fight, as wowsims' command line takes them." },
};
type Form = keyof typeof FORMS;

function WowsimsExport({ exported }: { exported: Record<Form, Exported> }) {
  const [form, setForm] = useState<Form>("wowsims-rotation");
  const [copied, setCopied] = useState<Form | null>(null);
  const { text, losses } = exported[form];
  const copy = () =>
    navigator.clipboard.writeText(text).then(
      () => setCopied(form),
      () =>
        notify({
          tone: "error",
          text: "The browser keeps the clipboard from this page. Copy the text from its field.",
        }),
    );
  const save = () => download(present().graph.name, EXPORTS[form].extension, [text], "application/json");
  return (
    <div className="question wowsims-export">
      <Dialog.Title>{TITLE}</Dialog.Title>
      {exported.wowsims.text !== exported["wowsims-rotation"].text && (
        <Segments
          label="What to export"
          value={form}
          options={{ "wowsims-rotation": "The rotation", wowsims: "The whole request" }}
          onChange={setForm}
        />
      )}
      <div className="field">
        <textarea className="input" aria-label="Exported text" readOnly wrap="off" value={text} />
        <p className="field-help">{FORMS[form].help}</p>
      </div>
      <Losses tool={TOOLS.wowsims} losses={losses} />
      <div className="row question-buttons">
        <button type="button" className="button" onClick={save}>
          Save as a file
        </button>
        <span className="grow" />
        <Dialog.Close className="button">Close</Dialog.Close>
        <button type="button" className="button primary" onClick={copy}>
          {copied === form ? "Copied" : `Copy the ${FORMS[form].noun}`}
        </button>
      </div>
    </div>
  );
}

export async function showWowsimsExport(): Promise<void> {
  const { graph } = present();
  const exported = {
    "wowsims-rotation": await convertGraph(graph, "wowsims-rotation"),
    wowsims: await convertGraph(graph, "wowsims"),
  };
  showDialog({ kind: "own", title: TITLE, size: "medium", body: <WowsimsExport exported={exported} /> });
}
