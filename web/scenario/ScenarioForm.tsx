import { Braces, Trash2 } from "lucide-react";
import type { Graph } from "../../runtime/graph/graph.ts";
import type { Path } from "../../runtime/problem.ts";
import { RunSummary } from "../debugger/panels.tsx";
import { useGraph } from "../document/store.ts";
import { freeName } from "../edits/ids.ts";
import { listAt, scenarioOf } from "../edits/pack-and-scenario.ts";
import { renameInScenario, renameScenarioUnit } from "../edits/pack-renaming.ts";
import { type FormRules, namesOf, setValue } from "../forms/form.ts";
import { SchemaForm } from "../forms/SchemaForm.tsx";
import { SCENARIO_SHAPE } from "../forms/schema-shapes.ts";
import { itemOf, type Shape } from "../forms/shape.ts";
import { InspectorPanel } from "../inspector/InspectorPanel.tsx";
import { showFormAt, showJson } from "../shell/workspace-state.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { Select } from "../ui/Select.tsx";
import { WALLS } from "./gestures.ts";
import { mapObjectsOf, zonesOf } from "./map-objects.ts";
import { RouteForm } from "./RouteForm.tsx";
import { canRemove, deleteObject, routeAt, SCENARIO_PATH, useSelectedObject } from "./selection.ts";

const RULE_KEYS = ["holdFire", "withdrawAt"];

const renaming = (list: Parameters<typeof renameInScenario>[1]) => ({
  [`scenario.${list}.*.name`]: (graph: Graph, [, , index]: Path, to: string) =>
    renameInScenario(graph, list, Number(index), to),
});

const RULES: FormRules = {
  hidden: {
    scenario: ["base", "player", "units", "squads", "areas", "zones", "points"],
    "scenario.terrain": ["walls"],
  },
  common: {
    scenario: ["name", "duration", "vary", "latency", "director", "expect"],
    "scenario.expect.*": ["at"],
    "scenario.player": ["position", "target", "talents", "bags"],
    "scenario.player.bags": ["slots", "items", "worn"],
    "scenario.player.bags.items.*": ["count"],
    "scenario.units.*": [
      "name",
      "side",
      "position",
      "heading",
      "health",
      "respawnSeconds",
      "passive",
      "combat",
      "tree",
    ],
    "scenario.squads.*": ["type", "men", "side", "position", "heading", "tree", "unitTree"],
    "scenario.squads.*.rules": RULE_KEYS,
    "scenario.units.*.rules": RULE_KEYS,
    "scenario.sides.*.rules": RULE_KEYS,
    "scenario.sides.*": ["posture"],
    "scenario.points.*": ["position", "radius", "noGo", "cover", "graveyard"],
    "scenario.terrain.walls.*": ["from", "to", "height", "mapped"],
    "scenario.areas.*": ["position", "side", "appearsAt", "duration"],
  },
  renames: {
    "scenario.units.*.name": (graph, [, , index], to) => renameScenarioUnit(graph, Number(index), to),
    ...renaming("sides"),
    ...renaming("squads"),
    ...renaming("zones"),
    ...renaming("points"),
  },
  defaults: {
    "scenario.sides.*": (graph) => ({
      name: freeName("Side", (name) => namesOf(graph, "side").some((side) => side.name === name)),
    }),
  },
};

const shapeAt = (path: Path) =>
  path
    .slice(1)
    .reduce<Shape>(
      (shape, step) => (typeof step === "number" ? itemOf(shape) : (shape.properties?.[step] ?? {})),
      SCENARIO_SHAPE,
    );

/** The inspector beside the scenario's map. */
export default function ScenarioForm() {
  const graph = useGraph();
  const path = useSelectedObject();
  const walls = listAt(scenarioOf(graph), ["terrain", "walls"]);
  const objects = mapObjectsOf(graph);
  const places = [
    { path: SCENARIO_PATH, title: "The whole scenario" },
    ...[...objects.slice(-1), ...objects.slice(0, -1)].map((mapObject) => ({
      path: mapObject.path,
      title: mapObject.unit.name,
    })),
    ...walls.map(({ name = "Wall" }, index) => ({ path: [...WALLS, index], title: `${name} ${index + 1}` })),
    ...zonesOf(scenarioOf(graph)).map(({ name }, index) => ({
      path: ["scenario", "zones", index],
      title: `Zone: ${name}`,
    })),
    ...Object.keys(graph.routes ?? {}).map((name) => ({ path: ["routes", name], title: `Route: ${name}` })),
  ];
  const route = routeAt(path);
  const showText = () => {
    if (!route && graph.scenario !== scenarioOf(graph)) setValue(SCENARIO_PATH, scenarioOf(graph));
    showJson(path);
  };
  const heading = (
    <>
      <Select
        className="scenario"
        label="Part of the scenario"
        value={(route ? path.slice(0, 2) : path).join()}
        options={places.map((place) => [place.path.join(), place.title])}
        onChange={(key) => showFormAt(places.find((place) => place.path.join() === key)?.path ?? SCENARIO_PATH)}
      />
      <span className="grow" />
      <IconButton small icon={Braces} command={{ label: "Edit as JSON", run: showText }} />
      {canRemove(path) && (
        <IconButton
          small
          icon={Trash2}
          command={{
            label: route ? `Remove this ${route.waypoint ? "point" : "route"}` : "Remove from the scenario",
            keys: ["Delete"],
            run: deleteObject,
          }}
        />
      )}
    </>
  );
  return (
    <InspectorPanel heading={heading}>
      {path === SCENARIO_PATH && <RunSummary />}
      {path === SCENARIO_PATH && <p className="field-help">Click the player on the map for its talents and bags.</p>}
      {route ? (
        <RouteForm {...route} />
      ) : (
        <SchemaForm key={path.join()} shape={shapeAt(path)} path={path} label="Scenario" rules={RULES} />
      )}
    </InspectorPanel>
  );
}
