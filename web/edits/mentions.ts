import { library } from "../../nodes/index.ts";
import { tokenize } from "../../runtime/expression/tokens.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { nodesOfBranch } from "../../runtime/graph/walk.ts";
import { isRecord, nameKey, own } from "../../runtime/names.ts";

function expressionsOf(node: GraphNode): unknown[] {
  const fromParams = Object.entries(library.nodes.get(node.type)?.params ?? {}).flatMap(([name, { kind }]) => {
    const value = own(node.params, name);
    if (kind === "arguments") return isRecord(value) ? Object.values(value) : [];
    if (kind === "template") return String(value).match(/\{[^{}]+\}/g) ?? [];
    if (kind === "variable") return [`vars.${value}`];
    return kind === "expression" ? [value] : [];
  });
  return [node.when, node.case, node.weight, ...fromParams];
}

/** The keys of the names that an expression starts from: "target", "vars.count". */
export function mentionsIn(expression: string): string[] {
  const tokens = tokenize(expression);
  return tokens.flatMap(({ kind, value }, index) => {
    if (kind !== "name" || tokens[index - 1]?.value === ".") return [];
    return [nameKey(value) === "vars" ? `vars.${nameKey(tokens[index + 2]?.value ?? "")}` : nameKey(value)];
  });
}

export function mentionsUnder(branches: readonly GraphNode[]): Set<string> {
  const expressions = branches.flatMap(nodesOfBranch).flatMap(expressionsOf);
  return new Set(expressions.flatMap((expression) => (typeof expression === "string" ? mentionsIn(expression) : [])));
}
