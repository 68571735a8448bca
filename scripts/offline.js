import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { transformWithOxc } from "vite";

const SOURCE = "web/offline/service-worker.ts";

/**
 * Writes the service worker, with the list of all the built files.
 * @type {import("vite").Plugin}
 */
export const offline = {
  name: "offline",
  apply: "build",
  enforce: "post",
  async generateBundle(_, bundle) {
    const files = Object.keys(bundle)
      .filter((name) => name.startsWith("assets/"))
      .sort();
    const id = createHash("sha256").update(files.join()).digest("hex").slice(0, 16);
    const { code } = await transformWithOxc(await readFile(SOURCE, "utf8"), SOURCE);
    // Not every browser takes a module here.
    const source = `const BUILD = ${JSON.stringify({ id, files })};\n${code.replace("export {};", "")}`;
    this.emitFile({ type: "asset", fileName: "service-worker.js", source });
  },
};
