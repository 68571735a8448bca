import { formatEstimate, formatNumber, formatPercent } from "./format.ts";
import { MEASURE_NAMES, MEASURES, type Measure } from "./measures.ts";
import type { Report } from "./report.ts";

/** A part of a report in words, for the terminal and the editor alike. */
export interface Table {
  headers: string[];
  /** `share` is for a bar. `seed` is a fight that shows what the row is about. */
  rows: { cells: string[]; share?: number; seed?: number }[];
}

function bySpell({ spells, metrics }: Report, kind: "damage" | "healing"): Table {
  const rows = spells
    .filter((spell) => spell[kind] > 0)
    .sort((a, b) => b[kind] - a[kind])
    .map(({ name, casts, hits, crits, [kind]: amount }) => {
      const share = amount / metrics[kind].mean;
      const counts = [formatNumber(Math.round(amount)), casts > 0 ? formatNumber(casts) : ""];
      return { cells: [name, formatPercent(share), ...counts, formatPercent(crits / hits)], share };
    });
  return { headers: [MEASURES[kind].title, "Share", "Amount", "Casts", "Crits"], rows };
}

/** "Loot per hour 120 ± 3", for each of some measures but the report's goal. */
export function keyFiguresOf({ metrics, goal }: Report, measures: readonly Measure[]): string[] {
  return measures.flatMap((name) => (name === goal ? [] : `${MEASURES[name].title} ${formatEstimate(metrics[name])}`));
}

/** Those that have anything in them. */
export function tablesOf(report: Report): Table[] {
  const { metrics, auras, resources, checks, goal } = report;
  const others = MEASURE_NAMES.filter(
    (name) => name !== goal && name !== "failedChecks" && (metrics[name].max > 0 || metrics[name].min < 0),
  );
  const tables: Table[] = [
    bySpell(report, "damage"),
    bySpell(report, "healing"),
    {
      headers: ["Aura", "Uptime"],
      rows: auras.map(({ name, uptime }) => ({ cells: [name, formatPercent(uptime)], share: uptime })),
    },
    {
      headers: ["Resource", "Gained", "Wasted"],
      rows: resources
        .filter(({ gained }) => gained > 0)
        .map(({ name, gained, wasted }) => ({
          cells: [name, formatNumber(gained), `${formatNumber(wasted)} (${formatPercent(wasted / gained)})`],
        })),
    },
    {
      headers: ["In a fight", "Mean"],
      rows: others.map((name) => ({ cells: [MEASURES[name].title, formatEstimate(metrics[name])] })),
    },
    {
      headers: ["Expectation", "Passed"],
      rows: checks.map(({ that, passRate, failedSeed }) => ({
        // One failure in thousands must not be rounded away.
        cells: [that, formatPercent(Math.floor(1000 * passRate) / 1000)],
        seed: failedSeed ?? undefined,
      })),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
