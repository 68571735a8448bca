import { mappedOnly } from "../../adapters/mock/paths/layout.ts";
import { loadMesher, mesher } from "../../adapters/mock/paths/mesher.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import type { BuiltMesh } from "./meshes.ts";

async function build(terrain: TerrainPlan): Promise<BuiltMesh> {
  await loadMesher();
  const atlas = mesher().navMeshCacheOf(mappedOnly(terrain));
  const polygons = atlas.meshWith([])?.outlines() ?? [];
  const outline = polygons.map(
    (corners) => `M${corners.map(({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`).join("L")}z`,
  );
  return { outline: outline.join(""), tiles: atlas.tiles };
}

addEventListener("message", ({ data }: MessageEvent<TerrainPlan>) => {
  build(data).then((mesh) => postMessage(mesh), reportError);
});
