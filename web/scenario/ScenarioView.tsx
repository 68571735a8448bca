import { pointOf } from "../../game/geometry.ts";
import { groundPointAt } from "../world/picking.ts";
import "./scenario.css";
import { type PointerEvent, useImperativeHandle, useMemo, useState } from "react";
import { needsMesh } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import type { Command } from "../commands/command.ts";
import { editCommands } from "../commands/edit.ts";
import { viewOnlyCommands } from "../commands/shortcuts.ts";
import { useGraph } from "../document/store.ts";
import { scenarioOf } from "../edits/pack-and-scenario.ts";
import { showFormAt } from "../shell/workspace-state.ts";
import { isWithin, type ViewTransform } from "../world/camera.ts";
import { extentOf } from "../world/extent.ts";
import { labelledUnits } from "../world/labels.ts";
import { MeshLayer, Routes, Zones } from "../world/MapLayers.tsx";
import { type Gesture, MapView } from "../world/MapView.tsx";
import { UnitMarker } from "../world/UnitMarker.tsx";
import { Walls } from "../world/Walls.tsx";
import * as gestures from "./gestures.ts";
import { Handles } from "./Handles.tsx";
import { mapObjectsOf, terrainOf, zonesOf } from "./map-objects.ts";
import { canRemove, deleteObject, routeAt, SCENARIO_PATH, selectedObject, useSelectedObject } from "./selection.ts";
import { hintFor, initialToolOptions, Toolbar, typeFor } from "./Toolbar.tsx";
import { useRouteRecorder } from "./use-route-recorder.ts";

/** Yards of ground that show around the player at least, so that there is room to place things. */
const VIEW_MARGIN = 15;

const deleteCommand: Command = {
  ...editCommands.delete,
  blocked: () => (canRemove(selectedObject()) ? undefined : "Select something on the map first."),
  run: deleteObject,
};

const dataAttributeOf = ({ target }: PointerEvent, name: string) =>
  (target as Element).closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
const onClick = (act: () => void): Gesture => ({ end: (_, moved) => moved || act() });

function dragHandle(grip: string, event: PointerEvent, view: ViewTransform): Gesture {
  const [kind, first, second] = grip.split(" ");
  const mapObject = selectedObject();
  const name = routeAt(mapObject)?.name;
  if (name !== undefined)
    return gestures.dragWaypoint(name, { leg: Number(first), index: Number(second) }, view, kind === "between");
  return gestures.dragPositions(
    gestures.positionsOf(mapObject).slice(Number(first), Number(first) + 1),
    view.pointAt(event, gestures.SNAP),
    view,
  );
}

function selectGesture(event: PointerEvent, view: ViewTransform): Gesture {
  const route = dataAttributeOf(event, "route");
  const [list, index] = dataAttributeOf(event, "place")?.split(" ") ?? [];
  if (list === undefined) return onClick(() => showFormAt(route === undefined ? SCENARIO_PATH : ["routes", route]));
  const path = [
    ...(list === "walls" ? gestures.WALLS : ["scenario", list]),
    ...(index === undefined ? [] : [Number(index)]),
  ];
  showFormAt(path);
  return gestures.dragPositions(gestures.positionsOf(path), view.pointAt(event, gestures.SNAP), view);
}

