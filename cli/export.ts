import { prepareMock } from "../adapters/mock/prepare.ts";
import { EXPORTS } from "../formats/logic.ts";
import { library } from "../nodes/index.ts";
import { serializeGraph } from "../runtime/graph/serialize.ts";
import { printable } from "../runtime/wording.ts";
import { bundled } from "../sharing/libraries.ts";
import { refuseToOverwrite, writeOut } from "./files.ts";
import { loadGraph } from "./graphs.ts";

export async function exportFile(
  file: string,
  { to, out }: { to: keyof typeof EXPORTS | "bough"; out?: string },
): Promise<void> {
  await refuseToOverwrite(file, [out]);
  const graph = bundled((await loadGraph(file)).graph);
  const { text, losses } =
    to === "bough"
      ? { text: serializeGraph(graph), losses: [] }
      : EXPORTS[to].write(graph, prepareMock(graph, { library }).catalog);
  await writeOut(out, text);
  for (const { nodeId, text: said } of losses)
    console.error(printable(`${file}: warning: ${nodeId ? `node "${nodeId}": ` : ""}${said}`));
}
