import { cpus } from "node:os";
import { measureRecording } from "./recording.ts";
import { measureRedraws } from "./redraws.ts";

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
const rows = [...measureRecording(), ...(await measureRedraws())];
console.table(
  rows.map(({ what, value, unit, most }) => ({
    what,
    measured: `${Number(value.toFixed(1))} ${unit}`.trim(),
    target: most === undefined ? "" : `at most ${most}: ${value <= most ? "met" : "MISSED"}`,
  })),
);
