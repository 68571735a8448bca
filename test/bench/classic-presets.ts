import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { importGraph } from "../../tools/sharing/import-graph.ts";

export const CORPUS = resolve("../shared/corpus/classic");

/** By the heading of its column in the README of the corpus. */
const SPECS = {
  Frost: "mage-frost",
  Fire: "mage-fire",
  Warlock: "warlock-ds-ruin",
  Shadow: "priest-shadow",
  Balance: "druid-balance",
  Elemental: "shaman-elemental",
  Rogue: "rogue-swords",
  Fury: "warrior-fury",
  Hunter: "hunter-marksman",
};

/** BENCH_QUICK only shows that the benchmarks work. Its figures mean nothing. */
export const { seconds: TRIAL_SECONDS, rounds: ROUNDS } = process.env.BENCH_QUICK
  ? { seconds: 0.2, rounds: 1 }
  : { seconds: 1, rounds: 4 };

/** wowsims' fights per CPU second, from the table in the README. */
function publishedRates() {
  const lines = readFileSync(`${CORPUS}/README.md`, "utf8").split("\n");
  const start = lines.findIndex((line) => line.startsWith("| Frost |"));
  const [headings, , rates] = lines.slice(start, start + 3).map((line) => line.split("|").map((cell) => cell.trim()));
  return new Map(headings.map((heading, index) => [heading, Number(rates[index].replaceAll(",", ""))]));
}

/** The nine plain presets, imported. Without the corpus it says so, and gives none. */
export async function loadPresets() {
  if (!existsSync(CORPUS)) {
    console.log(`The Classic presets are skipped, because ${CORPUS} is missing.`);
    return [];
  }
  const rates = publishedRates();
  const presets = [];
  for (const [name, spec] of Object.entries(SPECS)) {
    const text = readFileSync(`${CORPUS}/${spec}/preset.request.json`, "utf8");
    const { graph } = await importGraph(text, name);
    presets.push({ name, graph, request: JSON.parse(text), publishedRate: rates.get(name) });
  }
  return presets;
}
