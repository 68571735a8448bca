import { cpus } from "node:os";
import { measureCrowds } from "./crowds.ts";
import { measureRecording } from "./recording.ts";
import { measureRedraws } from "./redraws.ts";

const BENCHMARKS = { crowds: measureCrowds, recording: measureRecording, redraws: measureRedraws };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
const rows = [];
for (const name of wanted) rows.push(...(await BENCHMARKS[name]()));
console.table(
  rows.map(({ what, value, unit, most }) => ({
    what,
    measured: `${Number(value.toFixed(1))} ${unit}`.trim(),
    target: most === undefined ? "" : `at most ${most}: ${value <= most ? "met" : "MISSED"}`,
  })),
);
