import { runnerImport } from "vite";

/**
 * Runs each `*.precomputed.ts` module while building, and ships only its exports, which must be plain data.
 * @type {import("vite").Plugin}
 */
export const precomputed = {
  name: "precomputed",
  apply: "build",
  enforce: "pre",
  load: {
    filter: { id: /\.precomputed\.ts$/ },
    async handler(id) {
      const { module } = await runnerImport(id, { logLevel: "warn" });
      return Object.entries(module)
        .map(([name, value]) => `export const ${name} = JSON.parse(${JSON.stringify(JSON.stringify(value))});`)
        .join("\n");
    },
  },
};

/**
 * Leaves the help on each field out of the page's schemas. What shows that help is precomputed.
 * @type {import("vite").Plugin}
 */
export const withoutDescriptions = {
  name: "without-descriptions",
  apply: "build",
  transform: {
    filter: { id: /\/(adapters\/mock|runtime\/graph)\/.*\.ts$/ },
    handler: (code) => code.replace(/\.describe\(\s*("([^"\\]|\\.)*"|'([^'\\]|\\.)*'),?\s*\)/g, ""),
  },
};
