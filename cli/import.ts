import { KNOWN_MAPS, type ZoneMap } from "../game/graph/routes.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { serializeGraph } from "../runtime/graph/serialize.ts";
import { catalogKey } from "../runtime/named.ts";
import { didYouMean } from "../runtime/names.ts";
import { refuse } from "../runtime/problem.ts";
import { printable } from "../runtime/wording.ts";
import { findingLine, summaryOf } from "../tools/formats/converting/report.ts";
import { type Foreign, readForeign, stemOf, toGraph, UNKNOWN_FORMAT } from "../tools/formats/foreign.ts";
import { TOOLS } from "../tools/formats/logic.ts";
import { placeRoute, unknownZones } from "../tools/formats/route-file.ts";
import { type ImportOptions, importGraph, isDatabase, readDatabase } from "../tools/sharing/import-graph.ts";
import { graphOfLink, isLink } from "../tools/sharing/link.ts";
import { readText, refuseToOverwrite, withFile, writeOut } from "./files.ts";
import { loadGraph } from "./graphs.ts";

interface Options {
  out?: string;
  database?: string;
  onto?: string;
  zone?: string;
  world?: boolean;
  bounds?: [zone: string, map: ZoneMap][];
}

function withRoutePlaced(foreign: Foreign, { zone, world, bounds = [] }: Options): Foreign {
  if (foreign.kind !== "route") return foreign;
  const known = Object.keys(KNOWN_MAPS);
  if (foreign.route.crossing && zone !== undefined) refuse("A crossing names its own zones. Leave --zone out.");
  if (!foreign.route.crossing && !zone?.trim() && !world)
    refuse(
      `This route names no zone, and its points are percentages of one. Give it with --zone, such as --zone "${known[0]}".`,
    );
  const isGiven = (name: string) => bounds.some(([other]) => catalogKey(other) === catalogKey(name));
  const missing = world ? undefined : unknownZones(foreign.route, zone).find((name) => !isGiven(name));
  if (missing !== undefined)
    refuse(
      `The map of "${missing}" is not known.${didYouMean(missing, known)} Give it with --bounds "${missing}=LEFT,RIGHT,TOP,BOTTOM".`,
    );
  return { kind: "route", ...placeRoute(foreign, { zone: zone?.trim(), world, maps: new Map(bounds) }) };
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
  if (given.onto) refuse("Only a rotation or a tree can be put onto a graph. Leave --onto out.");
  const { graph, report } = toGraph(
    withRoutePlaced(readForeign(text) ?? refuse(UNKNOWN_FORMAT), options),
    stemOf(file),
  );
  return { graph, report: report.map((line) => `${file}: ${line}`) };
}

export async function importFile(file: string, options: Options): Promise<void> {
  await refuseToOverwrite(file, [options.out]);
  if (options.database !== undefined) await refuseToOverwrite(options.database, [options.out]);
  const given = await loadImportOptions(options);
  const { graph, report } = await withFile(file, async () => convert(await readText(file), file, options, given));
  await writeOut(options.out, serializeGraph(graph));
  for (const line of report) console.error(printable(line));
}
