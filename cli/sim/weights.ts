import { didYouMean } from "../../runtime/names.ts";
import { counted, printable, rounded } from "../../runtime/wording.ts";
import { noteOn, rankWeights } from "../../tools/simulation/equivalence-points.ts";
import { csvOfWeights, jsonOfWeights } from "../../tools/simulation/export.ts";
import { formatEstimate, formatPercent, formatWeight } from "../../tools/simulation/format.ts";
import { MEASURES } from "../../tools/simulation/measures.ts";
import { playerStatsOf } from "../../tools/simulation/player-stats.ts";
import { runStatWeights } from "../../tools/simulation/stat-weights.ts";
import { UsageError } from "../usage-error.ts";
import type { SimOptions, SimOutput } from "./output.ts";
import { goalOf, type LoadedVariant, withPool } from "./setup.ts";
import { table } from "./table.ts";

/** The stats to measure must include the reference. */
function choicesOf({ variant }: LoadedVariant, { stats = [], reference }: SimOptions) {
  if (reference === undefined || stats.some(({ name }) => name === reference)) return stats;
  if (stats.length > 0) return [...stats, { name: reference }];
  const names = playerStatsOf(variant.graph).flatMap(({ name, isDefault }) => (isDefault ? [name] : []));
  if (names.includes(reference)) return stats;
  throw new UsageError(printable(`error: No stat "${reference}" is measured.${didYouMean(reference, names)}`));
}

export async function weightsOutput(entry: LoadedVariant, fights: number, options: SimOptions): Promise<SimOutput> {
  const { seed } = options;
  const goal = goalOf(entry, options);
  const { file, variant } = entry;
  const config = { seed, fights, goal, stats: choicesOf(entry, options) };
  const weights = await withPool([entry], options, (pool, show) => {
    show(() => "Finding the stats that have an effect");
    return runStatWeights(pool, variant, config, (partial) => show(() => formatPercent(partial().progress)));
  });
  const ranked = rankWeights(weights, options.reference);
  const { title } = MEASURES[goal];
  const rows = ranked.stats.map((stat) => {
    const unit = stat.isPercent ? "%" : "";
    const figures = [formatWeight(stat.weight), stat.ep ? formatWeight(stat.ep) : ""];
    return [stat.name, rounded(stat.value, 1) + unit, stat.step + unit, ...figures];
  });
  const notes = ["", ...ranked.stats.map(noteOn)];
  const headers = ["Stat", "Now", "Step", `${title} a point`, ranked.reference ? `EP (${ranked.reference})` : ""];
  const lines = [
    printable(`${variant.graph.name ?? file}: stat weights from ${counted(weights.fights, "fight")} with seed ${seed}`),
    `  ${title} ${formatEstimate(weights.baseline)}, with 95% confidence`,
    ...(rows.length > 0 ? table([headers, ...rows]).map((line, index) => `${line}  ${notes[index]}`.trimEnd()) : []),
    ...(weights.noEffect.length > 0 ? [printable(`  No effect: ${weights.noEffect.join(", ")}`)] : []),
  ];
  const caveats = (weights.caveats ?? []).map(({ text }) => `${file}: ${text}`);
  if (options.reference !== undefined && ranked.reference === null)
    caveats.push(`There is no EP, because the weight of ${options.reference} cannot be told from 0.`);
  return {
    lines,
    caveats,
    json: jsonOfWeights(weights, ranked, file, seed),
    csv: csvOfWeights(weights, ranked, file),
  };
}
