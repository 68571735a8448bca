import { Braces, Trash2 } from "lucide-react";
import { scenarioSchema } from "../../adapters/mock/scenario.ts";
import type { Path } from "../../runtime/problem.ts";
import { RunSummary } from "../debugger/RunSummary.tsx";
import { useGraph } from "../document/store.ts";
import { listAt, scenarioOf } from "../edits/stage.ts";
import { renamePlaced } from "../edits/stage-renaming.ts";
import { type FormRules, put } from "../forms/form.ts";
import { SchemaForm } from "../forms/SchemaForm.tsx";
import { itemOf, type Shape, shapeOf } from "../forms/shape.ts";
import { Sheet } from "../inspector/Sheet.tsx";
import { showJson, showPlace } from "../shell/workspace-state.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { Select } from "../ui/Select.tsx";
import { piecesOf } from "./pieces.ts";
import { deletePiece, useSelectedPiece, WHOLE } from "./selection.ts";

const SHAPE = shapeOf(scenarioSchema);

const RULES: FormRules = {
  hidden: { scenario: ["base", "player", "units", "areas"], "scenario.terrain": ["walls"] },
  common: {
    scenario: ["name", "duration", "latency", "expect"],
    "scenario.expect.*": ["at"],
    "scenario.player": ["position", "target", "talents", "bags"],
    "scenario.player.bags": ["slots", "items", "worn"],
    "scenario.player.bags.items.*": ["count"],
    "scenario.units.*": ["name", "side", "position", "heading", "health", "passive", "combat"],
    "scenario.areas.*": ["position", "side", "appearsAt", "duration"],
  },
  renames: { "scenario.units.*.name": (graph, [, , index], to) => renamePlaced(graph, Number(index), to) },
};

const shapeAt = (path: Path) =>
  path
    .slice(1)
    .reduce<Shape>(
      (shape, step) => (typeof step === "number" ? itemOf(shape) : (shape.properties?.[step] ?? {})),
      SHAPE,
    );

/** The inspector beside the scenario's map. */
export default function ScenarioForm() {
  const graph = useGraph();
  const path = useSelectedPiece();
  const walls = listAt(scenarioOf(graph), ["terrain", "walls"]);
  const pieces = piecesOf(graph);
  const places = [
    { path: WHOLE, title: "The whole scenario" },
    ...[...pieces.slice(-1), ...pieces.slice(0, -1)].map((piece) => ({ path: piece.path, title: piece.unit.name })),
    ...walls.map((_, index) => ({ path: ["scenario", "terrain", "walls", index], title: `Wall ${index + 1}` })),
  ];
  const showText = () => {
    if (graph.scenario !== scenarioOf(graph)) put(WHOLE, scenarioOf(graph));
    showJson(path);
  };
  const heading = (
    <>
      <Select
        className="small scenario"
        label="Part of the scenario"
        value={path.join()}
        options={places.map((place) => [place.path.join(), place.title])}
        onChange={(key) => showPlace(places.find((place) => place.path.join() === key)?.path ?? WHOLE)}
      />
      <span className="grow" />
      <IconButton small icon={Braces} command={{ label: "Edit as JSON", run: showText }} />
      {path.length > 2 && (
        <IconButton
          small
          icon={Trash2}
          command={{ label: "Remove from the scenario", keys: ["Delete"], run: deletePiece }}
        />
      )}
    </>
  );
  return (
    <Sheet heading={heading}>
      {path === WHOLE && <RunSummary />}
      {path === WHOLE && <p className="field-help">Click the player on the map for its talents and bags.</p>}
      <SchemaForm key={path.join()} shape={shapeAt(path)} path={path} label="Scenario" rules={RULES} />
    </Sheet>
  );
}
