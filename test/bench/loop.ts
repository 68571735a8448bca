import { prepareMock } from "../../adapters/mock/prepare.ts";
import { loadFor, startMock } from "../../adapters/mock/start.ts";
import { threadPool } from "../../cli/sim/threads.ts";
import { library } from "../../nodes/index.ts";
import loop from "../../samples/full-loop.bough.json" with { type: "json" };
import { isFailed } from "../../tools/simulation/job.ts";
import { megabytes } from "./memory.ts";

const HOURS = Number(process.env.LOOP_HOURS ?? 8);
const SEEDS = Number(process.env.LOOP_SEEDS ?? 20);
const LATENCIES = [0, 0.3];

const graphAt = (latency) => ({ ...loop, scenario: { ...loop.scenario, duration: 3600 * HOURS, latency } });

async function measureLatency(pool, latency) {
  const variant = { graph: graphAt(latency), settings: {} };
  const start = process.cpuUsage();
  const runs = [];
  for await (const [run] of pool.play([variant], { seed: 1, from: 0, count: SEEDS, isDetailed: false })) {
    if (isFailed(run)) throw new Error(`Seed ${run.seed} stopped: ${run.problems[0].message}`);
    const { stalls, failedChecks } = run.measures;
    if (stalls + failedChecks > 0)
      console.log(`Seed ${run.seed} at ${latency} s: ${stalls} stalls, ${failedChecks} failed expectations`);
    runs.push(run.measures);
  }
  const { user, system } = process.cpuUsage(start);
  const sumOf = (name) => runs.reduce((sum, measures) => sum + measures[name], 0);
  const perHour = (name) => sumOf(name) / (SEEDS * HOURS);
  const at = `at ${1000 * latency} ms`;
  return [
    { what: `stalls in ${SEEDS} runs of ${HOURS} h ${at}`, value: sumOf("stalls"), unit: "", most: 0 },
    { what: `failed expectations ${at}`, value: sumOf("failedChecks"), unit: "", most: 0 },
    { what: `kills ${at}`, value: perHour("kills"), unit: "an hour" },
    { what: `deaths ${at}`, value: perHour("deaths"), unit: "an hour" },
    { what: `one run ${at}`, value: (user + system) / 1e6 / SEEDS, unit: "s of CPU" },
  ];
}

/** In this thread, since only it can be made to collect its garbage. The first quarter compiles the code. */
async function heapGrowth() {
  const graph = graphAt(LATENCIES.at(-1));
  await loadFor(graph, library);
  const host = startMock(prepareMock(graph, { library }), { seed: 1 });
  const heaps = [];
  host.finish(() => {
    if (host.ended || (heaps.length === 0 && host.game.frame.time >= 900 * HOURS)) heaps.push(megabytes());
  });
  return heaps[1] - heaps[0];
}

export async function measureLoop() {
  const pool = threadPool(2);
  const rows = [];
  try {
    for (const latency of LATENCIES) rows.push(...(await measureLatency(pool, latency)));
  } finally {
    pool.terminate();
  }
  return [
    ...rows,
    { what: "heap, over the last three quarters of a run", value: await heapGrowth(), unit: "MB more", most: 2 },
  ];
}
