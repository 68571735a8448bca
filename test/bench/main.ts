import { cpus } from "node:os";
import { measureArmies } from "./armies.ts";
import { measureBatches } from "./batches.ts";
import { measureCanvas, measureOpening } from "./canvas.ts";
import { measureCrowds } from "./crowds.ts";
import { measureFights } from "./fights.ts";
import { measureLive } from "./live.ts";
import { measurePaths } from "./paths.ts";
import { measureRecording } from "./recording.ts";
import { measureRedraws } from "./redraws.ts";
import { measureRunners } from "./runners.ts";

const BENCHMARKS = {
  armies: measureArmies,
  batches: measureBatches,
  canvas: measureCanvas,
  courses: measurePaths,
  crowds: measureCrowds,
  fights: measureFights,
  live: measureLive,
  opening: measureOpening,
  recording: measureRecording,
  redraws: measureRedraws,
  runners: measureRunners,
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);

function verdict(value, least, most) {
  if (least === undefined && most === undefined) return "";
  const isMet = least === undefined ? value <= most : value >= least;
  return `${least === undefined ? `at most ${most}` : `at least ${least}`}: ${isMet ? "met" : "MISSED"}`;
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
const rows = [];
for (const name of wanted) rows.push(...(await BENCHMARKS[name]()));
console.table(
  rows.map(({ what, value, unit, most, least }) => ({
    what,
    measured: `${Number(value.toFixed(value < 10 ? 2 : 1))} ${unit}`.trim(),
    target: verdict(value, least, most),
  })),
);
