import type { PanelImperativeHandle } from "react-resizable-panels";
import { create } from "zustand";
import type { Path } from "../../runtime/problem.ts";

export type DockTab = "timeline" | "state" | "log" | "results" | "names" | "problems";
export type PanelName = "sidebar" | "side" | "dock" | "world";

interface WorkspaceState {
  view: "canvas" | "character" | "scenario" | "pack" | "json";
  characterPage: "talents" | "gear" | "options";
  /** What the scenario's and the pack's forms are at. */
  places: { scenario?: Path; pack?: Path };
  /** Goes up when the scenario's map should take in all that there is again. */
  refits: number;
  dockTab: DockTab;
  /** A place that the JSON view should go to. */
  jsonTarget: { path: Path } | null;
}

export const useWorkspace = create<WorkspaceState>(() => ({
  view: "canvas",
  characterPage: "talents",
  places: {},
  refits: 0,
  dockTab: "timeline",
  jsonTarget: null,
}));

export const panels: Record<PanelName, { current: PanelImperativeHandle | null }> = {
  sidebar: { current: null },
  side: { current: null },
  dock: { current: null },
  world: { current: null },
};

export function togglePanel(name: PanelName): void {
  const panel = panels[name].current;
  if (panel?.isCollapsed()) panel.expand();
  else panel?.collapse();
}

const RESULTS_HEIGHT = 272;
/** The dock's height before results made it taller, and what they made it. */
let raised: { from: number; to: number } | null = null;

/** Results need more room than the rest, and give it back unless the user has chosen a height meanwhile. */
export function showDock(dockTab: DockTab): void {
  const dock = panels.dock.current;
  useWorkspace.setState({ dockTab });
  dock?.expand();
  if (dockTab === "results") raiseDock(RESULTS_HEIGHT);
  else if (raised) {
    if (Math.abs(dockHeight() - raised.to) <= 1) dock?.resize(raised.from);
    raised = null;
  }
}

const dockHeight = () => Math.round(panels.dock.current?.getSize().inPixels ?? 0);

/** Makes the dock at least this high for as long as it shows results. */
export function raiseDock(to: number): void {
  const height = dockHeight();
  if (height >= to || panels.dock.current?.isCollapsed()) return;
  raised = { from: raised && Math.abs(height - raised.to) <= 1 ? raised.from : height, to };
  panels.dock.current?.resize(to);
}

export function showCanvas(): void {
  useWorkspace.setState({ view: "canvas" });
}

export function showCharacter(): void {
  useWorkspace.setState({ view: "character" });
  panels.side.current?.expand();
}

export function showJson(path?: Path): void {
  useWorkspace.setState({ view: "json", jsonTarget: path ? { path } : null });
}

/** Shows the form for a place in the pack, the scenario or a route. */
export function showFormAt(path: Path): void {
  const view = path[0] === "pack" ? "pack" : "scenario";
  useWorkspace.setState(({ places }) => ({ view, places: { ...places, [view]: path } }));
}

export function refitScenario(): void {
  useWorkspace.setState(({ refits }) => ({ refits: refits + 1 }));
}

/** Pixels, as the layout starts. */
export const SIDE_WIDTH = 356;
export const WORLD_HEIGHT = 316;

/** Gives the world most of a wider side, or takes both back to their first sizes. */
export function toggleLargeWorld(): void {
  const isLarge = (panels.world.current?.getSize().asPercentage ?? 0) > 60;
  panels.side.current?.resize(isLarge ? SIDE_WIDTH : "46%");
  panels.world.current?.resize(isLarge ? WORLD_HEIGHT : "72%");
}
