import type { Verdict } from "../../debugger/explain.ts";
import { commonestReason } from "../../debugger/recording/tally.ts";
import type { Shown } from "../run/shown.ts";

export type Glow = Verdict | "deciding";

/** What a card shows of a run. It is flat, so that a card is drawn again only when it changes. */
export interface Light {
  glow: Glow | null;
  caption: string;
  /** Stepping through a tick has just reached it. */
  current: boolean;
  fired: number;
  /** With the totals. */
  reached: number | null;
  failed: number | null;
}

/** An instant success lasts one tick, which is too short to see. It stays lit for this much real time. */
const AFTERGLOW_SECONDS = 0.4;

export function glowOf(shown: Shown, key: string, speed: number): Glow | null {
  const progress = shown.progressOf(key);
  if (progress !== "decided") return progress === "waiting" ? null : "deciding";
  const { verdict } = shown.explain(key);
  if (verdict === "running" || (verdict === "fired" && shown.isRunning(key))) return "running";
  const since = shown.time - (shown.counts.get(key)?.lastFiredAt ?? Number.NEGATIVE_INFINITY);
  return shown.view.activity === "playing" && since < AFTERGLOW_SECONDS * speed ? "fired" : verdict;
}

/** `closed` is for a card whose nodes are out of sight: a folded branch or a subtree call. */
export function lightOf(shown: Shown, key: string, how: { totals: boolean; speed: number; closed: boolean }): Light {
  const counts = shown.counts.get(key);
  const common = { current: shown.currentKey === key, fired: counts?.fired ?? 0 };
  if (how.totals) {
    const caption = counts ? (commonestReason(counts) ?? "") : "never reached";
    return { ...common, glow: null, caption, reached: counts?.reached ?? 0, failed: counts?.failed ?? 0 };
  }
  const glow = glowOf(shown, key, how.speed);
  const { verdict, short } = shown.explain(key);
  const isActive = glow === "running" || glow === "fired" || glow === "succeeded";
  const inside = how.closed && isActive ? shown.activeLeaf(key) : undefined;
  const caption = inside ?? (glow === verdict && (!isActive || short === "forced") ? short : "");
  return { ...common, glow, caption, reached: null, failed: null };
}
