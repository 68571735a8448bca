import { useMemo } from "react";
import { createWorld } from "../../adapters/mock/create-world.ts";
import { takeSnapshot } from "../../game/snapshot.ts";
import { useSymbolTable } from "../checking/symbol-table.ts";
import type { Scene } from "./scene.ts";

/** The scenario as it stands before a run. Null if it has a mistake. */
export function useInitialScene(isWanted = true): Scene | null {
  const { mockSetup, catalog } = useSymbolTable();
  return useMemo(() => {
    if (!isWanted || !mockSetup) return null;
    const frame = takeSnapshot(createWorld(mockSetup.rulebook, mockSetup.scenario, 1));
    const { terrain = null, zones } = mockSetup.scenario;
    return { frame, catalog, terrain, zones, journal: [], memory: {} };
  }, [isWanted, mockSetup, catalog]);
}
