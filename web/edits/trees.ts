import { produce } from "immer";
import { assignedBy, assignedInScenario } from "../../game/graph/assignments.ts";
import { library } from "../../nodes/index.ts";
import {
  calledTree,
  callParamOf,
  FORMAT_VERSION,
  type Graph,
  type GraphNode,
  type Tree,
} from "../../runtime/graph/graph.ts";
import { nameKey } from "../../runtime/names.ts";
import { type Path, refuse } from "../../runtime/problem.ts";
import { counted } from "../../runtime/wording.ts";
import { referencesUnder } from "../../tools/sharing/references.ts";
import {
  applyRecipe,
  draftOf,
  type EditResult,
  indexOf,
  produceChecked,
  refuseIf,
  setOrClear,
  treeIn,
  withoutBranchKey,
} from "./change.ts";
import { idGenerator } from "./ids.ts";
import { valueAt } from "./pack-and-scenario.ts";
import { neighbours, replaceNeighbours } from "./reshape.ts";

export function emptyGraph(name: string): Graph {
  const trees = { main: { root: { id: "root", type: "priority" } } };
  return { format: "bough", version: FORMAT_VERSION, name, main: "main", trees, scenario: "training-dummy" };
}

export function treeNameError(graph: Graph, name: string): string | undefined {
  if (name.trim() === "") return "A tree needs a name.";
  if (name in Object.prototype) return `"${name}" is reserved. Choose another name.`;
  return Object.hasOwn(graph.trees, name) ? `There is a tree named "${name}" already.` : undefined;
}

const requireFree = (graph: Graph, name: string) => refuseIf(treeNameError(graph, name));

function callsOf(graph: Graph, tree: string) {
  return [...indexOf(graph).byId.values()].filter(({ node }) => calledTree(node) === tree);
}

export function callInstead(node: GraphNode, tree: string): void {
  node.params = { ...node.params, [callParamOf(node) ?? "tree"]: tree };
}

function assignAt(top: object, path: Path, tree: string): void {
  Object.assign(valueAt(top, path.slice(0, -1)) as object, { [path.at(-1) ?? ""]: tree });
}

export function addTree(graph: Graph, name: string, type = "priority"): EditResult {
  requireFree(graph, name);
  const root = { id: idGenerator(graph)(type), type };
  return {
    graph: produceChecked(graph, (draft) => void Object.assign(draft.trees, { [name]: { root } })),
    select: [root.id],
  };
}

export function renameTree(graph: Graph, from: string, to: string): EditResult {
  if (from === to) return { graph };
  requireFree(graph, to);
  return applyRecipe(graph, (draft) => {
    for (const location of callsOf(graph, from)) callInstead(draftOf(draft, location), to);
    for (const location of indexOf(graph).byId.values())
      for (const { path, tree } of assignedBy(location.node))
        if (tree === from) assignAt(draftOf(draft, location), path, to);
    for (const { path, tree } of assignedInScenario(graph)) if (tree === from) assignAt(draft, path, to);
    draft.trees[to] = treeIn(draft, from);
    delete draft.trees[from];
    if (draft.main === from) draft.main = to;
  });
}

export function treeDeletionError(graph: Graph, name: string): string | undefined {
  if (name === graph.main) return "A run starts with this tree, so it has to stay.";
  if (Object.hasOwn(library.trees, name)) return undefined;
  const assigned = indexOf(graph).assigned.find(({ tree }) => tree === name);
  if (assigned) return `It is still assigned to ${assigned.to}.`;
  const calls = callsOf(graph, name).filter(({ tree }) => tree !== name).length;
  return calls > 0 ? `It is still called by ${counted(calls, "node")}.` : undefined;
}

export function deleteTree(graph: Graph, name: string): EditResult {
  refuseIf(treeDeletionError(graph, name));
  return { graph: produce(graph, (draft) => void delete draft.trees[name]), select: [] };
}

/** Moves branches to a new tree and calls it from their place. The parameters that they use are passed on. */
export function extractTree(graph: Graph, ids: readonly string[], name: string): EditResult {
  requireFree(graph, name);
  const branches = neighbours(graph, ids);
  const [first] = branches;
  const nodes = branches.map(({ node }) => withoutBranchKey(node));
  const source = treeIn(graph, first.tree);
  const mentioned = referencesUnder(nodes);
  const local = Object.keys(source.variables ?? {}).find((variable) => mentioned.has(`vars.${nameKey(variable)}`));
  if (local)
    refuse(
      `These nodes use vars.${local}, which belongs to "${first.tree}". Make it a variable of the whole graph first.`,
    );

  const newId = idGenerator(graph);
  const parentType = first.parent?.node.type ?? "";
  const manner = library.nodes.get(parentType)?.childPolicy;
  // Several rows keep their meaning only under a parent of the same kind.
  if (nodes.length > 1 && (manner === undefined || manner === "together"))
    refuse("Wrap these rows in one node first, then extract that.");
  const tree: Tree = {
    root: nodes.length === 1 ? (nodes[0] as GraphNode) : { id: newId(parentType), type: parentType, children: nodes },
  };
  const passed = (source.params ?? []).filter((param) => mentioned.has(nameKey(param.name)));
  setOrClear(
    tree,
    "params",
    passed.map((param) => ({ name: param.name, type: param.type })),
  );
  const params: Record<string, unknown> = { tree: name };
  setOrClear(params, "args", Object.fromEntries(passed.map((param) => [param.name, param.name])));
  const call = { id: newId("subtree"), type: "subtree", params };
  const edited = produceChecked(graph, (draft) => {
    replaceNeighbours(draft, branches, call);
    draft.trees[name] = tree;
  });
  return { graph: edited, select: [call.id] };
}
