import type { JournalLine } from "../../debugger/recording/tally.ts";
import type { Catalog } from "../../game/catalog.ts";
import type { Snapshot } from "../../game/snapshot.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import type { Zone } from "../../game/terrain/zones.ts";
import type { StoredMemory } from "../../runtime/engine/memory.ts";
import type { Playback } from "../run/playback.ts";

/** What the world view draws. */
export interface Scene {
  frame: Snapshot;
  catalog: Catalog;
  terrain: TerrainPlan | null;
  zones: readonly Zone[];
  journal: readonly JournalLine[];
  memory: StoredMemory;
}

export function sceneOfRun({ view: { moment, clock }, setup }: Playback): Scene {
  return {
    // Bars go on filling between two frames.
    frame: { ...moment.record.frame, time: clock },
    catalog: setup.catalog,
    terrain: setup.terrain,
    zones: setup.zones,
    journal: moment.journal,
    memory: moment.record.memory,
  };
}
