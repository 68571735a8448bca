import { useMemo } from "react";
import { createWorld } from "../../adapters/mock/staging.ts";
import { takeSnapshot } from "../../game/snapshot.ts";
import { useMeanings } from "../checking/meanings.ts";
import type { Scene } from "./scene.ts";

/** The scenario as it stands before a run. Null if it has a mistake. */
export function useOpeningScene(isWanted = true): Scene | null {
  const { stage, catalog } = useMeanings();
  return useMemo(() => {
    if (!isWanted || !stage) return null;
    const frame = takeSnapshot(createWorld(stage.rulebook, stage.scenario, 1));
    const { terrain = null, zones } = stage.scenario;
    return { frame, catalog, terrain, zones, journal: [], memory: {} };
  }, [isWanted, stage, catalog]);
}
