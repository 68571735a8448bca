import { Check, CircleAlert, CircleDashed, CircleSlash, Ellipsis, type LucideIcon, Minus, Play, X } from "lucide-react";
import type { Highlight } from "../canvas/card-status.ts";

/** Each status has a shape of its own, so that colour is never the only sign. */
const SHAPES: Record<Highlight, LucideIcon> = {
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

export function VerdictIcon({ highlight, size = 12 }: { highlight: Highlight; size?: number }) {
  const Shape = SHAPES[highlight];
  return (
    <Shape
      size={size}
      strokeWidth={2.6}
      color="var(--verdict)"
      fill={highlight === "running" ? "var(--verdict)" : "none"}
      role="img"
      aria-label={highlight}
    />
  );
}
