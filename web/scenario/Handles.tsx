import { toWorld } from "../../game/graph/routes.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import { resolved, valueAt } from "../edits/pack-and-scenario.ts";
import type { Vector2, ViewTransform } from "../world/camera.ts";
import { lineThrough } from "../world/MapLayers.tsx";
import { boxPath } from "../world/Walls.tsx";
import { positionsOf } from "./gestures.ts";
import { numbersIn } from "./map-objects.ts";
import { routeAt } from "./selection.ts";

/** Pixels between two points that leave room for a handle to add a third. */
const MIN_SPACING = 36;
/** A handle this near to the last is left out until the view is zoomed in. */
const MIN_HANDLE_GAP = 18;

function Handle({ at, grip, kind = "", title }: { at: Vector2; grip: string; kind?: string; title: string }) {
  return (
    <circle className={`handle ${kind}`} cx={at.x} cy={at.y} r={kind === "between" ? 3.5 : 5} data-grip={grip}>
      <title>{title}</title>
    </circle>
  );
}

function RouteHandles({ graph, selected, view }: Props) {
  const { name = "", waypoint } = routeAt(selected) ?? {};
  const points = (own(graph.routes, name)?.legs ?? []).flatMap((holder, leg) =>
    holder.points.map((written, index) => ({ leg, index, ...view.toScreen(toWorld(holder, written)) })),
  );
  let drawn: Vector2 | undefined;
  return (
    <>
      <polyline className="chosen" points={lineThrough(points)} />
      {points.map(({ leg, index, x, y }, place) => {
        const before = points[place - 1];
        const isChosen = waypoint?.leg === leg && waypoint.index === index;
        if (!isChosen && drawn && Math.hypot(drawn.x - x, drawn.y - y) < MIN_HANDLE_GAP) return null;
        drawn = { x, y };
        return (
          <g key={`${leg} ${index}`}>
            {before && Math.hypot(before.x - x, before.y - y) > MIN_SPACING && (
              <Handle
                at={{ x: (before.x + x) / 2, y: (before.y + y) / 2 }}
                grip={`between ${leg} ${index}`}
                kind="between"
                title="Drag to add a point here"
              />
            )}
            <Handle
              at={{ x, y }}
              grip={`point ${leg} ${index}`}
              kind={isChosen ? "current" : ""}
              title={`Point ${place + 1}`}
            />
            {place === 0 && (
              <text x={x} y={y - 9}>
                {name}
              </text>
            )}
          </g>
        );
      })}
    </>
  );
}

interface Props {
  graph: Graph;
  selected: Path;
  view: ViewTransform;
}

/** What reshapes the selected route, wall or zone. */
export function Handles(props: Props) {
  const { graph, selected, view } = props;
  if (selected[0] === "routes") return <RouteHandles {...props} />;
  if (selected[1] !== "zones" && selected[2] !== "walls") return null;
  const corners = positionsOf(selected).map((path) => numbersIn(valueAt(resolved(graph), path)));
  const [from = [], to = []] = corners;
  return (
    <>
      {selected[2] === "walls" && <path className="chosen" d={boxPath({ from, to })} transform={view.transform} />}
      {corners.map(([x = 0, y = 0], index) => {
        const grip = `corner ${index}`;
        return <Handle key={grip} at={view.toScreen({ x, y })} grip={grip} title="Drag to move this corner" />;
      })}
    </>
  );
}
