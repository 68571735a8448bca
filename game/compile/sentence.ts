import type { NodeDefinition } from "../../runtime/compile/definition.ts";
import type { Library } from "../../runtime/compile/library.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { findNamed, type Named } from "../../runtime/named.ts";
import { own } from "../../runtime/names.ts";
import { type Catalog, isCatalogKind, listOf } from "../catalog.ts";

/** What a node does, in the words of its card, whatever its label. */
export function sentenceOf(node: GraphNode, library: Library, catalog: Catalog): string {
  const definition = library.nodes.get(node.type);
  return definition === undefined ? node.type : sentenceFrom(definition, node, catalog);
}

export function sentenceFrom(definition: NodeDefinition, node: GraphNode, catalog: Catalog): string {
  const written = Object.entries(definition.params ?? {}).map(([name, spec]) => {
    const value = own(node.params, name) ?? spec.default;
    if (value === undefined || value === "" || typeof value === "object") return [name, undefined];
    const named = isCatalogKind(spec.kind) ? findNamed<Named>(listOf(catalog, spec.kind), String(value)) : undefined;
    return [name, named?.name ?? String(value)];
  });
  return definition.sentence(Object.fromEntries(written));
}

/** What a node is called on its card and in messages. */
export function titleOf(node: GraphNode, library: Library, catalog: Catalog): string {
  return node.label || sentenceOf(node, library, catalog);
}
