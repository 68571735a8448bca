import type { Graph } from "../../runtime/graph/graph.ts";
import { type KnownTexts, serializeWith } from "../../runtime/graph/serialize.ts";
import { memoizeLast } from "./memoize.ts";

const known: KnownTexts = new WeakMap();

/** The canonical text of a frozen graph. Only what an edit has touched is written again. */
export const textOf = memoizeLast((graph: Graph) => serializeWith(graph, known));
