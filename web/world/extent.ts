import type { ResolvedRoute } from "../../game/compile/routes.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import type { Vector2 } from "./camera.ts";

export const gridBox = ({ grid, cell }: Pick<TerrainPlan, "grid" | "cell">) => ({
  from: [0, 0],
  to: [(grid[0]?.length ?? 0) * cell, grid.length * cell],
});

/** The points that a view must hold to show all of a terrain and some routes. */
export function extentOf(terrain: TerrainPlan | null, routes: Iterable<ResolvedRoute>): Vector2[] {
  const { grid = [], cell = 1, walls = [] } = terrain ?? {};
  const boxes = grid.length === 0 ? walls : [gridBox({ grid, cell }), ...walls];
  const corners = boxes.flatMap(({ from, to }) => [from, to]).map(([x = 0, y = 0]) => ({ x, y }));
  return [...corners, ...Array.from(routes, ({ points }) => points).flat()];
}