export default function ScenarioView() {
  const graph = useGraph();
  const { scopes, mockSetup } = useSymbolTable();
  useImperativeHandle(viewOnlyCommands, () => [deleteCommand], []);
  const selected = useSelectedObject();
  const [choices, setChoices] = useState(initialToolOptions);
  const [isRecording, setRecording] = useState(false);
  const avatar = useRouteRecorder(isRecording, setRecording);
  const objects = useMemo(() => mapObjectsOf(graph), [graph]);
  const terrain = useMemo(() => terrainOf(scenarioOf(graph)), [graph]);
  // The view is fitted once, or it would slide away under a drag.
  const [points] = useState(() => {
    const { x, y } = objects.at(-1)?.unit.position ?? { x: 0, y: 0 };
    const room = [-VIEW_MARGIN, VIEW_MARGIN].map((yards) => ({ x: x + yards, y: y + yards }));
    return [
      ...objects.map(({ unit }) => unit.position),
      ...extentOf(terrain, scopes.names.environment.routes.values()),
      ...room,
      ...zonesOf(scenarioOf(graph)).flatMap(({ corners }) => (graph.routes ? [] : corners.map(pointOf))),
    ];
  });
  const { tool, side, obstacle } = choices;
  const type = typeFor(choices, graph);

  const press = (event: PointerEvent, view: ViewTransform): Gesture | undefined => {
    const at = view.pointAt(event, gestures.SNAP);
    const grip = dataAttributeOf(event, "grip");
    if (isRecording) return undefined;
    if (grip !== undefined && (tool === "select" || (tool === "route" && selected[0] === "routes")))
      return dragHandle(grip, event, view);
    if (tool === "wall") return gestures.drawWall(obstacle, at, view);
    if (tool === "zone") return gestures.drawZone(at, view);
    if (tool === "route")
      return onClick(() => {
        const point = groundPointAt(mockSetup?.scenario.terrain ?? null, at);
        if (point) gestures.extendRoute(point);
      });
    if (tool === "unit") return onClick(() => gestures.placeUnit(type, side, at));
    if (tool === "squad") return onClick(() => gestures.placeSquad(type, side, at));
    if (tool === "point" && choices.point === "Graveyard") return onClick(() => gestures.placeGraveyard(at));
    if (tool === "point") return gestures.drawPoint(at, view);
    if (tool === "area")
      return onClick(() => type && gestures.append(["scenario", "areas"], { type, side, position: [at.x, at.y] }));
    return selectGesture(event, view);
  };
  const followed = avatar
    ? [-1, 1].map((direction) => ({ x: avatar.position.x + 5 * direction, y: avatar.position.y + 5 * direction }))
    : [];
  const [seen, setSeen] = useState(points);
  if (followed.some(({ x, y }) => !isWithin(seen, x, y))) setSeen([...seen, ...followed]);

  return (
    <div className="column fill scenario-view">
      <Toolbar choices={choices} onChange={setChoices} isRecording={isRecording} onRecord={setRecording} />
      <MapView
        label="The scenario from above"
        points={seen}
        hint={hintFor(choices, graph, isRecording)}
        cursor={tool === "select" || isRecording ? undefined : "crosshair"}
        onPress={press}
      >
        {(view) => {
          const named = labelledUnits(
            objects.map(({ unit }) => unit),
            view,
          );
          return (
            <g data-can-drag={tool === "select"}>
              <MeshLayer
                terrain={needsMesh(graph, library) ? (mockSetup?.scenario.terrain ?? null) : null}
                view={view}
              />
              <Walls terrain={terrain} view={view} />
              <Zones zones={zonesOf(scenarioOf(graph))} view={view} />
              <Routes routes={scopes.names.environment.routes.values()} view={view} />
              {objects.map(({ path, unit }) => (
                <g
                  key={unit.id}
                  data-place={unit.id}
                  data-unit={unit.name}
                  opacity={avatar && unit.id === "player" ? 0.3 : 1}
                >
                  <UnitMarker
                    unit={unit}
                    view={view}
                    named={named.has(unit.id) || unit.kind === "trigger"}
                    ringed={path.join() === selected.join()}
                    isPlayer={unit.id === "player"}
                  />
                </g>
              ))}
              <Handles graph={graph} selected={selected} view={view} />
              {avatar && (
                <g data-testid="walker" data-at={[avatar.position.x, avatar.position.y].map(Math.round)}>
                  <UnitMarker unit={avatar} view={view} isPlayer />
                </g>
              )}
            </g>
          );
        }}
      </MapView>
    </div>
  );
}
