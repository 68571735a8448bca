import type { Graph } from "../../runtime/graph/graph.ts";
import { type KnownTexts, serializeWith } from "../../runtime/graph/serialize.ts";
import { keepingLatest } from "./latest.ts";

const known: KnownTexts = new WeakMap();

/** The canonical text of a frozen graph. Only what an edit has touched is written again. */
export const textOf = keepingLatest((graph: Graph) => serializeWith(graph, known));
