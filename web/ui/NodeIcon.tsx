import { type LucideIcon, Puzzle } from "lucide-react";
import type { CSSProperties } from "react";
import { library } from "../../nodes/index.ts";
import * as icons from "./node-icons.ts";

/** By Lucide's kebab-case name, which a node type gives as its `icon`. */
export const NODE_ICONS: Record<string, LucideIcon> = Object.fromEntries(
  Object.entries(icons).map(([name, icon]) => [name.replace(/\B[A-Z\d]/g, "-$&").toLowerCase(), icon]),
);

export const iconOf = (type: string) => NODE_ICONS[library.nodes.get(type)?.icon ?? ""] ?? Puzzle;

const SHARED_COLOURS: Record<string, string> = { recovery: "navigation", death: "overlay", squads: "director" };

/** The name of the design token for a node type's category. */
export function colourOf(type: string): string {
  const category = library.nodes.get(type)?.category ?? "muted";
  return SHARED_COLOURS[category] ?? category;
}

export const categoryStyle = (token: string) => ({ "--category": `var(--${token})` }) as CSSProperties;

export function NodeIcon({ type }: { type: string }) {
  const Icon = iconOf(type);
  return (
    <span className="node-icon" style={categoryStyle(colourOf(type))}>
      <Icon size={13} strokeWidth={2.2} />
    </span>
  );
}
