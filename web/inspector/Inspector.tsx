import { Button } from "../ui/Button.tsx";
import { TextArea } from "../ui/TextInput.tsx";
import "./inspector.css";
import { counted } from "../../runtime/wording.ts";
import { perform } from "../commands/command.ts";
import { editCommands } from "../commands/edit.ts";
import { edit, useDocument, useGraph, useSelection, useTreeName } from "../document/store.ts";
import { indexOf, treeIn } from "../edits/change.ts";
import { changeNote } from "../edits/notes.ts";
import { deferred } from "../ui/deferred.tsx";
import { Field } from "../ui/Field.tsx";
import { GraphForm } from "./GraphForm.tsx";
import { InspectorPanel } from "./InspectorPanel.tsx";

const NodeForm = deferred(async () => (await import("./NodeForm.tsx")).NodeForm);

const FOR_SEVERAL = [
  editCommands.wrap,
  editCommands.extract,
  editCommands.disable,
  editCommands.duplicate,
  editCommands.delete,
];

const focusIfEmpty = (field: HTMLTextAreaElement | null) => void (field?.value === "" && field.focus());

export function Inspector() {
  const graph = useGraph();
  const tree = useTreeName();
  const selection = useSelection();
  const serial = useDocument((state) => state.serial);
  const [id] = selection;
  if (id === undefined) return <GraphForm key={`${serial} ${tree}`} />;
  if (selection.length > 1) {
    return (
      <InspectorPanel heading={<h2>{counted(selection.length, "item")} selected</h2>}>
        <div className="row wrap">
          {FOR_SEVERAL.map((command) => (
            <Button key={command.label} onClick={() => perform(command)}>
              {command.label}
            </Button>
          ))}
        </div>
        <p className="field-help">Drag any of them to move them all.</p>
      </InspectorPanel>
    );
  }
  const location = indexOf(graph).byId.get(id);
  if (location) return <NodeForm key={id} location={location} />;
  return (
    <InspectorPanel key={id} heading={<h2>Note</h2>}>
      <Field label="Text">
        <TextArea
          ref={focusIfEmpty}
          className="input tall"
          label="Text"
          value={treeIn(graph, tree).notes?.find((note) => note.id === id)?.text ?? ""}
          onChange={(text) => edit((current) => changeNote(current, tree, id, { text: text }), `note ${id}`)}
        />
      </Field>
    </InspectorPanel>
  );
}
