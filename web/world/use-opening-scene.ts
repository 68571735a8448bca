import { useMemo } from "react";
import { useMeanings } from "../checking/meanings.ts";
import { useDocument } from "../document/store.ts";
import { deferredValue } from "../ui/deferred.tsx";
import { FIRST_FRAME } from "./first-frame.precomputed.ts";
import type { Scene } from "./scene.ts";

const useSimulator = deferredValue(() => import("./opening-frame.ts"));

/** The scenario as it stands before a run. Null if it has a mistake, and until the simulator's script is here. */
export function useOpeningScene(isWanted = true): Scene | null {
  const { stage, catalog } = useMeanings();
  const pack = useDocument(({ present }) => present.graph.pack);
  const scenario = useDocument(({ present }) => present.graph.scenario);
  const isFirst = useMemo(() => JSON.stringify([pack, scenario]) === FIRST_FRAME.packAndScenario, [pack, scenario]);
  const simulator = useSimulator(isWanted && !isFirst);
  return useMemo(() => {
    const frame = isWanted && stage && (isFirst ? FIRST_FRAME.frame : simulator?.openingFrame(stage));
    if (!frame) return null;
    const { terrain = null, zones } = stage.scenario;
    return { frame, catalog, terrain, zones, journal: [], memory: {} };
  }, [isWanted, isFirst, simulator, stage, catalog]);
}
