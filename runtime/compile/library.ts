import type { Observer } from "../engine/observer.ts";
import type { Entry } from "../expression/entry.ts";
import type { GraphNode, Tree } from "../graph/graph.ts";
import type { NodeDefinition } from "./definition.ts";

/** The node types and the names that graphs can use. */
export interface Library {
  nodes: ReadonlyMap<string, NodeDefinition>;
  entries: readonly Entry[];
  /** Trees that a graph can call without having them. */
  trees: Readonly<Record<string, Tree>>;
  observers: readonly Observer[];
}

/** A later node type or name takes the place of an earlier one that is called the same. */
export function createLibrary(nodes: readonly NodeDefinition[], entries: readonly Entry[]): Library {
  return {
    nodes: new Map(nodes.map((definition) => [definition.type, definition])),
    entries: [...new Map(entries.map((entry) => [`${entry.on} ${entry.name}`, entry])).values()],
    trees: {},
    observers: [],
  };
}

/**
 * Whether a node takes part in a run. A node that cannot do without children drops out with the
 * last of them, so that disabling a row under a decorator does not break the graph.
 */
export function isEnabled(node: GraphNode, library: Library): boolean {
  if (node.disabled) return false;
  const needsChildren = (library.nodes.get(node.type)?.children.min ?? 0) > 0;
  if (!needsChildren || !node.children?.length) return true;
  return node.children.some((child) => isEnabled(child, library));
}
