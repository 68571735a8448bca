import { useMemo } from "react";
import type { ResolvedRoute } from "../../game/compile/routes.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import type { Zone } from "../../game/terrain/zones.ts";
import { nodesOfGraph } from "../../runtime/graph/walk.ts";
import { useGraph } from "../document/store.ts";
import type { Vector2, ViewTransform } from "./camera.ts";
import { useMeshOutline } from "./meshes.ts";

export const lineThrough = (points: readonly Vector2[]) => points.map(({ x, y }) => `${x},${y}`).join(" ");

/** Give it a terrain only while the mesh is wanted: that is what loads the mesher. */
export function MeshLayer({ terrain, view }: { terrain: TerrainPlan | null; view: ViewTransform }) {
  const outline = useMeshOutline(terrain);
  return outline && <path className="mesh" data-testid="mesh" d={outline} transform={view.transform} />;
}

/** Each name stands in the upper left of what is on screen of its zone. */
export function Zones({ zones, view }: { zones: readonly Zone[]; view: ViewTransform }) {
  return zones.map(({ name, corners }, index) => {
    const screenPoints = corners.map(([x, y]) => view.toScreen({ x, y }));
    const [xs, ys] = [screenPoints.map(({ x }) => x), screenPoints.map(({ y }) => y)];
    const [x, y] = [Math.max(0, Math.min(...xs)) + 5, Math.max(0, Math.min(...ys)) + 13];
    const place = `zones ${index}`;
    return (
      <g key={place} className="zone" data-place={place} data-zone={name}>
        <polygon points={lineThrough(screenPoints)} />
        {x + 30 < Math.max(...xs) && y < Math.max(...ys) && (
          <text x={x} y={y}>
            {name}
          </text>
        )}
      </g>
    );
  });
}

export function Routes({ routes, view }: { routes: Iterable<ResolvedRoute>; view: ViewTransform }) {
  const graph = useGraph();
  const loops = useMemo(
    () =>
      nodesOfGraph(graph).flatMap(({ node: { type, params } }) =>
        type === "followPath" && params?.mode === "loop" ? [params.route] : [],
      ),
    [graph],
  );
  return (
    <g transform={view.transform}>
      {Array.from(routes, ({ name, points }) => (
        <g key={name} className="route" data-route={name}>
          <title>{name}</title>
          <polyline className="reach" points={lineThrough(points)} />
          <polyline points={lineThrough(loops.includes(name) ? [...points, ...points.slice(0, 1)] : points)} />
          <path d={points.map(({ x, y }) => `M${x} ${y}h0`).join("")} />
        </g>
      ))}
    </g>
  );
}
