import { useEffect, useState } from "react";
import { mappedOnly } from "../../adapters/mock/paths/layout.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";

export interface BuiltMesh {
  /** Its polygons, as an SVG path in yards. */
  outline: string;
  /** For a run's worker, which then need not build them again. */
  tiles: ReadonlyMap<string, Uint8Array | null>;
}

const MESHES_KEPT = 4;
/** A terrain is left alone for this long before its mesh is built, so that a drag builds one and not fifty. */
const SETTLE_MS = 250;

const meshes = new Map<string, Promise<BuiltMesh | null>>();

/** Builds the navigation mesh of a terrain off the page's thread, once. Null if that fails, and the next call tries anew. */
export function meshOf(terrain: TerrainPlan): Promise<BuiltMesh | null> {
  const key = JSON.stringify(mappedOnly(terrain));
  const known = meshes.get(key);
  if (known) return known;
  const worker = new Worker(new URL("./mesh-worker.ts", import.meta.url), { type: "module" });
  const building = new Promise<BuiltMesh | null>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => {
      meshes.delete(key);
      resolve(null);
    };
    worker.postMessage(terrain);
  }).finally(() => worker.terminate());
  meshes.set(key, building);
  if (meshes.size > MESHES_KEPT) meshes.delete(meshes.keys().next().value as string);
  return building;
}

/** Empty until it is built. */
export function useMeshOutline(terrain: TerrainPlan | null): string {
  const [built, setBuilt] = useState<{ terrain: TerrainPlan; outline: string } | null>(null);
  useEffect(() => {
    if (terrain === null) return;
    let isWanted = true;
    const build = async () => {
      const outline = (await meshOf(terrain))?.outline ?? "";
      if (isWanted) setBuilt({ terrain, outline });
    };
    const timer = setTimeout(build, SETTLE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [terrain]);
  return terrain === null ? "" : (built?.outline ?? "");
}
