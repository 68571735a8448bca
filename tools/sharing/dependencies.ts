import { assignedBy } from "../../game/graph/assignments.ts";
import { library } from "../../nodes/index.ts";
import { tokenize } from "../../runtime/expression/tokens.ts";
import { calledTree, type NamedExpression, type Tree } from "../../runtime/graph/graph.ts";
import { nodesOfTree } from "../../runtime/graph/walk.ts";
import { nameKey } from "../../runtime/names.ts";
import { type Rewrite, referencesIn, rewriteNode } from "./references.ts";

/** What a part of a graph names outside itself. */
export interface Dependencies {
  trees: Set<string>;
  /** By key: "lowhealth", "vars.count", "settings.burst". */
  names: Set<string>;
  /** Texts that may be the names of routes, by key. */
  routes: Set<string>;
}

function gather(
  hidden: readonly { name: string }[],
  visit: (note: Rewrite, dependencies: Dependencies) => void,
): Dependencies {
  const dependencies: Dependencies = { trees: new Set(), names: new Set(), routes: new Set() };
  visit((text) => {
    for (const { key } of referencesIn(text)) dependencies.names.add(key);
    for (const { kind, value } of /route/i.test(text) ? tokenize(text) : [])
      if (kind === "text") dependencies.routes.add(nameKey(value));
    return text;
  }, dependencies);
  for (const { name } of hidden) dependencies.names.delete(nameKey(name));
  return dependencies;
}

export const expressionDependencies = ({ params = [], body }: NamedExpression) => gather(params, (note) => note(body));

const known = new WeakMap<Tree, Dependencies>();

export function treeDependencies(tree: Tree): Dependencies {
  const { params = [], variables = {} } = tree;
  const dependencies =
    known.get(tree) ??
    gather(
      [...params, ...Object.keys(variables).map((name) => ({ name: `vars.${name}` }))],
      (note, { trees, routes }) => {
        for (const param of params) note(String(param.default ?? ""));
        for (const { node } of nodesOfTree("", tree)) {
          rewriteNode(node, note);
          const called = calledTree(node);
          if (called !== undefined) trees.add(called);
          for (const { tree: assigned } of assignedBy(node)) trees.add(assigned);
          for (const [key, { kind }] of Object.entries(library.nodes.get(node.type)?.params ?? {}))
            if (kind === "route") routes.add(nameKey(String(node.params?.[key] ?? "")));
        }
      },
    );
  if (Object.isFrozen(tree)) known.set(tree, dependencies);
  return dependencies;
}
