import { assignedBy } from "../../game/graph/assignments.ts";
import { library } from "../../nodes/index.ts";
import { tokenize } from "../../runtime/expression/tokens.ts";
import { calledTree, type NamedExpression, type Tree } from "../../runtime/graph/graph.ts";
import { nodesOfTree } from "../../runtime/graph/walk.ts";
import { nameKey } from "../../runtime/names.ts";
import { mentionsIn, type Rewrite, rewriteNode } from "./mentions.ts";

/** What a part of a graph names outside itself. */
export interface Needs {
  trees: Set<string>;
  /** By key: "lowhealth", "vars.count", "settings.burst". */
  names: Set<string>;
  /** Texts that may be the names of routes, by key. */
  routes: Set<string>;
}

function gather(hidden: readonly { name: string }[], visit: (note: Rewrite, needs: Needs) => void): Needs {
  const needs: Needs = { trees: new Set(), names: new Set(), routes: new Set() };
  visit((text) => {
    for (const { key } of mentionsIn(text)) needs.names.add(key);
    for (const { kind, value } of /route/i.test(text) ? tokenize(text) : [])
      if (kind === "text") needs.routes.add(nameKey(value));
    return text;
  }, needs);
  for (const { name } of hidden) needs.names.delete(nameKey(name));
  return needs;
}

export const needsOfExpression = ({ params = [], body }: NamedExpression) => gather(params, (note) => note(body));

const known = new WeakMap<Tree, Needs>();

export function needsOfTree(tree: Tree): Needs {
  const { params = [], variables = {} } = tree;
  const needs =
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
  if (Object.isFrozen(tree)) known.set(tree, needs);
  return needs;
}
