import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Scalar } from "../../runtime/graph/graph.ts";

export interface StoredGraph {
  id: string;
  name: string;
  /** The graph's canonical text, so that stored graphs are read and migrated as files are. */
  text: string;
  /** Goes up with each save. A save that was based on another revision is a conflict. */
  revision: number;
  savedAt: number;
}

interface Schema extends DBSchema {
  graphs: { key: string; value: StoredGraph };
  /** Persistent variables, by graph id. */
  variables: { key: string; value: Record<string, Scalar> };
}

const TIMEOUT_MS = 5000;
let connection: Promise<IDBPDatabase<Schema>> | undefined;

function connect(): Promise<IDBPDatabase<Schema>> {
  const forget = () => {
    connection = undefined;
  };
  connection ??= new Promise<IDBPDatabase<Schema>>((resolve, reject) => {
    setTimeout(() => reject(new Error("The browser's storage does not answer.")), TIMEOUT_MS);
    const opening = openDB<Schema>("bough", 1, {
      upgrade(database) {
        database.createObjectStore("graphs", { keyPath: "id" });
        database.createObjectStore("variables");
      },
      // A newer Bough in another tab needs this one to let go.
      blocking() {
        void opening.then((database) => database.close());
        forget();
      },
      terminated: forget,
    });
    opening.then(resolve, reject);
  });
  connection.catch(forget);
  return connection;
}

export async function listGraphs(): Promise<StoredGraph[]> {
  return (await connect()).getAll("graphs");
}

export async function readGraph(id: string): Promise<StoredGraph | undefined> {
  return (await connect()).get("graphs", id);
}

/** Returns the new revision, or null if another tab has saved since `basedOn`. The test and the write are one transaction. */
export async function writeGraph(
  graph: Pick<StoredGraph, "id" | "name" | "text">,
  basedOn: number | "any",
): Promise<number | null> {
  const transaction = (await connect()).transaction("graphs", "readwrite");
  const write = async () => {
    const stored = await transaction.store.get(graph.id);
    if (stored && basedOn !== "any" && stored.revision !== basedOn)
      return stored.text === graph.text ? stored.revision : null;
    const revision = Math.max(stored?.revision ?? 0, basedOn === "any" ? 0 : basedOn) + 1;
    await transaction.store.put({ ...graph, revision, savedAt: Date.now() });
    return revision;
  };
  const [revision] = await Promise.all([write(), transaction.done]);
  return revision;
}

export async function removeGraph(id: string): Promise<void> {
  const database = await connect();
  await Promise.all([database.delete("graphs", id), database.delete("variables", id)]);
}

export async function readVariables(id: string): Promise<Record<string, Scalar>> {
  return (await (await connect()).get("variables", id)) ?? {};
}

export async function writeVariables(id: string, values: Record<string, Scalar>): Promise<void> {
  await (await connect()).put("variables", values, id);
}

/** Opens a secondary database for one task. It is separate from the graphs, so that its errors never affect a save. */
export function secondaryDatabase<Stores>(name: string, upgrade: (created: IDBPDatabase<Stores>) => void) {
  return async <T>(use: (database: IDBPDatabase<Stores>) => Promise<T>): Promise<T> => {
    const database = await openDB<Stores>(name, 1, { upgrade });
    return use(database).finally(() => database.close());
  };
}

export function describeStorageError(thrown: unknown): string {
  const full = thrown instanceof DOMException && thrown.name === "QuotaExceededError";
  return full ? "The browser's storage is full." : "The browser's storage is blocked or out of order.";
}
