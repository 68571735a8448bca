import type { DBSchema } from "idb";
import { create } from "zustand";
import type { MappedZone } from "../../game/graph/zone-maps.ts";
import { readZoneTable } from "../../tools/formats/zone-table.ts";
import { secondaryDatabase } from "./database.ts";

interface Schema extends DBSchema {
  /** The text of the file, so that a later Bough can read more of it. */
  files: { key: string; value: string };
}

const KEY = "WorldMapArea.json";

const withStore = secondaryDatabase<Schema>("bough-zones", (created) => created.createObjectStore("files"));

/** The zones of the WorldMapArea.json that the user last gave. */
export const useZoneTable = create<{ table: MappedZone[] }>(() => ({ table: [] }));

/** Throws an `InputError` if the text is no such table. Returns false if it lasts only as long as the tab. */
export function storeZoneTable(text: string): Promise<boolean> {
  useZoneTable.setState({ table: readZoneTable(text) });
  return withStore((store) => store.put("files", text, KEY)).then(
    () => true,
    () => false,
  );
}

export async function loadZoneTable(): Promise<MappedZone[]> {
  if (useZoneTable.getState().table.length === 0) {
    const table = await withStore((store) => store.get("files", KEY))
      .then((text) => (text === undefined ? [] : readZoneTable(text)))
      .catch(() => []);
    useZoneTable.setState({ table });
  }
  return useZoneTable.getState().table;
}

export async function forgetZoneTable(): Promise<void> {
  // Storage that is blocked has kept nothing.
  await withStore((store) => store.delete("files", KEY)).catch(() => {});
  useZoneTable.setState({ table: [] });
}
