import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";

/** Node cannot read a child's CPU time, but the shell's `times` prints it on its last line. */
const SCRIPT = '"$0" sim --infile "$1" --outfile "$2" && times';

/** Plays a request in `wowsimcli` on one thread. Gives its result, and the CPU seconds that it took. */
export function playInWowsims(binary, request, iterations) {
  const folder = mkdtempSync(join(tmpdir(), "bough-wowsims-"));
  const [input, output] = [join(folder, "request.json"), join(folder, "result.json")];
  try {
    writeFileSync(input, JSON.stringify({ ...request, simOptions: { ...request.simOptions, iterations } }));
    const options = { encoding: "utf8", stdio: "pipe", env: { ...process.env, GOMAXPROCS: "1", LC_ALL: "C" } };
    const times = execFileSync("sh", ["-c", SCRIPT, binary, input, output], options).trim().split("\n").at(-1);
    const { error, iterationsDone, raidMetrics } = JSON.parse(readFileSync(output, "utf8"));
    if (iterationsDone !== iterations)
      throw new Error(`wowsims played ${iterationsDone} of ${iterations} fights. ${error?.message ?? ""}`);
    const cpuSeconds = [...times.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
      (sum, [, min, sec]) => sum + 60 * min + Number(sec),
      0,
    );
    return { dps: raidMetrics.dps, cpuSeconds };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Fights per CPU second of `wowsimcli` on one thread, without its start-up. */
export function wowsimsRate(binary, request, fights) {
  // It sets up one simulation for each core, whatever GOMAXPROCS is, so the start-up run must have them all.
  const few = availableParallelism();
  const [long, short] = [few + fights, few].map((count) => playInWowsims(binary, request, count).cpuSeconds);
  return fights / (long - short);
}
