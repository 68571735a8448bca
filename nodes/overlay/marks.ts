import type { Point } from "../../game/frame.ts";
import { isUnit, type Place } from "../../game/geometry.ts";
import type { GameNode, GameObserver } from "../../game/run.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { MemoryKey } from "../../runtime/engine/memory.ts";
import { roundTime } from "../../runtime/time.ts";

const COLOURS = ["white", "red", "orange", "green", "blue", "purple"] as const;
export const CORNERS = [
  "top left",
  "top",
  "top right",
  "left",
  "centre",
  "right",
  "bottom left",
  "bottom",
  "bottom right",
] as const;

/** It follows a unit, or stays at a point. */
export type Anchor = string | Point;

export type Shape =
  | { kind: "text"; text: string; at: Anchor }
  | { kind: "banner"; text: string; position: (typeof CORNERS)[number]; scale: number }
  | { kind: "alert"; text: string }
  | { kind: "subtitle"; text: string; position: (typeof CORNERS)[number]; bar: boolean }
  /** It waits its turn until `from`. */
  | { kind: "message"; text: string; from: number }
  | { kind: "circle"; at: Anchor; radius: number }
  | { kind: "line"; from: Anchor; to: Anchor };

/** `until` is null for one that stays until it is replaced. */
export type Mark = Shape & { colour: (typeof COLOURS)[number]; until: number | null };

/** What is drawn over the world view. */
export const OVERLAY: MemoryKey<Mark> = { name: "overlay", common: true };
const MAX_MARKS = 500;

export const overlayObserver: GameObserver = {
  common: true,
  isNeededBy: (used) => "category" in used && used.category === "overlay",
  onFrame({ memory, time }) {
    const marks = memory.of(OVERLAY);
    if (marks.size === 0) return;
    for (const [key, { until }] of marks) if (until !== null && until <= time) marks.delete(key);
  },
};

export const anchorOf = (place: Place): Anchor => (isUnit(place) ? place.id : place);

export const colourParam = (colour: Mark["colour"]) =>
  ({ kind: "choice", label: "Colour", options: COLOURS, default: colour, advanced: true }) as const;

export const OVERLAY_NODE = { category: "overlay", children: NO_CHILDREN, needs: "units" } as const;

export const TEXT = {
  kind: "template",
  label: "Text",
  help: "An expression in braces is replaced by its value: {target.hp}",
} as const;
export const SECONDS = {
  kind: "expression",
  type: "number",
  label: "Show for, in seconds",
  min: 0,
  advanced: true,
} as const;

type OverlayNode = GameNode<{ colour: Mark["colour"]; seconds: ((scope: GameNode["scope"]) => number) | undefined }>;

/** Shows a mark in place of any with the same key. Text that is empty only removes that one. */
export function show({ run, params, scope }: OverlayNode, key: string, shape: Shape, from = run.time): "success" {
  const marks = run.memory.of(OVERLAY);
  const until = params.seconds ? roundTime(from + params.seconds(scope)) : null;
  if ("text" in shape && shape.text.trim() === "") marks.delete(key);
  else if (marks.size < MAX_MARKS || marks.has(key)) marks.set(key, { ...shape, colour: params.colour, until });
  return "success";
}

export const newDrawCounter = () => ({ tick: -1, count: 0 });

/** Under a For Each, a node draws several times in one tick, and each is a mark of its own. */
export function nextKey({ key, state, run }: GameNode<unknown, ReturnType<typeof newDrawCounter>>): string {
  state.count = state.tick === run.ticks ? state.count + 1 : 0;
  state.tick = run.ticks;
  return `${key} ${state.count}`;
}
