import { withScenarioKeys } from "../../adapters/mock/built-ins.ts";
import { threadPool } from "../../cli/sim/threads.ts";
import { grouped } from "../../runtime/wording.ts";
import { JobRunner } from "../../tools/simulation/job.ts";
import { WorkerPool } from "../../tools/simulation/worker-pool.ts";
import { batchOf } from "./batches.ts";
import { inChromium } from "./browser.ts";
import { loadPresets, ROUNDS, TRIAL_SECONDS } from "./classic-presets.ts";
import { megabytes } from "./memory.ts";
import { browserRate, openGraph } from "./results-page.ts";
import { fastest } from "./timing.ts";
import { wowsimsRate } from "./wowsims.ts";

/** Its energy never runs out for good, so a longer fight is more of the same work. */
const SCALED_PRESET = "Rogue";

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Fights per second of the clock, and per CPU second of all the process's threads. */
async function ratesOf(pool, graph, fights) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await batchOf(pool, graph, fights);
  const { user, system } = process.cpuUsage(cpu);
  return { clock: (1000 * fights) / (performance.now() - start), cpu: (1e6 * fights) / (user + system) };
}

/** Plays until the compiler is done, since wowsims' start-up is left out too, and gives the number of fights that one trial then takes. */
async function warmUp(pool, graph) {
  let fights = 10;
  for (const start = performance.now(); performance.now() - start < 6000 * TRIAL_SECONDS; ) {
    const { clock } = await ratesOf(pool, graph, fights);
    fights = Math.ceil((clock * TRIAL_SECONDS) / 2);
  }
  return 2 * fights;
}

/** Each preset gets new workers, as it does in `bough sim`. */
async function withThreads(count, work) {
  const pool = threadPool(count);
  return await work(pool).finally(() => pool.terminate());
}

/** The highest of each rate. They take turns, so that a noisy spell of the machine hits all alike. */
async function bestRates(...trials) {
  const best = trials.map(() => 0);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, trial] of trials.entries()) best[index] = Math.max(best[index], await trial());
  return best;
}

export async function measureClassicSpeed() {
  const presets = await loadPresets();
  if (presets.length === 0) return [];
  const binary = process.env.WOWSIMS;
  console.log(
    binary
      ? `wowsims is ${binary}, run by turns with Bough on one thread.`
      : "WOWSIMS names no wowsimcli, so wowsims' figures are those in the corpus's README, from another machine.",
  );
  const rows = [];
  for (const { name, graph, request, publishedRate } of presets) {
    const [ours, theirs] = await withThreads(1, async (pool) => {
      const fights = await warmUp(pool, graph);
      return bestRates(
        async () => (await ratesOf(pool, graph, fights)).cpu,
        () => (binary ? wowsimsRate(binary, request, Math.ceil(publishedRate * TRIAL_SECONDS)) : publishedRate),
      );
    });
    const what = `${name}: ${grouped(ours)} fights a CPU second, and wowsims ${grouped(theirs)}`;
    rows.push({ what, value: ours / theirs, unit: "times as fast", least: 0.5 });
  }
  const value = geometricMean(rows.map((row) => row.value));
  return [...rows, { what: "the geometric mean, beside wowsims", value, unit: "times as fast", least: 1 }];
}

export async function measureClassicInBrowser() {
  const presets = await loadPresets();
  if (presets.length === 0) return [];
  const rows = [];
  await inChromium(async (visit) => {
    for (const { name, graph } of presets) {
      const page = await visit();
      await page.evaluate(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
      await openGraph(page, graph);
      await browserRate(page, 2 * TRIAL_SECONDS);
      const [browser, node] = await withThreads(1, async (pool) => {
        const fights = await warmUp(pool, graph);
        return bestRates(
          () => browserRate(page, TRIAL_SECONDS),
          async () => (await ratesOf(pool, graph, fights)).clock,
        );
      });
      await page.close();
      const what = `${name}: ${grouped(browser)} fights a second in one web worker, and ${grouped(node)} in Node`;
      rows.push({ what, value: browser / node, unit: "times as fast" });
    }
  });
  const value = geometricMean(rows.map((row) => row.value));
  return [...rows, { what: "the geometric mean, browser beside Node", value, unit: "times as fast", least: 0.8 }];
}

/** Ten times the rows. The new ones come first and never fire, so every decision reads them and the fight is the same. */
function withMoreRows(original) {
  const graph = structuredClone(original);
  const { children } = graph.trees[graph.main].root;
  const casts = children.filter(({ type }) => type === "cast");
  const extra = (_, index) => ({
    ...casts[index % casts.length],
    id: `extra${index}`,
    when: `target.health < ${-index}`,
  });
  children.unshift(...Array.from({ length: 9 * children.length }, extra));
  return graph;
}

/** The fights are played in this thread, since no other can be made to collect its garbage. */
async function heapGrowth(graph, fights) {
  const runner = new JobRunner();
  const pool = new WorkerPool(1, () => ({ play: (job) => runner.play(job), terminate() {} }));
  const sizes = [];
  let count = 0;
  // The last fights are left out of the figure, since fewer results are in flight by then.
  await batchOf(pool, graph, 11 * fights, () => {
    if (++count === fights || count === 10 * fights) sizes.push(megabytes());
  });
  return sizes[1] - sizes[0];
}

export async function measureClassicScaling() {
  const preset = (await loadPresets()).find(({ name }) => name === SCALED_PRESET);
  if (preset === undefined) return [];
  const { graph } = preset;
  const long = withScenarioKeys(graph, { duration: 10 * graph.scenario.duration });
  const wide = withMoreRows(graph);
  const [one, two] = [1, 2].map((jobs) => threadPool(jobs));
  await warmUp(two, graph);
  const tenth = Math.ceil((await warmUp(one, graph)) / 10);
  const fights = 10 * tenth;
  const trials = {
    one: () => batchOf(one, graph, fights),
    two: () => batchOf(two, graph, fights),
    async few() {
      for (let count = 0; count < 10; count++) await batchOf(one, graph, tenth);
    },
    long: () => batchOf(one, long, tenth),
    wide: () => batchOf(one, wide, tenth),
  };
  const times = await fastest(trials, 2 * ROUNDS).finally(() => {
    for (const pool of [one, two]) pool.terminate();
  });
  const tenTimes = (what, time, base) => ({
    what: `${SCALED_PRESET}: ten times the ${what}`,
    value: (10 * time) / base,
    unit: "times as long",
    most: 12,
  });
  const heap = `${SCALED_PRESET}: heap, from ${grouped(fights)} fights to ${grouped(10 * fights)}`;
  return [
    { what: `${SCALED_PRESET}: two cores beside one`, value: times.one / times.two, unit: "times as fast", least: 1.7 },
    tenTimes("fights", times.one, times.few),
    tenTimes("length", times.long, times.one),
    tenTimes("rows", times.wide, times.one),
    { what: heap, value: await heapGrowth(graph, fights), unit: "MB more", most: 2 },
  ];
}
