import { library } from "../../nodes/index.ts";
import { tokenize } from "../../runtime/expression/tokens.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { nodesOfBranch } from "../../runtime/graph/walk.ts";
import { isRecord, nameKey } from "../../runtime/names.ts";
import type { Span } from "../../runtime/problem.ts";

export type Rewrite = (expression: string) => string;

/** Passes the text at a key through `rewrite`. It writes only a change, so a frozen holder can be read with it. */
export function rewriteAt(holder: object | undefined, key: string, rewrite: Rewrite): void {
  const text: unknown = holder && Reflect.get(holder, key);
  const rewritten = typeof text === "string" ? rewrite(text) : text;
  if (holder && rewritten !== text) Reflect.set(holder, key, rewritten);
}

/** Passes each expression of a node through `rewrite`. A variable that it sets counts as `vars.NAME`. */
export function rewriteNode(node: GraphNode, rewrite: Rewrite): void {
  const inTemplate: Rewrite = (text) =>
    text.replace(/\{\{|\{([^{}]+)\}/g, (whole, inner?: string) => (inner ? `{${rewrite(inner)}}` : whole));
  const asVariable: Rewrite = (name) => rewrite(`vars.${name}`).slice("vars.".length);
  for (const key of ["when", "case", "weight"]) rewriteAt(node, key, rewrite);
  for (const [name, { kind }] of Object.entries(library.nodes.get(node.type)?.params ?? {})) {
    const args = node.params?.[name];
    if (kind === "arguments" && isRecord(args)) for (const key of Object.keys(args)) rewriteAt(args, key, rewrite);
    if (kind === "template") rewriteAt(node.params, name, inTemplate);
    if (kind === "variable") rewriteAt(node.params, name, asVariable);
    if (kind === "expression") rewriteAt(node.params, name, rewrite);
  }
}

/** The names that an expression starts from, by key ("target", "vars.count"), and where the last word of each stands. */
export function mentionsIn(expression: string): (Span & { key: string })[] {
  const tokens = tokenize(expression);
  return tokens.flatMap((token, index) => {
    if (token.kind !== "name" || tokens[index - 1]?.value === ".") return [];
    const variable = nameKey(token.value) === "vars" ? tokens[index + 2] : undefined;
    const { start, end, value } = variable ?? token;
    return [{ start, end, key: (variable ? "vars." : "") + nameKey(value) }];
  });
}

export function mentionsUnder(branches: readonly GraphNode[]): Set<string> {
  const keys = new Set<string>();
  const note: Rewrite = (expression) => {
    for (const { key } of mentionsIn(expression)) keys.add(key);
    return expression;
  };
  for (const node of branches.flatMap(nodesOfBranch)) rewriteNode(node, note);
  return keys;
}
