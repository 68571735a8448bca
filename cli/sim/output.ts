import { printable } from "../../runtime/wording.ts";
import type { ScenarioChange } from "../../tools/simulation/scenario-variants.ts";
import type { StatChoice } from "../../tools/simulation/stat-weights.ts";
import { withFile, writeAtomically } from "../files.ts";
import type { BatchOptions } from "./setup.ts";

export interface SimOptions extends BatchOptions {
  error?: number;
  csv?: string;
  weights?: boolean;
  stats?: StatChoice[];
  reference?: string;
  scenarios?: boolean;
  scenario?: ScenarioChange[];
}

/** One result in each form that `sim` can write. */
export interface SimOutput {
  lines: string[];
  caveats: string[];
  json: string;
  csv: string;
}

export async function writeOutput(output: SimOutput, { json, csv }: SimOptions): Promise<void> {
  process.stdout.write(json ? output.json : `${output.lines.join("\n")}\n`);
  for (const line of output.caveats) console[json ? "error" : "log"](printable(line));
  if (csv !== undefined) await withFile(csv, () => writeAtomically(csv, output.csv));
}
