import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";

const ENTRY = "\0game";

/** What a game ships that imports only `createRunner` from the built package. */
export async function runnerBundle() {
  const source = `import { createRunner } from ${JSON.stringify(resolve("dist/node/api/index.js"))}; globalThis.kept = createRunner;`;
  const { output } = await build({
    configFile: false,
    logLevel: "silent",
    plugins: [
      { name: "game", resolveId: (id) => (id === ENTRY ? id : null), load: (id) => (id === ENTRY ? source : null) },
    ],
    build: { write: false, rolldownOptions: { input: ENTRY } },
  });
  return { kilobytes: gzipSync(output[0].code).length / 1000, modules: Object.keys(output[0].modules) };
}
