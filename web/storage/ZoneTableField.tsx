import { useState } from "react";
import { decodeText, refuseOversized } from "../../runtime/input/decode.ts";
import { messageOf } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import { LinkButton } from "../ui/Button.tsx";
import { Field } from "../ui/Field.tsx";
import { chooseFiles } from "./file-chooser.ts";
import { forgetZoneTable, storeZoneTable, useZoneTable } from "./zone-table.ts";

/** Says where the zones on offer come from, and takes a WorldMapArea.json. */
export function ZoneTableField() {
  const count = useZoneTable(({ table }) => table.length);
  const [error, setError] = useState("");
  const take = async ([file]: File[]) => {
    if (file === undefined) return;
    try {
      refuseOversized(file.size);
      await storeZoneTable(decodeText(new Uint8Array(await file.arrayBuffer())));
      setError("");
    } catch (thrown) {
      setError(`${file.name} could not be read. ${messageOf(thrown).split("\n")[0]}`);
    }
  };
  return (
    <Field
      label="Zones of other expansions"
      help={
        count > 0
          ? `Your WorldMapArea.json has ${counted(count, "map")}. They take the place of Classic's.`
          : "Classic's zones are built in. WowClassicGrindBot has a file of the others, under Json/dbc."
      }
      problems={error ? [{ severity: "error", message: error }] : []}
    >
      <div className="row">
        <LinkButton onClick={() => chooseFiles(take, { multiple: false })}>Choose WorldMapArea.json…</LinkButton>
        <span className="grow" />
        {count > 0 && <LinkButton onClick={forgetZoneTable}>Forget it</LinkButton>}
      </div>
    </Field>
  );
}
