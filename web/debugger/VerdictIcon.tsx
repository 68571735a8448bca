import { Check, CircleAlert, CircleDashed, CircleSlash, Ellipsis, type LucideIcon, Minus, Play, X } from "lucide-react";
import type { Glow } from "../canvas/light.ts";

/** Each status has a shape of its own, so that colour is never the only sign. */
const SHAPES: Record<Glow, LucideIcon> = {
  running: Play,
  fired: Check,
  succeeded: Check,
  failed: X,
  halted: CircleSlash,
  error: CircleAlert,
  "not reached": CircleDashed,
  absent: Minus,
  deciding: Ellipsis,
};

export function VerdictIcon({ glow, size = 12 }: { glow: Glow; size?: number }) {
  const Shape = SHAPES[glow];
  return (
    <Shape
      size={size}
      strokeWidth={2.6}
      color="var(--verdict)"
      fill={glow === "running" ? "var(--verdict)" : "none"}
      role="img"
      aria-label={glow}
    />
  );
}
