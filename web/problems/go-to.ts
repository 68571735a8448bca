import type { Problem } from "../../runtime/problem.ts";
import { revealNode, select, showTree } from "../document/store.ts";
import { panels, showCanvas, showJson } from "../shell/workspace-state.ts";

/** Leads to the node, the form or, where there is no form, the JSON that a problem is in. */
export function goToProblem({ nodeId, path }: Problem): void {
  const [section, name] = path;
  const hasForm =
    section === "variables" || section === "expressions" || (section === "trees" && typeof name === "string");
  if (nodeId === undefined && !hasForm) {
    showJson(path);
    return;
  }
  showCanvas();
  panels.side.current?.expand();
  if (nodeId !== undefined) revealNode(nodeId);
  else if (section === "trees") showTree(String(name));
  else select([]);
}
