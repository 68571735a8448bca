import { counted } from "../../runtime/wording.ts";
import type { Difference } from "./comparison.ts";
import type { Estimate } from "./statistics.ts";
import type { SeriesProgress } from "./worker-pool.ts";

/** As many decimals as an interval, or else the figure's size, gives meaning to. */
function decimalsFor(value: number, ci95: number): number {
  const ofSize = Number.isInteger(value) ? 0 : 3 - Math.floor(Math.log10(Math.abs(value)));
  const wanted = ci95 > 0 ? 1 - Math.floor(Math.log10(ci95)) : ofSize;
  return Math.max(0, Math.min(Math.abs(value) >= 100 ? 2 : 3, wanted));
}

function fixed(value: number, decimals: number): string {
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export const formatNumber = (value: number) =>
  fixed(value, Math.min(Math.abs(value) < 1 ? 2 : 1, decimalsFor(value, 0)));

export const formatPercent = (share: number) => `${fixed(100 * share, 1)}%`;

/** "0.42 of 20 fights played". */
export const formatProgress = ({ played, count }: SeriesProgress) =>
  `${fixed(played, played < 0.1 ? 3 : 2)} of ${counted(count, "fight")} played`;

const signed = (value: number, text: string) => (value === 0 ? text : `${value > 0 ? "+" : "−"}${text}`);

/** "468.5 ± 1.2", or with `sign` "+3.0 ± 0.4". */
export function formatEstimate({ mean, ci95 }: Pick<Estimate, "mean" | "ci95">, sign = false): string {
  const decimals = decimalsFor(mean, ci95);
  const text = sign ? signed(mean, fixed(Math.abs(mean), decimals)) : fixed(mean, decimals);
  return ci95 > 0 ? `${text} ± ${fixed(ci95, decimals)}` : text;
}

/** A weight can be known to more decimals than are shown. Its interval is then rounded up, and not down to 0. */
export function formatWeight({ mean, ci95 }: Pick<Estimate, "mean" | "ci95">): string {
  return formatEstimate({ mean, ci95: ci95 && Math.max(ci95, 0.001) }, mean < 0);
}

/** "+3.0 ± 0.4 (+0.64%)". */
export function formatDifference(difference: Pick<Difference, "mean" | "ci95" | "percent">): string {
  const { percent } = difference;
  const share = percent ? ` (${signed(percent, fixed(Math.abs(percent), Math.abs(percent) < 10 ? 2 : 1))}%)` : "";
  return formatEstimate(difference, true) + share;
}
