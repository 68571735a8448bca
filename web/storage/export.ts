import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { bundled } from "../../tools/sharing/libraries.ts";
import { present } from "../document/store.ts";
import { download } from "./download.ts";

export const UNTITLED = "Untitled";

export function exportGraph(): void {
  const { graph } = present();
  download(graph.name, ".bough.json", [serializeGraph(bundled(graph))], "application/json");
}

export const EXPORT_ACTION = { label: "Export", run: exportGraph };
