import { useState } from "react";
import type { ZoneMap } from "../../game/graph/zone-maps.ts";
import { type PlacementOptions, type RouteFile, unknownZones } from "../../tools/formats/route-file.ts";
import { knownZones, suggestZone, zonesNamed } from "../../tools/formats/zone-names.ts";
import { DialogForm } from "../shell/DialogForm.tsx";
import { closeDialog } from "../shell/dialogs.ts";
import { Field } from "../ui/Field.tsx";
import { Select } from "../ui/Select.tsx";
import { TextInput } from "../ui/TextInput.tsx";
import { ZoneTableField } from "./ZoneTableField.tsx";
import { useZoneTable } from "./zone-table.ts";

const [OTHER, WORLD] = ["(other)", "(world)"];

function mapIn(text = ""): ZoneMap | undefined {
  const numbers = text
    .replaceAll("−", "-")
    .trim()
    .split(/[\s,;]+/)
    .map(Number);
  const [left = 0, right = 0, top = 0, bottom = 0] = numbers;
  const isWhole = numbers.length === 4 && numbers.every((yards) => Math.abs(yards) <= 1e7);
  return isWhole && left !== right && top !== bottom ? { left, right, top, bottom } : undefined;
}

interface Props {
  title: string;
  /** Of the file. */
  name: string;
  file: RouteFile;
  answer(placing: PlacementOptions): void;
}

/** Asks what a route file leaves open. The zone that its name suggests is chosen beforehand, and marked as a guess. */
export function ZoneDialog({ title, name: fileName, file: { route }, answer }: Props) {
  const { table } = useZoneTable();
  const zones = knownZones(table);
  const ids = zones.map(({ id }) => id).sort();
  const [suggested] = route.crossing ? [] : zonesNamed(suggestZone(fileName, zones) ?? "", zones);
  const [chosen, setChosen] = useState<string>();
  const choice = chosen ?? suggested?.id ?? "";
  const [typed, setTyped] = useState("");
  const [edges, setEdges] = useState<string[]>([]);
  const [hasTried, setTried] = useState(false);
  const world = choice === WORLD;
  const zone = (choice === OTHER ? typed.trim() : world ? "" : choice) || undefined;
  const lacking = unknownZones(route, { zone, table });
  const maps = new Map(
    lacking.flatMap((name, index) => [mapIn(edges[index])].flatMap((map) => (map ? [[name, map] as const] : []))),
  );
  const isNamed = route.crossing || world || zone !== undefined;
  const errorIf = (isInvalid: boolean, message: string) =>
    hasTried && isInvalid ? [{ severity: "error", message } as const] : [];
  const accept = () => {
    setTried(true);
    if (!isNamed || maps.size < lacking.length) return;
    answer({ zone, world, maps, table });
    closeDialog();
  };
  return (
    <DialogForm title={title} verb="Open" onSubmit={accept}>
      {!route.crossing && (
        <Field
          label="Zone"
          help={
            choice === suggested?.id
              ? "This is a guess from the file's name. Check it: in another zone, the same points are other places."
              : "Its points are percentages of a zone's map, and the file does not say of which."
          }
          problems={errorIf(!isNamed, "Say which zone the route is in.")}
        >
          <Select
            large
            label="Zone"
            value={choice}
            options={[["", "Choose…"], ...ids, [OTHER, "Another zone"], [WORLD, "None: they are world coordinates"]]}
            onChange={setChosen}
          />
          {choice === OTHER && <TextInput label="Zone name" placeholder="Its name" value={typed} onChange={setTyped} />}
        </Field>
      )}
      {lacking.map((name, index) => (
        <Field
          key={route.crossing ? name : "typed"}
          label={`Edges of the map of ${name}`}
          help="The world's y at its left and right, then its x at the top and bottom."
          problems={errorIf(!maps.has(name), "This takes four numbers: left, right, top and bottom.")}
        >
          <TextInput
            label={`Edges of ${name}`}
            placeholder="left, right, top, bottom"
            value={edges[index] ?? ""}
            onChange={(text) => setEdges(Object.assign([...edges], { [index]: text }))}
          />
        </Field>
      ))}
      <ZoneTableField />
    </DialogForm>
  );
}
