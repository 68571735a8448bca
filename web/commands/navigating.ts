import type { Placed } from "../../runtime/graph/walk.ts";
import { canvas } from "../canvas/handle.ts";
import { present, revealNode, select } from "../document/store.ts";
import { indexOf, treeIn } from "../edits/change.ts";
import { showDialog } from "../shell/dialogs.ts";
import { toggleTheme } from "../shell/theme.ts";
import {
  showCanvas,
  showJson,
  showPlace,
  toggleLargeWorld,
  togglePanel,
  useWorkspace,
} from "../shell/workspace-state.ts";
import type { Command } from "./command.ts";
import { searchChoices } from "./node-choices.ts";

function go(label: string, key: string, next: (from: Placed) => string | undefined): Command {
  return {
    label,
    keys: [key],
    run() {
      const { graph, tree, selection } = present();
      const from = indexOf(graph).byId.get(selection.at(-1) ?? "");
      const id = from ? next(from) : treeIn(graph, tree).root.id;
      if (id !== undefined) revealNode(id);
    },
  };
}

/** The next row up or down, leaving the branch when it has no more. */
function beside({ parent, index }: Placed, direction: 1 | -1): string | undefined {
  return parent === null
    ? undefined
    : (parent.node.children?.[index + direction]?.id ?? (parent.parent ? beside(parent, direction) : undefined));
}

const needsCanvas = () => (useWorkspace.getState().view === "canvas" ? undefined : "Switch to the canvas first.");

export const navigating = {
  search: {
    label: "Search nodes…",
    keys: ["Mod+F", "/"],
    run: () =>
      showDialog({
        kind: "choose",
        title: "Search nodes",
        placeholder: "Search by spell, condition, label, note or id…",
        choices: searchChoices(),
      }),
  },
  selectAll: {
    label: "Select all",
    keys: ["Mod+A"],
    run() {
      const { graph, tree } = present();
      const nodes = [...indexOf(graph).byId.values()].filter(
        (placed) => placed.tree === tree && (placed.parent || placed.loose),
      );
      select([...nodes.map(({ node }) => node), ...(treeIn(graph, tree).notes ?? [])].map(({ id }) => id));
    },
  },
  selectNone: { label: "Select nothing", keys: ["Escape"], run: () => select([]) },
  up: go("Select the row above", "ArrowUp", (from) => beside(from, -1)),
  down: go("Select the row below", "ArrowDown", (from) => beside(from, 1)),
  out: go("Select the parent", "ArrowLeft", ({ parent }) => parent?.node.id),
  in: go("Select the first child", "ArrowRight", ({ node }) => node.children?.[0]?.id),
  fit: { label: "Fit the tree in view", keys: ["0"], blocked: needsCanvas, run: () => canvas.current?.fit() },
  zoomIn: { label: "Zoom in", keys: ["=", "+"], blocked: needsCanvas, run: () => canvas.current?.zoomBy(1.25) },
  zoomOut: { label: "Zoom out", keys: ["-"], blocked: needsCanvas, run: () => canvas.current?.zoomBy(0.8) },
  json: {
    label: "Switch between canvas and JSON",
    keys: ["J"],
    run: () => (needsCanvas() ? showCanvas() : showJson()),
  },
  scenario: { label: "Edit the scenario", run: () => showPlace(["scenario"]) },
  pack: { label: "Edit the pack", run: () => useWorkspace.setState({ view: "pack" }) },
  sidebar: { label: "Show or hide the palette", run: () => togglePanel("sidebar") },
  dock: { label: "Show or hide the bottom panel", run: () => togglePanel("dock") },
  side: { label: "Show or hide the world and inspector", run: () => togglePanel("side") },
  world: { label: "Make the world view larger or smaller", run: toggleLargeWorld },
  theme: { label: "Switch between light and dark", run: toggleTheme },
} satisfies Record<string, Command>;
