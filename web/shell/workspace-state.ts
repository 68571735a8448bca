import type { PanelImperativeHandle } from "react-resizable-panels";
import { create } from "zustand";
import type { Path } from "../../runtime/problem.ts";

export type DockTab = "timeline" | "state" | "log" | "problems";
export type PanelName = "sidebar" | "side" | "dock";

interface WorkspaceState {
  view: "canvas" | "json";
  dockTab: DockTab;
  /** A place that the JSON view should go to. */
  jsonTarget: { path: Path } | null;
}

export const useWorkspace = create<WorkspaceState>(() => ({ view: "canvas", dockTab: "timeline", jsonTarget: null }));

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
