import { defaultCatalog } from "../adapters/mock/prepare.ts";
import { findingLine, summaryOf } from "../formats/converting/report.ts";
import { type Foreign, readForeign, stemOf, toGraph, UNKNOWN_FORMAT } from "../formats/foreign.ts";
import { importLogic, TOOLS } from "../formats/logic.ts";
import { placeRoute, unknownZones } from "../formats/route-file.ts";
import { catalogKey } from "../runtime/game/catalog.ts";
import type { Graph } from "../runtime/graph/graph.ts";
import { KNOWN_MAPS, type ZoneMap } from "../runtime/graph/routes.ts";
import { serializeGraph } from "../runtime/graph/serialize.ts";
import { didYouMean } from "../runtime/names.ts";
import { refuse } from "../runtime/problem.ts";
import { printable } from "../runtime/wording.ts";
import { graphOfLink, isLink } from "../sharing/link.ts";
import { readText, refuseToOverwrite, withFile, writeOut } from "./files.ts";

interface Options {
  out?: string;
  zone?: string;
  world?: boolean;
  bounds?: [zone: string, map: ZoneMap][];
}

function placed(foreign: Foreign, { zone, world, bounds = [] }: Options): Foreign {
  if (foreign.kind !== "route") return foreign;
  const known = Object.keys(KNOWN_MAPS);
  if (foreign.route.crossing && zone !== undefined) refuse("A crossing names its own zones. Leave --zone out.");
  if (!foreign.route.crossing && !zone?.trim() && !world)
    refuse(
      `This route names no zone, and its points are percentages of one. Give it with --zone, such as --zone "${known[0]}".`,
    );
  const isGiven = (name: string) => bounds.some(([other]) => catalogKey(other) === catalogKey(name));
  const lacking = world ? undefined : unknownZones(foreign.route, zone).find((name) => !isGiven(name));
  if (lacking !== undefined)
    refuse(
      `The map of "${lacking}" is not known.${didYouMean(lacking, known)} Give it with --bounds "${lacking}=LEFT,RIGHT,TOP,BOTTOM".`,
    );
  return { kind: "route", ...placeRoute(foreign, { zone: zone?.trim(), world, maps: new Map(bounds) }) };
}

function convert(text: string, file: string, options: Options): { graph: Graph; report: string[] } {
  if (isLink(text)) return { graph: graphOfLink(text), report: [] };
  const logic = importLogic(text, stemOf(file), defaultCatalog());
  if (logic) {
    const { graph, findings, tool } = logic;
    return {
      graph,
      report: [
        ...findings.map((one) => findingLine(file, one)),
        `${file}: Read as ${TOOLS[tool]}: ${summaryOf(findings)}`,
      ],
    };
  }
  const { graph, report } = toGraph(placed(readForeign(text) ?? refuse(UNKNOWN_FORMAT), options), stemOf(file));
  return { graph, report: report.map((line) => `${file}: ${line}`) };
}

export async function importFile(file: string, options: Options): Promise<void> {
  await refuseToOverwrite(file, [options.out]);
  const { graph, report } = await withFile(file, async () => convert(await readText(file), file, options));
  await writeOut(options.out, serializeGraph(graph));
  for (const line of report) console.error(printable(line));
}
