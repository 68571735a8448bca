import { library } from "../../nodes/index.ts";
import { calledTree, callParamOf, type Graph, type GraphNode } from "../../runtime/graph/graph.ts";
import { own } from "../../runtime/names.ts";
import { indexOf } from "../edits/change.ts";

/** By node type: the parameters by which it brings in a variable or another name. */
const DECLARING = new Map(
  Array.from(library.nodes.values(), ({ type, params = {} }) => {
    const fields = Object.entries(params).flatMap(([field, spec]) => {
      if (spec.kind === "variable") return spec.from ? [field, spec.from] : [field];
      return spec.kind === "name" && spec.gives ? [field] : [];
    });
    return [type, fields];
  }),
);

function declaringFields(node: GraphNode): string[] {
  const fields = DECLARING.get(node.type) ?? [];
  const called = calledTree(node);
  return called !== undefined && own(library.trees, called) ? [...fields, callParamOf(node) ?? ""] : fields;
}

/** For each tree, one disabled node for each distinct thing that its nodes declare. */
function declaringNodesByTree(graph: Graph): Map<string, Map<string, GraphNode>> {
  const byTree = new Map(Object.keys(graph.trees).map((name) => [name, new Map<string, GraphNode>()]));
  for (const { node, tree } of indexOf(graph).byId.values()) {
    const fields = declaringFields(node);
    if (fields.length === 0) continue;
    const params = Object.fromEntries(fields.map((field) => [field, own(node.params, field)]));
    const key = node.type + JSON.stringify(params);
    byTree.get(tree)?.set(key, { id: key, type: node.type, params, disabled: true });
  }
  return byTree;
}

const IGNORED_KEYS = ["name", "description", "trees"];
let latest: { parts: unknown[]; declarations: Graph } | undefined;

/**
 * The graph reduced to the nodes that declare names. Every name resolves as it does in the whole graph.
 * It is the same object for as long as edits declare nothing, so what is worked out from it can be kept.
 */
export function declarationsOf(graph: Graph): Graph {
  const declared = declaringNodesByTree(graph);
  const trees = Object.entries(graph.trees).map(([name, { params, variables }]) => {
    const root = { id: name, type: "sequence", disabled: true, children: [...(declared.get(name)?.values() ?? [])] };
    return [name, { params, variables, root }] as const;
  });
  const parts = [
    JSON.stringify(trees),
    ...Object.entries(graph).flatMap((part) => (IGNORED_KEYS.includes(part[0]) ? [] : part)),
  ];
  if (latest?.parts.length !== parts.length || latest.parts.some((part, index) => part !== parts[index]))
    latest = { parts, declarations: { ...graph, trees: Object.fromEntries(trees) } };
  return latest.declarations;
}
