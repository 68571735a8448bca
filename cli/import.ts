import type { Graph } from "../runtime/graph/graph.ts";
import { serializeGraph } from "../runtime/graph/serialize.ts";
import { refuse } from "../runtime/problem.ts";
import { printable } from "../runtime/wording.ts";
import { findingLine, summaryOf } from "../tools/formats/converting/report.ts";
import { readForeign, stemOf, toGraph, UNKNOWN_FORMAT } from "../tools/formats/foreign.ts";
import { TOOLS } from "../tools/formats/logic.ts";
import { isZoneTable } from "../tools/formats/zone-table.ts";
import { type ImportOptions, importGraph, isDatabase, readDatabase } from "../tools/sharing/import-graph.ts";
import { graphOfLink, isLink } from "../tools/sharing/link.ts";
import { readText, refuseToOverwrite, withFile, writeOut } from "./files.ts";
import { loadGraph } from "./graphs.ts";
import { type RouteOptions, withRoutePlaced } from "./import-route.ts";

interface Options extends RouteOptions {
  out?: string;
  database?: string;
  onto?: string;
}

async function loadImportOptions({ database, onto }: Options): Promise<ImportOptions> {
  return {
    database:
      database === undefined ? undefined : await withFile(database, async () => readDatabase(await readText(database))),
    onto: onto === undefined ? undefined : (await loadGraph(onto)).graph,
  };
}

async function convert(
  text: string,
  file: string,
  options: Options,
  given: ImportOptions,
): Promise<{ graph: Graph; report: string[] }> {
  if (isLink(text)) return { graph: graphOfLink(text), report: [] };
  const logic = await importGraph(text, stemOf(file), given);
  if (logic) {
    const { graph, findings, tool } = logic;
    const summary = `${file}: Read as ${TOOLS[tool]}: ${summaryOf(findings)}`;
    return { graph, report: [...findings.map((one) => findingLine(file, one)), summary] };
  }
  if (isDatabase(text)) refuse("This is wowsims' database. Give it with --database, beside the file to import.");
  if (isZoneTable(text)) refuse("This is a table of zones. Give it with --zone-table, beside the route to import.");
  if (given.onto) refuse("Only a rotation or a tree can be put onto a graph. Leave --onto out.");
  const { graph, report } = toGraph(
    await withRoutePlaced(readForeign(text) ?? refuse(UNKNOWN_FORMAT), file, options),
    stemOf(file),
  );
  return { graph, report: report.map((line) => `${file}: ${line}`) };
}

export async function importFile(file: string, options: Options): Promise<void> {
  for (const input of [file, options.database, options.zoneTable])
    if (input !== undefined) await refuseToOverwrite(input, [options.out]);
  const given = await loadImportOptions(options);
  const { graph, report } = await withFile(file, async () => convert(await readText(file), file, options, given));
  await writeOut(options.out, serializeGraph(graph));
  for (const line of report) console.error(printable(line));
}
