import { pointOf } from "../../game/geometry.ts";
import { footing } from "../world/picking.ts";
import "./scenario.css";
import { type PointerEvent, useImperativeHandle, useMemo, useState } from "react";
import { needsMesh } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import { useMeanings } from "../checking/meanings.ts";
import type { Command } from "../commands/command.ts";
import { editing } from "../commands/editing.ts";
import { ofView } from "../commands/shortcuts.ts";
import { useGraph } from "../document/store.ts";
import { scenarioOf } from "../edits/stage.ts";
import { showPlace } from "../shell/workspace-state.ts";
import { isWithin, type Lens } from "../world/camera.ts";
import { extentOf } from "../world/extent.ts";
import { Figure } from "../world/Figure.tsx";
import { MeshLayer, Routes, Zones } from "../world/Land.tsx";
import { captioned } from "../world/labels.ts";
import { type Gesture, MapView } from "../world/MapView.tsx";
import { Walls } from "../world/Walls.tsx";
import {
  append,
  dragging,
  draggingPoint,
  drawingPoint,
  drawingWall,
  drawingZone,
  extendRoute,
  placeSquad,
  placeUnit,
  positionsOf,
  SNAP,
  WALLS,
} from "./gestures.ts";
import { Handles } from "./Handles.tsx";
import { piecesOf, terrainOf, zonesOf } from "./pieces.ts";
import { canRemove, deletePiece, routeAt, selectedPiece, useSelectedPiece, WHOLE } from "./selection.ts";
import { firstChoices, hintFor, Toolbar, typeFor } from "./Toolbar.tsx";
import { useStroll } from "./use-stroll.ts";

/** Yards of ground that show around the player at least, so that there is room to place things. */
const ROOM = 15;

const deletingPiece: Command = {
  ...editing.delete,
  blocked: () => (canRemove(selectedPiece()) ? undefined : "Select something on the map first."),
  run: deletePiece,
};

const markOf = ({ target }: PointerEvent, name: string) =>
  (target as Element).closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;
const onClick = (act: () => void): Gesture => ({ end: (_, moved) => moved || act() });

function gripping(grip: string, event: PointerEvent, lens: Lens): Gesture {
  const [kind, first, second] = grip.split(" ");
  const piece = selectedPiece();
  const name = routeAt(piece)?.name;
  if (name !== undefined)
    return draggingPoint(name, { leg: Number(first), index: Number(second) }, lens, kind === "between");
  return dragging(positionsOf(piece).slice(Number(first), Number(first) + 1), lens.under(event, SNAP), lens);
}

function selecting(event: PointerEvent, lens: Lens): Gesture {
  const route = markOf(event, "route");
  const [list, index] = markOf(event, "place")?.split(" ") ?? [];
  if (list === undefined) return onClick(() => showPlace(route === undefined ? WHOLE : ["routes", route]));
  const path = [...(list === "walls" ? WALLS : ["scenario", list]), ...(index === undefined ? [] : [Number(index)])];
  showPlace(path);
  return dragging(positionsOf(path), lens.under(event, SNAP), lens);
}

export default function ScenarioView() {
  const graph = useGraph();
  const { scopes, mockSetup } = useMeanings();
  useImperativeHandle(ofView, () => [deletingPiece], []);
  const selected = useSelectedPiece();
  const [choices, setChoices] = useState(firstChoices);
  const [isRecording, setRecording] = useState(false);
  const walker = useStroll(isRecording, setRecording);
  const pieces = useMemo(() => piecesOf(graph), [graph]);
  const terrain = useMemo(() => terrainOf(scenarioOf(graph)), [graph]);
  // The view is fitted once, or it would slide away under a drag.
  const [points] = useState(() => {
    const { x, y } = pieces.at(-1)?.unit.position ?? { x: 0, y: 0 };
    const room = [-ROOM, ROOM].map((yards) => ({ x: x + yards, y: y + yards }));
    return [
      ...pieces.map(({ unit }) => unit.position),
      ...extentOf(terrain, scopes.names.environment.routes.values()),
      ...room,
      ...zonesOf(scenarioOf(graph)).flatMap(({ corners }) => (graph.routes ? [] : corners.map(pointOf))),
    ];
  });
  const { tool, side, obstacle } = choices;
  const type = typeFor(choices, graph);

  const press = (event: PointerEvent, lens: Lens): Gesture | undefined => {
    const at = lens.under(event, SNAP);
    const grip = markOf(event, "grip");
    if (isRecording) return undefined;
    if (grip !== undefined && (tool === "select" || (tool === "route" && selected[0] === "routes")))
      return gripping(grip, event, lens);
    if (tool === "wall") return drawingWall(obstacle, at, lens);
    if (tool === "zone") return drawingZone(at, lens);
    if (tool === "route")
      return onClick(() => {
        const point = footing(mockSetup?.scenario.terrain ?? null, at);
        if (point) extendRoute(point);
      });
    if (tool === "unit") return onClick(() => placeUnit(type, side, at));
    if (tool === "squad") return onClick(() => placeSquad(type, side, at));
    if (tool === "point") return drawingPoint(at, lens);
    if (tool === "area")
      return onClick(() => type && append(["scenario", "areas"], { type, side, position: [at.x, at.y] }));
    return selecting(event, lens);
  };
  const followed = walker
    ? [-1, 1].map((way) => ({ x: walker.position.x + 5 * way, y: walker.position.y + 5 * way }))
    : [];
  const [seen, setSeen] = useState(points);
  if (followed.some(({ x, y }) => !isWithin(seen, x, y))) setSeen([...seen, ...followed]);

  return (
    <div className="column scenario-view">
      <Toolbar choices={choices} onChange={setChoices} isRecording={isRecording} onRecord={setRecording} />
      <MapView
        label="The scenario from above"
        points={seen}
        hint={hintFor(choices, graph, isRecording)}
        cursor={tool === "select" || isRecording ? undefined : "crosshair"}
        onPress={press}
      >
        {(lens) => {
          const named = captioned(
            pieces.map(({ unit }) => unit),
            lens,
          );
          return (
            <g data-can-drag={tool === "select"}>
              <MeshLayer
                terrain={needsMesh(graph, library) ? (mockSetup?.scenario.terrain ?? null) : null}
                lens={lens}
              />
              <Walls terrain={terrain} lens={lens} />
              <Zones zones={zonesOf(scenarioOf(graph))} lens={lens} />
              <Routes routes={scopes.names.environment.routes.values()} lens={lens} />
              {pieces.map(({ path, unit }) => (
                <g
                  key={unit.id}
                  data-place={unit.id}
                  data-unit={unit.name}
                  opacity={walker && unit.id === "player" ? 0.3 : 1}
                >
                  <Figure
                    unit={unit}
                    lens={lens}
                    named={named.has(unit.id) || unit.kind === "trigger"}
                    ringed={path.join() === selected.join()}
                    isPlayer={unit.id === "player"}
                  />
                </g>
              ))}
              <Handles graph={graph} selected={selected} lens={lens} />
              {walker && (
                <g data-testid="walker" data-at={[walker.position.x, walker.position.y].map(Math.round)}>
                  <Figure unit={walker} lens={lens} isPlayer />
                </g>
              )}
            </g>
          );
        }}
      </MapView>
    </div>
  );
}
