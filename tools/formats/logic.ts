import type { Catalog } from "../../game/catalog.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { refuseOversized, withoutWrapping } from "../../runtime/input/decode.ts";
import { readJson } from "../../runtime/input/json.ts";
import { refuse } from "../../runtime/problem.ts";
import { exportBtcpp } from "./btcpp/export.ts";
import { importBtcpp } from "./btcpp/import.ts";
import { isXml } from "./btcpp/xml.ts";
import type { Imported } from "./converting/import-context.ts";
import type { Exported } from "./converting/report.ts";
import { exportSimc } from "./simc/export.ts";
import { importSimc } from "./simc/import.ts";
import { isSimc } from "./simc/profile.ts";
import { exportWowsims, exportWowsimsLink, exportWowsimsRotation } from "./wowsims/export.ts";
import { importWowsims, type WowsimsOptions } from "./wowsims/import.ts";
import { layoutOf } from "./wowsims/layout.ts";
import type { Fight } from "./wowsims/write-request.ts";

export const TOOLS = { simc: "SimulationCraft", wowsims: "wowsims", btcpp: "BehaviorTree.CPP" };

interface Exporter {
  tool: string;
  extension: string;
  /** `fight` is the graph's character and scenario, if it has a class. `convertGraph` in sharing/ supplies it. */
  write(graph: Graph, catalog: Catalog, fight?: Fight): Exported;
}

export const EXPORTS: Record<"simc" | "wowsims" | "wowsims-link" | "wowsims-rotation" | "btcpp", Exporter> = {
  simc: { tool: TOOLS.simc, extension: ".simc", write: exportSimc },
  wowsims: { tool: TOOLS.wowsims, extension: ".wowsims.json", write: exportWowsims },
  "wowsims-link": { tool: TOOLS.wowsims, extension: ".txt", write: exportWowsimsLink },
  "wowsims-rotation": { tool: TOOLS.wowsims, extension: ".apl.json", write: exportWowsimsRotation },
  btcpp: { tool: TOOLS.btcpp, extension: ".xml", write: exportBtcpp },
};
export type ExportFormat = keyof typeof EXPORTS;

export type ImportedLogic = Imported & { tool: keyof typeof TOOLS };

/** A quick look, to tell whether class packs are worth loading. */
export const mayBeWowsims = (text: string) => /"(priorityList|prepullActions|TypeAPL|Class[A-Z]\w+)"/.test(text);

/**
 * Another tool's rotation or tree, told by its content. Null for text of any other kind. Names that `catalog` lacks
 * are listed as foreign.
 */
export function importLogic(
  text: string,
  name: string,
  catalog: Catalog,
  options: WowsimsOptions = {},
): ImportedLogic | null {
  refuseOversized(text.length);
  const bare = withoutWrapping(text);
  if (/^\s*https?:\/\/(www\.)?wowsims\.\S+\s*$/.test(bare))
    refuse("This is a link to wowsims, which Bough cannot read. Open it, choose Export › JSON there, and import that.");
  if (isXml(bare)) return { tool: "btcpp", ...importBtcpp(text, name, catalog) };
  if (!/^\s*[{[/]/.test(bare)) return isSimc(bare) ? { tool: "simc", ...importSimc(text, name, catalog) } : null;
  const value = readJson(text);
  const layout = layoutOf(value);
  return layout ? { tool: "wowsims", ...importWowsims({ text, value, layout }, name, catalog, options) } : null;
}
