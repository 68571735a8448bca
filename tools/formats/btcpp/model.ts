import type { Graph } from "../../../runtime/graph/graph.ts";
import { nodesOfGraph } from "../../../runtime/graph/walk.ts";
import { ELEMENT, NODE_TYPES, TOOL } from "./node-types.ts";
import { isXmlName, linesOf, type Tag } from "./xml.ts";

/** The element for a node that is the embedding program's. */
export function elementOf({ type, children = [] }: { type: string; children?: unknown[] }): string {
  if (children.length > 0) return children.length === 1 ? "Decorator" : "Control";
  return type === "condition" ? "Condition" : "Action";
}

/** Declares a graph's own nodes, which Groot needs. It refuses a second declaration of one of its own. */
export function modelOf(graph: Graph): string {
  const declared = new Map<string, { name: string; ports: Set<string> }>();
  for (const { node, loose } of nodesOfGraph(graph)) {
    if (loose || !/^(action|condition|unbound)$/.test(node.type) || node.kept?.[TOOL]?.[ELEMENT]) continue;
    const { name, ...ports } = node.params ?? {};
    if (NODE_TYPES.has(String(name)) || /^(ParallelAll|UnsetBlackboard|Script\w*)$/.test(String(name))) continue;
    const entry = declared.get(String(name)) ?? { name: elementOf(node), ports: new Set() };
    for (const port of Object.keys(ports).filter(isXmlName)) entry.ports.add(port);
    declared.set(String(name), entry);
  }
  const children = [...declared.keys()].sort().map((id): Tag => {
    const { name = "", ports = [] } = declared.get(id) ?? {};
    return {
      name,
      attributes: [["ID", id]],
      children: [...ports].sort().map((port) => ({ name: "input_port", attributes: [["name", port]] })),
    };
  });
  return linesOf({ name: "TreeNodesModel", children }, "  ").join("\n").trim();
}
