import { cpus } from "node:os";
import { measureArmies } from "./armies.ts";
import { measureBatches } from "./batches.ts";
import { measureCanvas, measureOpening } from "./canvas.ts";
import { measureClassicInBrowser, measureClassicScaling, measureClassicSpeed } from "./classic.ts";
import { measureCrowds } from "./crowds.ts";
import { measureFights } from "./fights.ts";
import { measureFirstFigures } from "./first-figures.ts";
import { measureLive } from "./live.ts";
import { measureLoop } from "./loop.ts";
import { measurePaths } from "./paths.ts";
import { measureRecording } from "./recording.ts";
import { measureRedraws } from "./redraws.ts";
import { measureRunners } from "./runners.ts";
import { measureSuggest } from "./suggest.ts";

const BENCHMARKS = {
  armies: measureArmies,
  batches: measureBatches,
  canvas: measureCanvas,
  "classic:speed": measureClassicSpeed,
  "classic:browser": measureClassicInBrowser,
  "classic:scaling": measureClassicScaling,
  "classic:first-figures": measureFirstFigures,
  courses: measurePaths,
  crowds: measureCrowds,
  fights: measureFights,
  live: measureLive,
  opening: measureOpening,
  recording: measureRecording,
  redraws: measureRedraws,
  runners: measureRunners,
};
/** These are long, so they run only when named. */
const LONG_BENCHMARKS = { loop: measureLoop, suggest: measureSuggest };
const NAMES = Object.keys({ ...BENCHMARKS, ...LONG_BENCHMARKS });

/** A name stands for all its parts too. */
function namesFor(given) {
  const names = NAMES.filter((name) => name === given || name.startsWith(`${given}:`));
  if (names.length === 0) throw new Error(`There is no benchmark "${given}". There is: ${NAMES.join(", ")}.`);
  return names;
}

const wanted = process.argv.length > 2 ? process.argv.slice(2).flatMap(namesFor) : Object.keys(BENCHMARKS);

function verdict(value, least, most) {
  if (least === undefined && most === undefined) return "";
  const isMet = least === undefined ? value <= most : value >= least;
  return `${least === undefined ? `at most ${most}` : `at least ${least}`}: ${isMet ? "met" : "MISSED"}`;
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
const rows = [];
for (const name of wanted) rows.push(...(await (BENCHMARKS[name] ?? LONG_BENCHMARKS[name])()));
console.table(
  rows.map(({ what, value, unit, most, least }) => ({
    what,
    measured: `${Number(value.toFixed(value < 10 ? 2 : 1))} ${unit}`.trim(),
    target: verdict(value, least, most),
  })),
);
