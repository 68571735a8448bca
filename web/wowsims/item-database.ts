import type { DBSchema } from "idb";
import { type Database, readDatabase } from "../../tools/sharing/import-graph.ts";
import { secondaryDatabase } from "../storage/database.ts";

interface Schema extends DBSchema {
  /** The text of the file, so that a later Bough can read more of it. */
  files: { key: string; value: string };
}

const KEY = "db.json";

const withStore = secondaryDatabase<Schema>("bough-wowsims", (created) => created.createObjectStore("files"));

let latest: Database | undefined;

/** Throws an `InputError` if the text is no db.json. Where the browser cannot store it, it lasts as long as the tab. */
export async function storeDatabase(text: string): Promise<{ database: Database; isStored: boolean }> {
  const database = readDatabase(text);
  latest = database;
  const isStored = await withStore((store) => store.put("files", text, KEY)).then(
    () => true,
    () => false,
  );
  return { database, isStored };
}

/** The db.json that the user last dropped in. */
export async function loadDatabase(): Promise<Database | undefined> {
  latest ??= await withStore((store) => store.get("files", KEY))
    .then((text) => (text === undefined ? undefined : readDatabase(text)))
    .catch(() => undefined);
  return latest;
}
