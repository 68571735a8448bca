import { givenNames } from "../../runtime/compile/given-names.ts";
import type { Library } from "../../runtime/compile/library.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { catalogKey, type Named } from "../../runtime/named.ts";
import { type Catalog, type CatalogKind, isOpen, listOf } from "../catalog.ts";

/** What has one of these names is a unit to an expression. */
const OF_UNITS: readonly CatalogKind[] = ["zone", "squad"];

/** The game's names, and those that the graph's nodes give: to a trigger, an objective, a phase or what they spawn. */
export function withGivenNames(catalog: Catalog, graph: Graph, library: Library): Catalog {
  const lists = new Map<CatalogKind, Map<string, Named>>();
  const give = (kind: CatalogKind, name: string) => {
    if (isOpen(catalog, kind)) return;
    const list = lists.get(kind) ?? new Map(listOf(catalog, kind).map((one) => [`id ${one.id}`, one as Named]));
    if (!lists.has(kind)) for (const one of listOf(catalog, kind)) list.set(catalogKey(one.name), one);
    lists.set(kind, list);
    if (!list.has(catalogKey(name))) list.set(catalogKey(name), { id: name, name });
  };
  for (const { kind, name } of givenNames(graph, library)) {
    give(kind, name);
    if (OF_UNITS.includes(kind)) give("unitName", name);
  }
  if (lists.size === 0) return catalog;
  return {
    ...catalog,
    ...Object.fromEntries(Array.from(lists, ([kind, list]) => [`${kind}s`, [...new Set(list.values())]])),
  };
}
