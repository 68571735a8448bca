import "./scenario.css";
import { type PointerEvent, useMemo, useState } from "react";
import type { Side } from "../../runtime/game/frame.ts";
import { headingTo } from "../../runtime/game/geometry.ts";
import { own } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { edit, endGesture, present, useGraph } from "../document/store.ts";
import { listAt, packOf, scenarioOf, setAt, valueAt, writtenOut } from "../edits/stage.ts";
import { namesOf, put } from "../forms/form.ts";
import { showPlace } from "../shell/workspace-state.ts";
import { Segments } from "../ui/Segments.tsx";
import { Select } from "../ui/Select.tsx";
import type { Lens, Spot } from "../world/camera.ts";
import { Figure } from "../world/Figure.tsx";
import { type Gesture, MapView } from "../world/MapView.tsx";
import { boxPath, Walls } from "../world/Walls.tsx";
import { numbersIn, piecesOf, terrainOf } from "./pieces.ts";
import { useSelectedPiece, WHOLE } from "./selection.ts";

const TOOLS = { select: "Select", unit: "Unit", wall: "Wall", area: "Ground effect" };
type Tool = keyof typeof TOOLS;

const HINTS: Record<Tool, string> = {
  select: "Drag a piece to move it, or the ground to pan",
  unit: "Click to place a unit",
  wall: "Drag from corner to corner",
  area: "Click to lay it",
};

/** Yards. */
const SNAP = 0.5;
/** Yards of ground that show around the player at least, so that there is room to place things. */
const ROOM = 15;
const WALLS = ["scenario", "terrain", "walls"];

const whole = () => writtenOut(present().graph);

function append(list: Path, value: unknown, gesture: string | null = null): Path {
  const path = [...list, listAt(whole(), list).length];
  put(path, value, gesture);
  showPlace(path);
  return path;
}

function dragging(path: Path, start: Spot, lens: Lens): Gesture {
  const before = valueAt(whole(), path);
  const keys = path.includes("walls") ? ["from", "to"] : ["position"];
  return {
    move(event) {
      const at = lens.under(event, SNAP);
      const moved = (key: string) => {
        const [x = 0, y = 0, ...z] = numbersIn(valueAt(before, [key]));
        return [x + at.x - start.x, y + at.y - start.y, ...z];
      };
      edit((graph) => keys.reduce((sofar, key) => setAt(sofar.graph, [...path, key], moved(key)), { graph }), "drag");
    },
    end: endGesture,
  };
}

function drawingWall(start: Spot, lens: Lens): Gesture {
  let path: Path | undefined;
  return {
    move(event) {
      const at = lens.under(event, SNAP);
      const thick = (from: number, to: number) => (to === from ? from + SNAP : to);
      const wall = { from: [start.x, start.y], to: [thick(start.x, at.x), thick(start.y, at.y)] };
      if (path) put(path, wall, "drag");
      else path = append(WALLS, wall, "drag");
    },
    end: endGesture,
  };
}

/** A name of its own lets it be targeted and asked about. */
function placeUnit(type: string, side: Side, at: Spot): void {
  const { graph } = present();
  const taken = namesOf(graph, "placed").map(({ name }) => name);
  const stem = type || "Fighter";
  let name = stem;
  for (let count = 2; taken.includes(name); count++) name = `${stem} ${count}`;
  const player = piecesOf(graph).at(-1)?.unit.position ?? { x: 0, y: 0, z: 0 };
  const heading = Math.round(headingTo({ ...at, z: 0 }, player));
  append(["scenario", "units"], {
    name,
    ...(type && name !== type && { type }),
    side,
    position: [at.x, at.y],
    heading,
  });
}

export default function ScenarioView() {
  const graph = useGraph();
  const selected = useSelectedPiece();
  const [tool, setTool] = useState<Tool>("select");
  const [side, setSide] = useState<Side>("enemy");
  const [chosen, setChosen] = useState<Record<string, string>>({});
  const pieces = useMemo(() => piecesOf(graph), [graph]);
  const terrain = useMemo(() => terrainOf(scenarioOf(graph)), [graph]);
  // The view is fitted once, or it would slide away under a drag.
  const [points] = useState(() => {
    const { x, y } = pieces.at(-1)?.unit.position ?? { x: 0, y: 0 };
    const corners = terrain.walls.flatMap(({ from, to }) => [from, to]).map(([across, up]) => ({ x: across, y: up }));
    return [
      ...pieces.map(({ unit }) => unit.position),
      ...corners,
      { x: x - ROOM, y: y - ROOM },
      { x: x + ROOM, y: y + ROOM },
    ];
  });
  const names = tool === "unit" || tool === "area" ? namesOf(graph, tool).map(({ name }) => name) : [];
  const type = own(chosen, tool) ?? names.find((name) => name !== packOf(graph).player) ?? "";

  const press = (event: PointerEvent, lens: Lens): Gesture => {
    const at = lens.under(event, SNAP);
    const onClick = (act: () => void): Gesture => ({ end: (_, moved) => moved || act() });
    if (tool === "wall") return drawingWall(at, lens);
    if (tool === "unit") return onClick(() => placeUnit(type, side, at));
    if (tool === "area")
      return onClick(() => type && append(["scenario", "areas"], { type, side, position: [at.x, at.y] }));
    const [list, index] =
      (event.target as Element).closest("[data-place]")?.getAttribute("data-place")?.split(" ") ?? [];
    if (list === undefined) return onClick(() => showPlace(WHOLE));
    const path = [...(list === "walls" ? WALLS : ["scenario", list]), ...(index === undefined ? [] : [Number(index)])];
    showPlace(path);
    return dragging(path, at, lens);
  };
  const selectedWall = selected.includes("walls") ? terrain.walls[Number(selected[3])] : undefined;
  const hint =
    tool === "area" && names.length === 0 ? "The pack has no ground effects. Add one under Pack" : HINTS[tool];

  return (
    <div className="scenario-view">
      <div className="row scenario-tools" role="toolbar" aria-label="Tools">
        <Segments label="Tool" value={tool} options={TOOLS} onChange={setTool} />
        {(tool === "unit" || names.length > 0) && (
          <>
            <Select
              className="small"
              label="What to place"
              value={type}
              options={tool === "unit" ? [...names, ["", "A plain fighter"]] : names}
              onChange={(name) => setChosen({ ...chosen, [tool]: name })}
            />
            <Segments
              label="Side"
              value={side}
              options={{ enemy: "Enemy", friend: "Friend", neutral: "Neutral" }}
              onChange={setSide}
            />
          </>
        )}
      </div>
      <MapView
        label="The scenario from above"
        points={points}
        hint={hint}
        cursor={tool === "select" ? undefined : "crosshair"}
        onPress={press}
      >
        {(lens) => (
          <g data-can-drag={tool === "select"}>
            <Walls terrain={terrain} lens={lens} />
            {selectedWall && <path className="chosen" d={boxPath(selectedWall)} transform={lens.transform} />}
            {pieces.map(({ path, unit }) => (
              <g key={unit.id} data-place={unit.id} data-unit={unit.name}>
                <Figure
                  unit={unit}
                  lens={lens}
                  named={pieces.length <= 40}
                  ringed={path.join() === selected.join()}
                  isPlayer={unit.id === "player"}
                />
              </g>
            ))}
          </g>
        )}
      </MapView>
    </div>
  );
}
