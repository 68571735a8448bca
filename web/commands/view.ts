import { canvas } from "../canvas/handle.ts";
import { present } from "../document/store.ts";
import { toggleTheme } from "../shell/theme.ts";
import {
  panels,
  showCanvas,
  showCharacter,
  showFormAt,
  showJson,
  toggleLargeWorld,
  togglePanel,
  useWorkspace,
} from "../shell/workspace-state.ts";
import type { Command } from "./command.ts";
import { needsSelection } from "./edit.ts";
import { focusIn, focusNextPanel } from "./focus.ts";

const needsCanvas = () => (useWorkspace.getState().view === "canvas" ? undefined : "Switch to the canvas first.");

function inInspector(selector: string): void {
  panels.side.current?.expand();
  focusIn(selector);
}

export const viewCommands = {
  inspect: { label: "Go to the inspector", keys: ["I"], run: () => inInspector(".form-panel") },
  condition: {
    label: "Edit the condition",
    keys: ["C"],
    blocked: needsSelection,
    run: () => inInspector('[data-testid="expression When"]'),
  },
  nextPanel: { label: "Go to the next panel", keys: ["F6"], anywhere: true, run: () => focusNextPanel(1) },
  previousPanel: { label: "Go to the panel before", keys: ["Shift+F6"], anywhere: true, run: () => focusNextPanel(-1) },
  fit: { label: "Fit the tree in view", keys: ["0"], blocked: needsCanvas, run: () => canvas.current?.fit() },
  zoomToNode: {
    label: "Zoom to the selection",
    keys: ["1"],
    blocked: () => needsCanvas() ?? needsSelection(),
    run: () => canvas.current?.zoomToNode(present().selection.at(-1) ?? ""),
  },
  zoomIn: { label: "Zoom in", keys: ["=", "+"], blocked: needsCanvas, run: () => canvas.current?.zoomBy(1.25) },
  zoomOut: { label: "Zoom out", keys: ["-"], blocked: needsCanvas, run: () => canvas.current?.zoomBy(0.8) },
  json: {
    label: "Switch between canvas and JSON",
    keys: ["J"],
    run: () => (needsCanvas() ? showCanvas() : showJson()),
  },
  character: { label: "Edit the character: class, talents, gear and buffs", run: showCharacter },
  scenario: { label: "Edit the scenario", run: () => showFormAt(["scenario"]) },
  pack: { label: "Edit the pack", run: () => useWorkspace.setState({ view: "pack" }) },
  sidebar: { label: "Show or hide the palette", run: () => togglePanel("sidebar") },
  dock: { label: "Show or hide the bottom panel", run: () => togglePanel("dock") },
  side: { label: "Show or hide the world and inspector", run: () => togglePanel("side") },
  world: { label: "Make the world view larger or smaller", run: toggleLargeWorld },
  theme: { label: "Switch between light and dark", run: toggleTheme },
} satisfies Record<string, Command>;
