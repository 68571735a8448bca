import { checkExpression } from "../expression/check.ts";
import { ExpressionError, tryExpression } from "../expression/tokens.ts";
import { pathOf } from "../graph/walk.ts";
import type { Path } from "../problem.ts";
import type { Compilation, Source } from "./compile.ts";
import { namesInside } from "./declarations.ts";

/** An expression that has passed its checks, with the path of its field. A named one is in no node. */
export type CheckedExpression = Omit<Source, "placed" | "field"> & { path: Path; placed: Source["placed"] | null };

/** Those of the enabled nodes, and then the named ones. */
export function expressionsOf({ graph, scopes, sources }: Compilation): CheckedExpression[] {
  const named = Object.entries(graph.expressions ?? {}).flatMap(([name, expression]): CheckedExpression[] => {
    const term = tryExpression(() => checkExpression(expression.body, namesInside(expression, scopes.names)));
    if (term instanceof ExpressionError) return [];
    return [{ term, text: expression.body, offset: 0, path: ["expressions", name, "body"], placed: null }];
  });
  return [
    ...sources.map(({ field, ...source }) => ({ ...source, path: [...pathOf(source.placed), ...field] })),
    ...named,
  ];
}
