import type { PanelImperativeHandle } from "react-resizable-panels";
import { create } from "zustand";
import type { Path } from "../../runtime/problem.ts";

export type DockTab = "timeline" | "state" | "log" | "problems";
export type PanelName = "sidebar" | "side" | "dock";

interface WorkspaceState {
  view: "canvas" | "scenario" | "pack" | "json";
  /** What the scenario's and the pack's forms are at. */
  places: { scenario?: Path; pack?: Path };
  dockTab: DockTab;
  /** A place that the JSON view should go to. */
  jsonTarget: { path: Path } | null;
}

export const useWorkspace = create<WorkspaceState>(() => ({
  view: "canvas",
  places: {},
  dockTab: "timeline",
  jsonTarget: null,
}));

export const panels: Record<PanelName, { current: PanelImperativeHandle | null }> = {
  sidebar: { current: null },
  side: { current: null },
  dock: { current: null },
};

export function togglePanel(name: PanelName): void {
  const panel = panels[name].current;
  if (panel?.isCollapsed()) panel.expand();
  else panel?.collapse();
}

export function showDock(dockTab: DockTab): void {
  useWorkspace.setState({ dockTab });
  panels.dock.current?.expand();
}

export function showCanvas(): void {
  useWorkspace.setState({ view: "canvas" });
}

export function showJson(path?: Path): void {
  useWorkspace.setState({ view: "json", jsonTarget: path ? { path } : null });
}

/** Shows the form for a place in the pack or in the scenario. */
export function showPlace(path: Path): void {
  const view = path[0] === "pack" ? "pack" : "scenario";
  useWorkspace.setState(({ places }) => ({ view, places: { ...places, [view]: path } }));
}
