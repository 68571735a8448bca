import { mockDebugTarget } from "../../adapters/mock/debug-target.ts";
import { DEFAULT_SETTINGS } from "../../debugger/messages.ts";
import { RecordedRun } from "../../debugger/recorded-run.ts";
import { readRecording, writeRecording } from "../../debugger/recording/file.ts";
import { Session } from "../../debugger/session.ts";
import { library } from "../../nodes/index.ts";
import { randomStream } from "../../runtime/random.ts";

const HOUR = Number(process.env.BENCH_SECONDS ?? 3600);
const MEGABYTE = 1024 * 1024;
const SPELLS = ["Frostbolt", "Ice Lance", "Flurry", "Frost Bomb", "Frost Nova", "Ice Barrier"];

/** A hard case: all 200 nodes are visited on every tick, each reads a value that keeps changing, and every unit moves. */
function hardGraph() {
  const conditions = [
    (row) => `spell('Icy Veins').cooldown > ${100 + row} && player.hp < 50`,
    (row) => `allEnemies[${row % 19}].distance > 500 || target.debuffRemains('Frost Bomb') > 99`,
    (row) => `fightRemains < -${row} && player.powerPct > 20`,
    (row) => `(time + ${row}) % 7 > 8`,
  ];
  const rows = Array.from({ length: 194 }, (_, row) => ({
    id: `row-${row}`,
    type: "cast",
    when: conditions[row % 4](row),
    params: { spell: SPELLS[row % 6] },
  }));
  const walk = (id, to) => ({ id, type: "moveTo", params: { to } });
  const list = {
    id: "list",
    type: "priority",
    children: [...rows, { id: "veins", type: "cast", params: { spell: "Icy Veins" } }],
  };
  const patrol = {
    id: "patrol",
    type: "sequence",
    children: [walk("out", "point(80, 37)"), walk("back", "point(0, 0)")],
  };
  const units = Array.from({ length: 19 }, (_, index) => ({
    name: "Wolf",
    position: [10 + index, index * 3 - 27],
    combat: true,
  }));
  return {
    format: "bough",
    version: 1,
    main: "main",
    trees: { main: { root: { id: "root", type: "priority", children: [list, patrol] } } },
    scenario: { duration: HOUR, player: { health: 1e9, target: "Wolf" }, units },
  };
}

function memoryInUse() {
  // Buffers are freed one collection after the objects that held them.
  for (let round = 0; round < 3; round++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function measureRecording() {
  const venue = mockDebugTarget(library);
  const graph = hardGraph();
  const before = memoryInUse();
  const run = new RecordedRun(venue, graph, { seed: 1 });
  const session = new Session(venue, run, graph, { ...DEFAULT_SETTINGS, watches: ["player.hp", "target.distance"] });
  session.handle({ type: "resume" });
  const playing = timed(() => session.work(HOUR, () => false));

  const random = randomStream(1, "seeks");
  const seek = () => {
    session.handle({ type: "seek", to: { time: random() * HOUR } });
    structuredClone(session.view());
  };
  const seeks = Array.from({ length: 300 }, () => timed(seek)).sort((a, b) => a - b);
  const memory = (memoryInUse() - before) / MEGABYTE;
  const file = Buffer.concat(writeRecording(run.recording, run.outcome));
  return [
    { what: "Ticks recorded", value: run.recording.lastTick + 1, unit: "" },
    { what: "Ticks dropped at the cap", value: run.recording.firstTick, unit: "", most: 0 },
    { what: "Memory after the hour", value: memory, unit: "MB", most: 200 },
    { what: "Seek, median of 300", value: seeks[150], unit: "ms" },
    { what: "Seek, slowest of 300", value: seeks.at(-1), unit: "ms", most: 100 },
    { what: "Speed while recording", value: (1000 * HOUR) / playing, unit: "× real time" },
    { what: "Its file", value: file.length / MEGABYTE, unit: "MB" },
    { what: "Opening its file", value: timed(() => readRecording(file)) / 1000, unit: "s" },
  ];
}
