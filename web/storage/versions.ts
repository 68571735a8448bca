import type { DBSchema } from "idb";
import type { Graph } from "../../runtime/graph/graph.ts";
import { textOf } from "../document/text.ts";
import { secondaryDatabase } from "./database.ts";

export interface StoredVersion {
  graphId: string;
  savedAt: number;
  text: string;
}

interface Schema extends DBSchema {
  versions: { key: [graphId: string, savedAt: number]; value: StoredVersion };
}

const MAX_VERSIONS = 40;
/** For all the versions of one graph. They must not crowd out the graphs themselves. */
const MAX_CHARACTERS = 10e6;
const EVERY_MS = 10 * 60_000;

const withVersions = secondaryDatabase<Schema>("bough-versions", (created) =>
  created.createObjectStore("versions", { keyPath: ["graphId", "savedAt"] }),
);

const allOf = (graphId: string) => IDBKeyRange.bound([graphId, 0], [graphId, Number.POSITIVE_INFINITY]);

/** The newest first. */
export const listVersions = (graphId: string) =>
  withVersions(async (database) => (await database.getAll("versions", allOf(graphId))).reverse());
export const removeVersions = (graphId: string) =>
  withVersions((database) => database.delete("versions", allOf(graphId)));

const versionSavedAt = new Map<string, number>();

export async function saveVersion(graphId: string, graph: Graph): Promise<void> {
  const savedAt = Date.now();
  versionSavedAt.set(graphId, savedAt);
  const text = textOf(graph);
  const earlier = await listVersions(graphId);
  if (earlier[0]?.text === text) return;
  await withVersions(async (database) => {
    await database.put("versions", { graphId, savedAt, text });
    let size = text.length;
    for (const [index, version] of earlier.entries()) {
      size += version.text.length;
      if (index + 1 >= MAX_VERSIONS || size > MAX_CHARACTERS)
        await database.delete("versions", [graphId, version.savedAt]);
    }
  });
}

/** Keeps what a save is about to replace: at the first edit in this tab, and from time to time after that. */
export function saveVersionIfDue(graphId: string, graph: Graph | null): void {
  if (graph && Date.now() - (versionSavedAt.get(graphId) ?? 0) >= EVERY_MS) saveVersion(graphId, graph).catch(() => {});
}
