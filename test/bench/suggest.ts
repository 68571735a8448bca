import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { threadPool } from "../../cli/sim/threads.ts";
import { serializeGraph } from "../../runtime/graph/serialize.ts";
import { convertGraph } from "../../tools/sharing/convert-graph.ts";
import { importGraph } from "../../tools/sharing/import-graph.ts";
import { runExperiment } from "../../tools/simulation/experiment.ts";
import { formatDifference } from "../../tools/simulation/format.ts";
import { conclusionOf, suggest } from "../../tools/simulation/suggest.ts";
import { CORPUS } from "./classic-presets.ts";
import { playInWowsims } from "./wowsims.ts";

const { env } = process;
const BUDGET = Number(env.SUGGEST_BUDGET ?? 120);
const JOBS = Number(env.SUGGEST_JOBS ?? 2);
/** How many fights check each result, in Bough and in wowsims. */
const FIGHTS = Number(env.SUGGEST_FIGHTS ?? 5000);
/** Parts of names such as "mage-fire/preset" and "mage-fire/raid", with commas between them. */
const FILTERS = (env.SUGGEST_CASES ?? "").split(",");
const OUT = ".bench/suggest";
/** Far from the search's seed, so that the check shares no fight with it. */
const CHECK_SEED = 500_000;
const TARGET = { percent: 2, presets: 6, of: 9 };

const casesOf = (kind) =>
  readdirSync(CORPUS)
    .map((spec) => `${spec}/${kind}`)
    .filter((name) => existsSync(`${CORPUS}/${name}.request.json`) && FILTERS.some((part) => name.includes(part)));

/** wowsims gives no figures for single fights, so the interval is that of two independent means. */
function gainInWowsims(requests) {
  const [before, after] = requests.map(
    ({ text }) =>
      playInWowsims(env.WOWSIMS, { ...JSON.parse(text), simOptions: { randomSeed: CHECK_SEED } }, FIGHTS).dps,
  );
  const mean = after.avg - before.avg;
  const ci95 = (1.96 * Math.hypot(before.stdev, after.stdev)) / Math.sqrt(FIGHTS);
  return { mean, ci95, percent: (100 * mean) / before.avg };
}

async function measureCase(name) {
  const { graph } = await importGraph(readFileSync(`${CORPUS}/${name}.request.json`, "utf8"), name);
  const original = { graph, settings: {} };
  const pool = threadPool(JOBS);
  const start = performance.now();
  const found = await suggest(pool, original, { seed: 1, fights: 1000, goal: "dps", budget: BUDGET });
  const seconds = (performance.now() - start) / 1000;
  const variant = found.winner ?? original;
  const config = { seed: CHECK_SEED, fights: FIGHTS, goal: "dps" };
  const [{ difference: bough }] = (await runExperiment(pool, original, [{ meta: {}, variant }], config)).findings;
  pool.terminate();

  const requests = await Promise.all([graph, variant.graph].map((one) => convertGraph(one, "wowsims")));
  const wowsims = env.WOWSIMS ? gainInWowsims(requests) : null;
  const stem = `${OUT}/${name.replace("/", ".")}`;
  writeFileSync(`${stem}.bough.json`, serializeGraph(variant.graph));
  writeFileSync(`${stem}.request.json`, requests[1].text);
  console.log(`\n${name}: ${found.tried} variants in ${seconds.toFixed(1)} s, ended by ${found.endedBy}`);
  for (const { title, text, gain } of found.changes)
    console.log(`  ${title}: ${text} ${gain && formatDifference(gain)}`);
  console.log(`  ${conclusionOf(found)}`);
  console.log(`  Bough ${formatDifference(bough)}${wowsims ? `, wowsims ${formatDifference(wowsims)}` : ""}`);
  return { name, bough, wowsims, addedLosses: Math.max(0, requests[1].losses.length - requests[0].losses.length) };
}

/** Suggest on wowsims' presets, plain and in a raid. The winners are saved in `OUT`. */
export async function measureSuggest() {
  mkdirSync(OUT, { recursive: true });
  const results = [];
  for (const name of [...casesOf("preset"), ...casesOf("raid")]) results.push(await measureCase(name));
  const plain = results.filter(({ name }) => name.endsWith("/preset"));
  const simulators = env.WOWSIMS ? ["bough", "wowsims"] : ["bough"];
  const isImproved = (result) => simulators.every((simulator) => result[simulator].percent >= TARGET.percent);
  return [
    ...results.flatMap((result) =>
      simulators.map((simulator) => ({
        what: `${result.name} after ${BUDGET} s, in ${simulator}`,
        value: result[simulator].percent,
        unit: "% more DPS",
      })),
    ),
    {
      what: `plain presets improved by ${TARGET.percent}% in ${simulators.join(" and ")}`,
      value: plain.filter(isImproved).length,
      unit: `of ${plain.length}`,
      least: plain.length === TARGET.of ? TARGET.presets : undefined,
    },
    {
      what: "what the exports lose beyond their originals",
      value: results.reduce((sum, { addedLosses }) => sum + addedLosses, 0),
      unit: "",
      most: 0,
    },
  ];
}
