import { createWorld } from "../../adapters/mock/staging.ts";
import type { StoredMemory } from "../../runtime/engine/memory.ts";
import type { Catalog } from "../../runtime/game/catalog.ts";
import { type Snapshot, takeSnapshot } from "../../runtime/game/snapshot.ts";
import type { JournalLine } from "../../runtime/recording/tally.ts";
import type { TerrainPlan } from "../../runtime/terrain/terrain.ts";
import type { Zone } from "../../runtime/terrain/zones.ts";
import type { Meanings } from "../checking/meanings.ts";
import type { Shown } from "../run/shown.ts";

/** What the world view draws. */
export interface Scene {
  frame: Snapshot;
  catalog: Catalog;
  terrain: TerrainPlan | null;
  zones: readonly Zone[];
  journal: readonly JournalLine[];
  memory: StoredMemory;
}

export function sceneOfRun({ view: { moment }, setting }: Shown): Scene {
  return {
    frame: moment.record.frame,
    catalog: setting.catalog,
    terrain: setting.terrain,
    zones: setting.zones,
    journal: moment.journal,
    memory: moment.record.memory,
  };
}

/** The scenario as it stands before a run. */
export function openingScene({ stage, catalog }: Meanings): Scene | null {
  if (stage === null) return null;
  return {
    frame: takeSnapshot(createWorld(stage.rulebook, stage.scenario, 1)),
    catalog,
    terrain: stage.scenario.terrain ?? null,
    zones: stage.scenario.zones,
    journal: [],
    memory: {},
  };
}
