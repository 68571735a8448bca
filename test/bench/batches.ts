import { threadPool } from "../../cli/sim/threads.ts";
import reference from "../../samples/reference-frost-mage.bough.json" with { type: "json" };
import { runBatch } from "../../tools/simulation/batch.ts";
import { runnerBundle } from "../unit/api/runner-bundle.ts";
import { frostFor } from "./fights.ts";
import { megabytes } from "./memory.ts";
import { fastest } from "./timing.ts";

const FIGHTS = 1000;

export const batchOf = (pool, graph, fights, listener?) =>
  runBatch(pool, [{ graph, settings: {} }], { seed: 1, fights, goal: "dps" }, listener);

export async function measureBatches() {
  const [one, two] = [1, 2].map((jobs) => threadPool(jobs));
  const frost = frostFor(300);
  const times = await fastest(
    {
      reference: () => batchOf(one, reference, FIGHTS),
      one: () => batchOf(one, frost, FIGHTS),
      two: () => batchOf(two, frost, FIGHTS),
      async few() {
        for (let count = 0; count < 10; count++) await batchOf(one, frost, FIGHTS / 10);
      },
    },
    7,
  );
  const { dps } = (await batchOf(two, reference, 2000)).reports[0].metrics;

  // The process's own figure takes in the workers, but only this thread can be made to collect its garbage.
  const memory = [];
  let count = 0;
  await batchOf(two, frostFor(10), 200_000, () => {
    if (++count === 20_000 || count === 200_000) memory.push([megabytes(), process.memoryUsage.rss() / 2 ** 20]);
  });
  for (const pool of [one, two]) pool.terminate();
  const perSecond = (ms) => (1000 * FIGHTS) / ms;
  return [
    { what: "300 s of the frost mage, on one core", value: perSecond(times.one), unit: "a second", least: 200 },
    { what: "the reference case, on one core", value: perSecond(times.reference), unit: "a second", least: 200 },
    { what: "two cores beside one", value: times.one / times.two, unit: "times as fast", least: 1.7 },
    { what: "1,000 fights beside 100", value: (10 * times.one) / times.few, unit: "times as long", most: 12 },
    { what: "heap, from 20,000 fights to 200,000", value: memory[1][0] - memory[0][0], unit: "MB more", most: 2 },
    { what: "the whole process", value: memory[1][1] - memory[0][1], unit: "MB more" },
    { what: "the reference case over 2,000 fights", value: dps.mean, unit: "DPS" },
    { what: "its distance from 468.50", value: Math.abs(100 * (dps.mean / 468.5 - 1)), unit: "%", most: 3 },
    { what: "a bundle of createRunner alone", value: (await runnerBundle()).kilobytes, unit: "kB gzipped", most: 40 },
  ];
}
