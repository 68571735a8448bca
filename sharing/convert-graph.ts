import { loadPackOf } from "../adapters/mock/built-in-packs.ts";
import { prepareMock } from "../adapters/mock/prepare.ts";
import type { Exported } from "../formats/converting/report.ts";
import { EXPORTS, type ExportFormat } from "../formats/logic.ts";
import { library } from "../nodes/index.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { bundled } from "./libraries.ts";
import { fightOf } from "./wowsims-fight.ts";

/** A graph as another tool's file, with a list of what that cannot say. */
export async function convertGraph(graph: Graph, format: ExportFormat): Promise<Exported> {
  await loadPackOf(graph);
  const prepared = prepareMock(bundled(graph), { library });
  return EXPORTS[format].write(bundled(graph), prepared.catalog, fightOf(prepared));
}

/** Whether wowsims' site has a page for the graph's character. */
export async function hasWowsimsClass(graph: Graph): Promise<boolean> {
  await loadPackOf(graph);
  return fightOf(prepareMock(bundled(graph), { library })) !== undefined;
}
