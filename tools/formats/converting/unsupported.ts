import { parseExpression } from "../../../runtime/expression/parse.ts";
import type { Syntax } from "../../../runtime/expression/syntax.ts";
import { ExpressionError, tryExpression } from "../../../runtime/expression/tokens.ts";
import { type Graph, isUnbound } from "../../../runtime/graph/graph.ts";
import type { Loss } from "./report.ts";

/** The target format cannot express something. The message names it. */
export class UnsupportedError extends Error {}

export function syntaxOf(written: unknown): Syntax {
  const parsed = tryExpression(() => parseExpression(String(written)));
  if (parsed instanceof ExpressionError)
    throw new UnsupportedError(`an expression that has a mistake (${parsed.message})`);
  return parsed.syntax;
}

const PARTS = {
  description: "description",
  controls: "controls",
  tracked: "tracked spells",
  routes: "routes",
  scenario: "scenario",
  pack: "pack",
} as const;

/** The parts of a graph that no other tool has a place for. */
export function unsupportedParts(graph: Graph): Loss[] {
  const parts: string[] = Object.entries(PARTS).flatMap(([key, words]) =>
    graph[key as keyof typeof PARTS] === undefined ? [] : [words],
  );
  const trees = Object.values(graph.trees);
  if (trees.some(({ loose }) => loose?.length)) parts.push("loose nodes");
  if (trees.some(({ notes, note }) => notes?.length || note)) parts.push("notes on the canvas");
  if (Object.values(graph.expressions ?? {}).some((one) => one.foreign !== undefined && !isUnbound(one)))
    parts.push("bindings of imported operands, which go by their own names again");
  if (Object.values(graph.variables ?? {}).some(({ persist }) => persist))
    parts.push("keeping of variables between runs");
  return parts.length > 0 ? [{ text: `Left out: the graph's ${parts.join(", ")}.` }] : [];
}
