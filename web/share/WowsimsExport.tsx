import { Dialog } from "radix-ui";
import { useState } from "react";
import type { Exported } from "../../tools/formats/converting/report.ts";
import { EXPORTS, TOOLS } from "../../tools/formats/logic.ts";
import { convertGraph, hasWowsimsClass } from "../../tools/sharing/convert-graph.ts";
import { present } from "../document/store.ts";
import { showDialog } from "../shell/dialogs.ts";
import { download } from "../storage/download.ts";
import { Button } from "../ui/Button.tsx";
import { copyText } from "../ui/copy-text.ts";
import { SegmentedControl } from "../ui/SegmentedControl.tsx";
import { Losses } from "./Losses.tsx";

const TITLE = "Export to wowsims";

const FORMS = {
  "wowsims-link": {
    label: "A link",
    noun: "link",
    help: "Open it in a new tab. It replaces the rotation on wowsims' site, and keeps your character there.",
  },
  "wowsims-rotation": {
    label: "The rotation",
    noun: "rotation",
    help: 'The rows alone, as the JSON of an APL. For wowsims\' site, put it in place of "rotation" in your own JSON export, and import that.',
  },
  wowsims: {
    label: "The whole request",
    noun: "request",
    help: "The rotation, the character and the fight, as wowsims' command line takes them.",
  },
};
type Form = keyof typeof FORMS;
type Offer = Exported & { form: Form };

function WowsimsExport({ offers }: { offers: readonly [Offer, ...Offer[]] }) {
  const [chosen, setChosen] = useState<Form | null>(null);
  const [copied, setCopied] = useState<Form | null>(null);
  const { form, text, losses } = offers.find((offer) => offer.form === chosen) ?? offers[0];
  const copy = async () => (await copyText(text, null)) && setCopied(form);
  const save = () => download(present().graph.name, EXPORTS[form].extension, [text], "text/plain");
  return (
    <div className="stack dialog-form wowsims-export">
      <Dialog.Title>{TITLE}</Dialog.Title>
      {offers.length > 1 && (
        <SegmentedControl<string>
          label="What to export"
          value={form}
          options={Object.fromEntries(offers.map((offer) => [offer.form, FORMS[offer.form].label]))}
          onChange={(value) => setChosen(value as Form)}
        />
      )}
      <div className="field">
        <textarea className="input" aria-label="Exported text" readOnly wrap="off" value={text} />
        <p className="field-help">{FORMS[form].help}</p>
      </div>
      <Losses tool={TOOLS.wowsims} losses={losses} />
      <div className="row dialog-buttons">
        <Button onClick={save}>Save as a file</Button>
        <span className="grow" />
        <Dialog.Close className="button">Close</Dialog.Close>
        <Button primary onClick={copy}>
          {copied === form ? "Copied" : `Copy the ${FORMS[form].noun}`}
        </Button>
      </div>
    </div>
  );
}

export async function showWowsimsExport(): Promise<void> {
  const { graph } = present();
  const offer = async (form: Form): Promise<Offer> => ({ form, ...(await convertGraph(graph, form)) });
  const [rotation, request] = [await offer("wowsims-rotation"), await offer("wowsims")];
  const offers: [Offer, ...Offer[]] = request.text === rotation.text ? [rotation] : [rotation, request];
  if (await hasWowsimsClass(graph)) offers.unshift(await offer("wowsims-link"));
  showDialog({ kind: "own", title: TITLE, size: "medium", body: <WowsimsExport offers={offers} /> });
}
