import { library } from "../../nodes/index.ts";
import { tokenize } from "../../runtime/expression/tokens.ts";
import type { GraphNode, Parameter } from "../../runtime/graph/graph.ts";
import { nodesOfBranch } from "../../runtime/graph/walk.ts";
import { isRecord, nameKey } from "../../runtime/names.ts";
import type { Span } from "../../runtime/problem.ts";

/** `wanted` is the type that its field asks for, if that is known. */
export type Rewrite = (expression: string, wanted?: string) => string;

/** Passes the text at a key through `rewrite`. It writes only a change, so a frozen holder can be read with it. */
export function rewriteAt(holder: object | undefined, key: string, rewrite: Rewrite, wanted?: string): void {
  const text: unknown = holder && Reflect.get(holder, key);
  const rewritten = typeof text === "string" ? rewrite(text, wanted) : text;
  if (holder && rewritten !== text) Reflect.set(holder, key, rewritten);
}

/** Passes each expression of a node through `rewrite`. A variable that it sets counts as `vars.NAME`. */
export function rewriteNode(node: GraphNode, rewrite: Rewrite, called: readonly Parameter[] = []): void {
  const inTemplate: Rewrite = (text) =>
    text.replace(/\{\{|\{([^{}]+)\}/g, (whole, inner?: string) => (inner ? `{${rewrite(inner)}}` : whole));
  const asVariable: Rewrite = (name) => rewrite(`vars.${name}`).slice("vars.".length);
  for (const key of ["when", "case", "weight"]) rewriteAt(node, key, rewrite);
  for (const [name, spec] of Object.entries(library.nodes.get(node.type)?.params ?? {})) {
    const { kind } = spec;
    const args = node.params?.[name];
    if (kind === "arguments" && isRecord(args))
      for (const key of Object.keys(args))
        rewriteAt(args, key, rewrite, called.find((param) => param.name === key)?.type);
    if (kind === "template") rewriteAt(node.params, name, inTemplate);
    if (kind === "variable") rewriteAt(node.params, name, asVariable);
    if (spec.kind === "expression") rewriteAt(node.params, name, rewrite, spec.type);
  }
}

/** The names that an expression starts from, by key ("target", "vars.count"), and where the last word of each stands. */
export function referencesIn(expression: string): (Span & { key: string })[] {
  const tokens = tokenize(expression);
  return tokens.flatMap((token, index) => {
    if (token.kind !== "name" || tokens[index - 1]?.value === ".") return [];
    const group = nameKey(token.value);
    const member = /^(vars|settings)$/.test(group) && tokens[index + 1]?.value === "." ? tokens[index + 2] : undefined;
    const { start, end, value } = member ?? token;
    return [{ start, end, key: (member ? `${group}.` : "") + nameKey(value) }];
  });
}

export function referencesUnder(branches: readonly GraphNode[]): Set<string> {
  const keys = new Set<string>();
  const note: Rewrite = (expression) => {
    for (const { key } of referencesIn(expression)) keys.add(key);
    return expression;
  };
  for (const node of branches.flatMap(nodesOfBranch)) rewriteNode(node, note);
  return keys;
}
