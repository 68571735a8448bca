import { loadPackOf } from "../../adapters/mock/built-in-packs.ts";
import { defaultCatalog } from "../../adapters/mock/prepare.ts";
import { rulebookOf } from "../../adapters/mock/read-pack.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { refuse } from "../../runtime/problem.ts";
import { type ImportedLogic, importLogic, mayBeWowsims } from "../formats/logic.ts";
import type { Database } from "../formats/wowsims/database.ts";
import { classPackOf, loadClassPacks } from "./class-packs.ts";
import { replaceRotation } from "./replace-rotation.ts";

export { type Database, isDatabase, readDatabase } from "../formats/wowsims/database.ts";

export interface ImportOptions {
  /** wowsims' db.json, from `readDatabase`. */
  database?: Database;
  /** A graph that keeps its character and its scenario, and gets the file's rotation in place of its own. */
  onto?: Graph;
}

/** Another tool's rotation or tree as a graph, with its report. Null for text of any other kind. */
export async function importGraph(
  text: string,
  name: string,
  { database, onto }: ImportOptions = {},
): Promise<ImportedLogic | null> {
  const classPacks = mayBeWowsims(text) ? await loadClassPacks() : [];
  if (onto === undefined) return importLogic(text, name, defaultCatalog(), { classPacks, database });
  await loadPackOf(onto);
  const { catalog } =
    rulebookOf(onto, []) ?? refuse("The graph's pack has an error. Mend that first, or import as a new graph.");
  const imported = importLogic(text, name, catalog, {
    classPacks,
    database,
    onto: { className: classPackOf(onto.pack)?.className },
  });
  return imported && { ...imported, graph: replaceRotation(onto, imported) };
}
