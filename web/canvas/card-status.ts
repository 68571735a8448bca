import type { Verdict } from "../../debugger/explain.ts";
import { commonestReason } from "../../debugger/recording/tally.ts";
import type { Playback } from "../run/playback.ts";

export type Highlight = Verdict | "deciding";

/** What a card shows of a run. It is flat, so that a card is drawn again only when it changes. */
export interface CardStatus {
  highlight: Highlight | null;
  caption: string;
  /** Stepping through a tick has just reached it. */
  current: boolean;
  fired: number;
  /** With the totals. */
  reached: number | null;
  failed: number | null;
}

/** An instant success lasts one tick, which is too short to see. It stays lit for this much real time. */
const HIGHLIGHT_SECONDS = 0.4;

export function highlightOf(playback: Playback, key: string, speed: number): Highlight | null {
  const progress = playback.progressOf(key);
  if (progress !== "decided") return progress === "waiting" ? null : "deciding";
  const { verdict } = playback.explain(key);
  if (verdict === "running" || (verdict === "fired" && playback.isRunning(key))) return "running";
  const since = playback.time - (playback.counts.get(key)?.lastFiredAt ?? Number.NEGATIVE_INFINITY);
  return playback.view.activity === "playing" && since < HIGHLIGHT_SECONDS * speed ? "fired" : verdict;
}

/** `closed` is for a card whose nodes are out of sight: a folded branch or a subtree call. */
export function cardStatusOf(
  playback: Playback,
  key: string,
  how: { totals: boolean; speed: number; closed: boolean },
): CardStatus {
  const counts = playback.counts.get(key);
  const common = { current: playback.currentKey === key, fired: counts?.fired ?? 0 };
  if (how.totals) {
    const caption = counts ? (commonestReason(counts) ?? "") : "never reached";
    return { ...common, highlight: null, caption, reached: counts?.reached ?? 0, failed: counts?.failed ?? 0 };
  }
  const highlight = highlightOf(playback, key, how.speed);
  const { verdict, short } = playback.explain(key);
  const isActive = highlight === "running" || highlight === "fired" || highlight === "succeeded";
  const inside = how.closed && isActive ? playback.activeLeaf(key) : undefined;
  const caption = inside ?? (highlight === verdict && (!isActive || short === "forced") ? short : "");
  return { ...common, highlight, caption, reached: null, failed: null };
}
