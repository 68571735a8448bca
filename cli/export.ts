import { serializeGraph } from "../runtime/graph/serialize.ts";
import { printable } from "../runtime/wording.ts";
import type { ExportFormat } from "../tools/formats/logic.ts";
import { convertGraph } from "../tools/sharing/convert-graph.ts";
import { bundled } from "../tools/sharing/libraries.ts";
import { refuseToOverwrite, withFile, writeOut } from "./files.ts";
import { loadGraph } from "./graphs.ts";

export async function exportFile(
  file: string,
  { to, out }: { to: ExportFormat | "bough"; out?: string },
): Promise<void> {
  await refuseToOverwrite(file, [out]);
  const { graph } = await loadGraph(file);
  const { text, losses } =
    to === "bough"
      ? { text: serializeGraph(bundled(graph)), losses: [] }
      : await withFile(file, () => convertGraph(graph, to));
  await writeOut(out, text);
  for (const { nodeId, text: message } of losses)
    console.error(printable(`${file}: warning: ${nodeId ? `node "${nodeId}": ` : ""}${message}`));
}
