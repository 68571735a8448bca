import { printable } from "../runtime/wording.ts";
import { changeLines, diffGraphs } from "../tools/sharing/diff.ts";
import { loadGraph } from "./graphs.ts";

export async function diff(before: string, after: string, { json }: { json?: boolean }): Promise<void> {
  const { changes } = diffGraphs((await loadGraph(before)).graph, (await loadGraph(after)).graph);
  const lines = changes.length === 0 ? ["The graphs are the same."] : changes.flatMap(changeLines).map(printable);
  console.log(json ? JSON.stringify(changes, null, 2) : lines.join("\n"));
}
