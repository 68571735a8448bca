import type { Problem } from "../../runtime/problem.ts";
import { present, revealNode, select, showTree } from "../document/store.ts";
import { mergedPath } from "../edits/pack-base.ts";
import { panels, showCanvas, showCharacter, showDock, showFormAt, showJson } from "../shell/workspace-state.ts";

/** Leads to the node, the form or, where there is no form, the JSON that a problem is in. */
export function goToProblem({ nodeId, path }: Problem): void {
  const [section, name] = path;
  if (section === "foreign") {
    showDock("names");
    return;
  }
  if ((section === "pack" || section === "scenario" || section === "routes") && name !== undefined && name !== "base") {
    panels.side.current?.expand();
    if (section === "pack" && name === "character") showCharacter();
    else showFormAt(mergedPath(present().graph, path));
    return;
  }
  const hasForm =
    ["libraries", "variables", "controls", "expressions", "tracked"].includes(String(section)) ||
    (section === "trees" && typeof name === "string");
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
