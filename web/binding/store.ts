import { create } from "zustand";
import type { Finding } from "../../tools/formats/converting/report.ts";

export interface ImportReport {
  /** The file's name, and the tool that it is from. */
  source: string;
  tool: string;
  findings: Finding[];
  lines: string[];
}

interface BindingState {
  /** The description of the name that the panel is at. */
  chosen: string | null;
  /** By graph id, for as long as the tab is open. */
  reports: Record<string, ImportReport>;
}

export const useBinding = create<BindingState>(() => ({ chosen: null, reports: {} }));
