import { produce } from "immer";
import { library } from "../../nodes/index.ts";
import { callParamOf, type Graph, type GraphNode } from "../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { refuse } from "../../runtime/problem.ts";
import {
  applyRecipe,
  draftOf,
  type EditResult,
  locationOf,
  produceChecked,
  refuseIf,
  replaceIn,
  setOrClear,
  topmost,
  withoutBranchKey,
} from "./change.ts";
import { idGenerator } from "./ids.ts";
import { arityError, detach, reachesTree, titleOfType } from "./placement.ts";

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

export function wrapNodes(graph: Graph, ids: readonly string[], type: string): EditResult {
  const branches = neighbours(graph, ids);
  refuseIf(arityError(type, branches.length));
  const wrapper = { id: idGenerator(graph)(type), type, children: branches.map(({ node }) => withoutBranchKey(node)) };
  return { graph: produceChecked(graph, (draft) => replaceNeighbours(draft, branches, wrapper)), select: [wrapper.id] };
}

/** Removes a node and lets its children take its place. */
export function unwrapNode(graph: Graph, id: string): EditResult {
  const location = locationOf(graph, id);
  const { parent, node } = location;
  const [first, ...rest] = node.children ?? [];
  if (first === undefined) refuse("It has no children to keep.");
  if (!parent && rest.length > 0) refuse("Only one of its children could take its place.");
  refuseIf(parent && arityError(parent.node.type, (parent.node.children?.length ?? 0) + rest.length));
  const edited = produce(graph, (draft) => {
    replaceIn(draft, location, first);
    if (parent) draftOf(draft, parent).children?.splice(location.index + 1, 0, ...rest);
  });
  return { graph: edited, select: [first, ...rest].map((child) => child.id) };
}

export function retypeError(node: GraphNode, type: string): string | undefined {
  const count = node.children?.length ?? 0;
  return (
    arityError(type, count) &&
    `${titleOfType(type)} has no room for its ${count === 1 ? "child" : `${count} children`}.`
  );
}

/** Keeps the children, and the parameters that the new type also has. */
export function changeType(graph: Graph, id: string, type: string): EditResult {
  const location = locationOf(graph, id);
  if (location.node.type === type) return { graph };
  refuseIf(retypeError(location.node, type));
  const specs = library.nodes.get(type)?.params ?? {};
  const kept = Object.entries(location.node.params ?? {}).filter(([name]) => Object.hasOwn(specs, name));
  return {
    graph: produceChecked(graph, (draft) => {
      const node = draftOf(draft, location);
      node.type = type;
      setOrClear(node, "params", Object.fromEntries(kept));
    }),
  };
}

/** Sets a flag on them all, or clears it if they all have it. */
export function toggleFlag(graph: Graph, ids: readonly string[], flag: "disabled" | "folded"): EditResult {
  const all = ids.map((id) => locationOf(graph, id)).filter(({ node }) => flag === "disabled" || node.children?.length);
  const value = all.every(({ node }) => node[flag]) ? undefined : true;
  return applyRecipe(graph, (draft) => {
    for (const location of all) setOrClear(draftOf(draft, location), flag, value);
  });
}

type Field = "label" | "note" | "when" | "case" | "weight";

export function setField<Key extends Field>(graph: Graph, id: string, field: Key, value: GraphNode[Key]): EditResult {
  return applyRecipe(graph, (draft) => setOrClear(draftOf(draft, locationOf(graph, id)), field, value));
}

export function setParam(graph: Graph, id: string, name: string, value: unknown): EditResult {
  const location = locationOf(graph, id);
  const params = { ...location.node.params };
  if (params[name] === value) return { graph };
  setOrClear(params, name, value);
  const changesCall = name === callParamOf(location.node);
  if (changesCall && reachesTree(graph, [{ ...location.node, params }], location.tree))
    refuse(`That would make "${location.tree}" call itself.`);
  if (changesCall) delete params.args;
  const recipe = (draft: Graph) => setOrClear(draftOf(draft, location), "params", params);
  return { graph: changesCall ? produceChecked(graph, recipe) : produce(graph, recipe) };
}
