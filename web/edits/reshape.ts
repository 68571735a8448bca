import { produce } from "immer";
import { library } from "../../nodes/index.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { callParamOf } from "../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { refuse } from "../../runtime/problem.ts";
import {
  applyRecipe,
  draftOf,
  type Edited,
  grow,
  placedOf,
  replaceIn,
  setOrClear,
  topmost,
  withoutMarks,
} from "./change.ts";
import { idMaker } from "./ids.ts";
import { detach, overfilled, reachesTree, titleOfType } from "./placement.ts";

/** The selected branches, which must be next to each other under one parent. */
export function neighbours(graph: Graph, ids: readonly string[]): [NodeLocation, ...NodeLocation[]] {
  const [first, ...rest] = topmost(graph, ids);
  if (first === undefined) refuse("Select a node first.");
  const adjoin = rest.every(
    ({ parent, index }, offset) => parent !== null && parent === first.parent && index === first.index + offset + 1,
  );
  return adjoin ? [first, ...rest] : refuse("Select rows that are next to each other under one parent.");
}

/** Puts one node in the place of neighbouring branches. */
export function replaceNeighbours(
  draft: Graph,
  [first, ...rest]: [NodeLocation, ...NodeLocation[]],
  node: GraphNode,
): void {
  replaceIn(draft, first, node);
  detach(draft, rest);
}

export function wrapNodes(graph: Graph, ids: readonly string[], type: string): Edited {
  const branches = neighbours(graph, ids);
  const fault = overfilled(type, branches.length);
  if (fault) refuse(fault);
  const wrapper = { id: idMaker(graph)(type), type, children: branches.map(({ node }) => withoutMarks(node)) };
  return { graph: grow(graph, (draft) => replaceNeighbours(draft, branches, wrapper)), select: [wrapper.id] };
}

/** Removes a node and lets its children take its place. */
export function unwrapNode(graph: Graph, id: string): Edited {
  const placed = placedOf(graph, id);
  const { parent, node } = placed;
  const [first, ...rest] = node.children ?? [];
  if (first === undefined) refuse("It has no children to keep.");
  if (!parent && rest.length > 0) refuse("Only one of its children could take its place.");
  const fault = parent && overfilled(parent.node.type, (parent.node.children?.length ?? 0) + rest.length);
  if (fault) refuse(fault);
  const edited = produce(graph, (draft) => {
    replaceIn(draft, placed, first);
    if (parent) draftOf(draft, parent).children?.splice(placed.index + 1, 0, ...rest);
  });
  return { graph: edited, select: [first, ...rest].map((child) => child.id) };
}

export function retypeFault(node: GraphNode, type: string): string | undefined {
  const count = node.children?.length ?? 0;
  return (
    overfilled(type, count) &&
    `${titleOfType(type)} has no room for its ${count === 1 ? "child" : `${count} children`}.`
  );
}

/** Keeps the children, and the parameters that the new type also has. */
export function changeType(graph: Graph, id: string, type: string): Edited {
  const placed = placedOf(graph, id);
  if (placed.node.type === type) return { graph };
  const fault = retypeFault(placed.node, type);
  if (fault) refuse(fault);
  const specs = library.nodes.get(type)?.params ?? {};
  const kept = Object.entries(placed.node.params ?? {}).filter(([name]) => Object.hasOwn(specs, name));
  return {
    graph: grow(graph, (draft) => {
      const node = draftOf(draft, placed);
      node.type = type;
      setOrClear(node, "params", Object.fromEntries(kept));
    }),
  };
}

/** Sets a flag on them all, or clears it if they all have it. */
export function toggleFlag(graph: Graph, ids: readonly string[], flag: "disabled" | "folded"): Edited {
  const all = ids.map((id) => placedOf(graph, id)).filter(({ node }) => flag === "disabled" || node.children?.length);
  const value = all.every(({ node }) => node[flag]) ? undefined : true;
  return applyRecipe(graph, (draft) => {
    for (const placed of all) setOrClear(draftOf(draft, placed), flag, value);
  });
}

type Field = "label" | "note" | "when" | "case" | "weight";

export function setField<Key extends Field>(graph: Graph, id: string, field: Key, value: GraphNode[Key]): Edited {
  return applyRecipe(graph, (draft) => setOrClear(draftOf(draft, placedOf(graph, id)), field, value));
}

export function setParam(graph: Graph, id: string, name: string, value: unknown): Edited {
  const placed = placedOf(graph, id);
  const params = { ...placed.node.params };
  if (params[name] === value) return { graph };
  setOrClear(params, name, value);
  const changesCall = name === callParamOf(placed.node);
  if (changesCall && reachesTree(graph, [{ ...placed.node, params }], placed.tree))
    refuse(`That would make "${placed.tree}" call itself.`);
  if (changesCall) delete params.args;
  const recipe = (draft: Graph) => setOrClear(draftOf(draft, placed), "params", params);
  return { graph: changesCall ? grow(graph, recipe) : produce(graph, recipe) };
}
