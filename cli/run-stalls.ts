import { logLineText } from "../debugger/recording/log-text.ts";
import type { Catalog } from "../game/catalog.ts";
import { titleOf } from "../game/compile/sentence.ts";
import { describeExtent, type Stall } from "../game/host/stalls/stall.ts";
import { library } from "../nodes/index.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { nodesOfGraph } from "../runtime/graph/walk.ts";
import { counted, rounded } from "../runtime/wording.ts";

const MOST_LISTED = 10;

/** A line for each of the first stalls of a run. */
export function stallLines(stalls: readonly Stall[], graph: Graph, catalog: Catalog): string[] {
  const lines = stalls.slice(0, MOST_LISTED).map((stall) => {
    const { nodeId, unit, reason } = stall;
    const node = nodesOfGraph(graph).find((placed) => placed.node.id === nodeId)?.node;
    const name = `${node ? `“${titleOf(node, library, catalog)}” ` : ""}[${nodeId}]${unit ? ` of ${unit}` : ""}`;
    return `stalled at ${name} ${describeExtent(stall)}. ${reason}`;
  });
  const more = stalls.length - lines.length;
  return more > 0 ? [...lines, `and ${counted(more, "more stall")}, which are in the result of --json`] : lines;
}

/** For a stall that has just been found, and may go on. */
export function stallWarning({ nodeId, from, until, reason }: Stall): string {
  const message = `Stalled since ${rounded(from, 1)} s. ${reason}`;
  return logLineText({ time: until, level: "warning", nodeId, message });
}
