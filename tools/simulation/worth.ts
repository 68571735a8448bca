import { refuse } from "../../runtime/problem.ts";
import type { Listener, Terms } from "./batch.ts";
import type { Crew } from "./crew.ts";
import type { Entrant } from "./job.ts";
import { rowsOf, titlesIn, withoutRow } from "./rows.ts";
import { type Survey, survey } from "./survey.ts";

/** Each difference is the graph without that row, less the graph as it is. */
export type Worth = Survey<{ nodeId: string; title: string; depth: number }>;

/** Disables each row in turn. Throws an `InputError` if there is none. */
export function measureWorth(crew: Crew, original: Entrant, terms: Terms, listener?: Listener<Worth>) {
  const { graph } = original;
  const titleOf = titlesIn(graph);
  const variants = rowsOf(graph).map((row) => ({
    about: { nodeId: row.node.id, title: titleOf(row.node), depth: row.depth - 2 },
    entrant: { ...original, graph: withoutRow(graph, row) },
  }));
  if (variants.length === 0)
    refuse("This graph has no rows: no Priority or Fallback with children takes part in its run.");
  return survey(crew, original, variants, terms, listener);
}
