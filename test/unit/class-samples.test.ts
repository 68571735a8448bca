import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadPackOf } from "../../adapters/mock/built-in-packs.ts";
import { runGraph, serializeGraph } from "../../api/index.ts";
import { play, problemsOf, sample, samplePath } from "./graphs.ts";

/** The least damage a second, as a mean of the seeds. */
const LEAST_DPS = {
  "classic-frost-mage": 250,
  "classic-fire-mage": 270,
  "classic-warlock": 350,
  "classic-shadow-priest": 250,
  "classic-balance-druid": 225,
  "classic-fury-warrior": 250,
  "classic-combat-rogue": 220,
  "classic-marksman-hunter": 315,
  "classic-elemental-shaman": 315,
};
const SEEDS = [1, 2, 3, 4, 5];
const names = readdirSync("samples").flatMap((file) => /^(classic-.*)\.bough\.json$/.exec(file)?.[1] ?? []);
for (const name of names) await loadPackOf(sample(name));

describe.each(names)("%s", (name) => {
  const graph = sample(name);

  test("is canonical, and has a description and no problems", () => {
    expect([serializeGraph(graph), problemsOf(graph)]).toEqual([readFileSync(samplePath(name), "utf8"), []]);
    expect(graph.description.length).toBeLessThan(110);
  });

  test("passes its checks with no caveat, and deals its damage", async () => {
    const results = await Promise.all(SEEDS.map((seed) => runGraph(graph, { seed })));
    const failed = results.flatMap(({ checks }) => checks.filter(({ passed }) => !passed));
    expect([failed, results.flatMap(({ caveats = [] }) => caveats)]).toEqual([[], []]);
    const dps = results.reduce((sum, { metrics }) => sum + metrics.dps, 0) / SEEDS.length;
    expect(dps).toBeGreaterThan(LEAST_DPS[name]);
  });
});

test("a rogue's energy comes every two seconds, and its swings quicken with Slice and Dice", () => {
  const run = play(sample("classic-combat-rogue")).until(10);
  expect(run.value("player.nextPowerTick('energy')")).toBeLessThanOrEqual(2.02);
  expect(run.value("player.swingTime")).toBeLessThanOrEqual(2.8 / 1.2);
  expect(run.value("player.swingTime")).toBeGreaterThan(1);
});
