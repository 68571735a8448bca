import { existsSync } from "node:fs";
import { access } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { parseGraph } from "../game/graph/format.ts";
import { readText, withFile } from "./files.ts";
import { type ListenOptions, onInterrupt, openHost } from "./live/host.ts";
import { DEFAULT_PORT } from "./server/listen.ts";
import { UsageError } from "./usage-error.ts";

async function checkEditable(file: string): Promise<void> {
  if (existsSync(file)) {
    await withFile(file, async () => parseGraph(await readText(file)));
  } else if (file.endsWith(".json")) {
    await withFile(file, () => access(dirname(resolve(file))));
  } else {
    throw new UsageError(`${file}: error: There is no such file. The name of a new graph must end in .json.`);
  }
}

export async function edit(file: string | undefined, options: ListenOptions): Promise<void> {
  if (file !== undefined) await checkEditable(file);
  const { address, instructions, close } = await openHost({
    ...options,
    file: file && resolve(file),
    isSingleRun: false,
  });
  const lines = [`Bough is at ${address}`];
  if (file !== undefined) lines.push(`Edits are saved to ${file}`);
  if (options.port === undefined && !address.endsWith(`:${DEFAULT_PORT}/`))
    lines.push(`Port ${DEFAULT_PORT} is in use. Graphs that the browser saved there show only on that port.`);
  console.log(
    [...lines, "For a live game:", ...instructions.map((line) => `  ${line}`), "Press Ctrl+C to stop."].join("\n"),
  );
  onInterrupt(close);
}
