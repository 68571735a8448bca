import { existsSync } from "node:fs";
import { access } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf } from "../runtime/problem.ts";
import { loadGraph, withFile } from "./files.ts";
import { errorCode, Mistake } from "./mistake.ts";
import { serveEditor } from "./server/editor-server.ts";

/** A browser keeps its storage by port, so the editor returns to the same one when it can. */
export const DEFAULT_PORT = 4680;
const PORTS_TRIED = 20;

async function checkEditable(file: string): Promise<void> {
  if (existsSync(file)) {
    await loadGraph(file);
  } else if (file.endsWith(".json")) {
    await withFile(file, () => access(dirname(resolve(file))));
  } else {
    throw new Mistake(`${file}: error: There is no such file. The name of a new graph must end in .json.`);
  }
}

export async function edit(file: string | undefined, options: { port?: number }): Promise<void> {
  if (file !== undefined) await checkEditable(file);
  const folder = fileURLToPath(new URL("../../web", import.meta.url));
  if (!existsSync(folder)) throw new Mistake("The editor has not been built. Run npm run build.");

  for (let port = options.port ?? DEFAULT_PORT; ; port++) {
    try {
      const { address } = await serveEditor({ folder, port, file: file && resolve(file) });
      console.log(`Bough is at ${address}`);
      if (file !== undefined) console.log(`Edits are saved to ${file}`);
      if (options.port === undefined && port !== DEFAULT_PORT) {
        console.log(`Port ${DEFAULT_PORT} is in use. Graphs that the browser saved there show only on that port.`);
      }
      console.log("Press Ctrl+C to stop.");
      return;
    } catch (thrown) {
      const inUse = errorCode(thrown) === "EADDRINUSE";
      if (inUse && options.port === undefined && port < DEFAULT_PORT + PORTS_TRIED) continue;
      throw new Mistake(
        `Port ${port} ${inUse ? "is in use" : `cannot be used (${messageOf(thrown)})`}. Choose another with --port.`,
      );
    }
  }
}
