import { loadPackOf } from "../../adapters/mock/built-in-packs.ts";
import { prepareMock } from "../../adapters/mock/prepare.ts";
import { library } from "../../nodes/index.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { InputError } from "../../runtime/problem.ts";
import type { Exported } from "../formats/converting/report.ts";
import { EXPORTS, type ExportFormat, TOOLS } from "../formats/logic.ts";
import { bundled } from "./libraries.ts";
import { fightOf } from "./wowsims-fight.ts";

/** A graph as another tool's file, with a list of what that cannot say. */
export async function convertGraph(graph: Graph, format: ExportFormat): Promise<Exported> {
  await loadPackOf(graph);
  const prepared = prepareMock(bundled(graph), { library });
  // wowsims' ids, character and encounter all come from these.
  const errors = prepared.blockers.filter(({ path }) => path[0] === "pack" || path[0] === "scenario");
  if (EXPORTS[format].tool === TOOLS.wowsims && prepared.mockSetup === null && errors.length > 0)
    throw new InputError(errors);
  return EXPORTS[format].write(bundled(graph), prepared.catalog, fightOf(prepared));
}

/** Whether wowsims' site has a page for the graph's character. */
export async function hasWowsimsClass(graph: Graph): Promise<boolean> {
  await loadPackOf(graph);
  return fightOf(prepareMock(bundled(graph), { library })) !== undefined;
}
