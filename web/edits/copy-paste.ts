import { produce } from "immer";
import { calledTree, FORMAT_VERSION, type Graph, type GraphNode, type Tree } from "../../runtime/graph/graph.ts";
import { nodesOfBranch } from "../../runtime/graph/walk.ts";
import { nameKey, own } from "../../runtime/names.ts";
import { canonical } from "../../tools/formats/fingerprint.ts";
import { referencesIn, referencesUnder } from "../../tools/sharing/references.ts";
import { type EditResult, setOrClear, topmost, treeIn } from "./change.ts";
import { cloneNode, freeName, idGenerator } from "./ids.ts";
import { type Destination, insertNodes } from "./placement.ts";
import { freeRouteName, rewriteRouteNames, routesUsed } from "./routes.ts";
import { callInstead } from "./trees.ts";

/**
 * Copied nodes, as a graph of their own with all that they call and mention. So it is read and
 * checked like any file. `clippedFrom` names the graph that they came from.
 */
export type ClipboardGraph = Graph & { clippedFrom: string };

export function isClipboardGraph(graph: Graph): graph is ClipboardGraph {
  return "clippedFrom" in graph;
}

export function copyNodes(graph: Graph, tree: string, ids: readonly string[], origin: string): ClipboardGraph {
  const nodes = topmost(graph, ids).map(({ node }) => node);
  const notes = treeIn(graph, tree).notes?.filter(({ id }) => ids.includes(id));
  const trees = new Map<string, Tree>();
  const branches = [...nodes];
  for (const branch of branches) {
    for (const name of nodesOfBranch(branch).map(calledTree)) {
      const called = name === undefined || name === tree || trees.has(name) ? undefined : own(graph.trees, name);
      if (name === undefined || called === undefined) continue;
      trees.set(name, { ...called, loose: undefined, notes: undefined });
      branches.push(called.root);
    }
  }
  const mentioned = referencesUnder(branches);
  const named = new Map(Object.entries(graph.expressions ?? {}).map(([name, { body }]) => [nameKey(name), body]));
  for (const key of mentioned) {
    for (const inner of referencesIn(named.get(key) ?? "")) mentioned.add(inner.key);
  }
  const used = <T>(all: Record<string, T> = {}, prefix = "") =>
    Object.fromEntries(Object.entries(all).filter(([name]) => mentioned.has(prefix + nameKey(name))));

  const main = freeName("clipping", (name) => trees.has(name));
  trees.set(main, { root: { id: idGenerator(graph)("clipping"), type: "sequence", children: nodes }, notes });
  const clipping: ClipboardGraph = {
    format: "bough",
    version: FORMAT_VERSION,
    main,
    trees: Object.fromEntries(trees),
    clippedFrom: origin,
  };
  setOrClear(clipping, "expressions", used(graph.expressions));
  setOrClear(clipping, "routes", routesUsed(graph, branches, Object.values(used(graph.expressions))));
  setOrClear(clipping, "variables", used(graph.variables, "vars."));
  setOrClear(
    clipping,
    "controls",
    graph.controls?.filter(({ name }) => mentioned.has(`settings.${nameKey(name)}`)),
  );
  return clipping;
}

export function clipboardNodes(clipping: ClipboardGraph): GraphNode[] {
  return treeIn(clipping, clipping.main).root.children ?? [];
}

const contentOf = ({ root, params, variables }: Tree) => canonical({ root, params, variables }, ["id", "folded"]);

function addMissing<T>(existing: Record<string, T> = {}, brought: Record<string, T> = {}): Record<string, T> {
  const keys = new Set(Object.keys(existing).map(nameKey));
  const missing = Object.entries(brought).filter(([name]) => !keys.has(nameKey(name)));
  return { ...existing, ...structuredClone(Object.fromEntries(missing)) };
}

/**
 * Pastes with fresh ids, and brings along what the graph lacks. A different tree of the same name,
 * from another graph, comes in under a new name.
 */
export function paste(
  graph: Graph,
  clipping: ClipboardGraph,
  place: { tree: string; to: Destination; origin: string },
): EditResult {
  const newId = idGenerator(graph);
  const names = new Map<string, string>();
  for (const [name, tree] of Object.entries(clipping.trees)) {
    const existing = own(graph.trees, name);
    const isThere = existing && (clipping.clippedFrom === place.origin || contentOf(existing) === contentOf(tree));
    const isTaken = (other: string) =>
      other in graph.trees || [...names.values()].includes(other) || (other !== name && other in clipping.trees);
    if (name !== clipping.main && !isThere) names.set(name, freeName(name, isTaken));
  }
  const routes = { ...graph.routes };
  const routeNames = new Map<string, string>();
  for (const [name, route] of Object.entries(clipping.routes ?? {})) {
    const existing = own(graph.routes, name);
    if (
      existing &&
      (clipping.clippedFrom === place.origin || JSON.stringify(existing.legs) === JSON.stringify(route.legs))
    )
      continue;
    const free = freeRouteName({ ...graph, routes }, name);
    routeNames.set(nameKey(name), free);
    routes[free] = route;
  }
  const bring = (original: GraphNode) => {
    const root = cloneNode(original, newId);
    for (const node of nodesOfBranch(root)) {
      const renamed = names.get(calledTree(node) ?? "");
      if (renamed !== undefined) callInstead(node, renamed);
      rewriteRouteNames(node, (name) => routeNames.get(nameKey(name)) ?? name);
    }
    return root;
  };
  const notes = (treeIn(clipping, clipping.main).notes ?? []).map((note) => ({
    ...structuredClone(note),
    id: newId("note"),
    x: note.x + 24,
    y: note.y + 24,
  }));
  const nodes = clipboardNodes(clipping).map(bring);
  const withDependencies = produce(graph, (draft) => {
    for (const [from, to] of names) {
      const { root, loose: _loose, notes: _notes, ...rest } = treeIn(clipping, from);
      draft.trees[to] = { ...structuredClone(rest), root: bring(root) };
    }
    if (clipping.expressions) draft.expressions = addMissing(graph.expressions, clipping.expressions);
    if (routeNames.size > 0) draft.routes = routes;
    if (clipping.variables) draft.variables = addMissing(graph.variables, clipping.variables);
    const { controls = [] } = graph;
    const missing = (clipping.controls ?? []).filter(
      ({ name }) => !controls.some((one) => nameKey(one.name) === nameKey(name)),
    );
    if (missing.length > 0) draft.controls = [...controls, ...missing];
    const tree = treeIn(draft, place.tree);
    if (notes.length > 0) tree.notes = [...(tree.notes ?? []), ...notes];
  });
  const edited = nodes.length === 0 ? withDependencies : insertNodes(withDependencies, nodes, place.to).graph;
  return { graph: edited, select: [...nodes, ...notes].map(({ id }) => id) };
}
