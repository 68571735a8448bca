import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { declarationsOnly } from "./scripts/declarations-only.js";
import { libraryPatches } from "./scripts/library-patches.js";
import { offline } from "./scripts/offline.js";
import { precomputed, withoutDescriptions } from "./scripts/precomputed.js";

/** The editor. Its addresses are relative, so that it works from any folder of a static server. */
export default defineConfig({
  root: "web",
  base: "./",
  plugins: [react(), libraryPatches, declarationsOnly, precomputed, withoutDescriptions, offline],
  // React Flow brings a stand-in for this, which only older versions of React need.
  resolve: { alias: { "react-compiler-runtime": "react/compiler-runtime" } },
  logLevel: "warn",
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
  worker: { format: "es" },
  // Monaco is one large chunk, loaded on first use.
  build: {
    outDir: "../dist/web",
    emptyOutDir: true,
    chunkSizeWarningLimit: 4500,
    reportCompressedSize: false,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      // What the first screen needs is one chunk: it packs better, and web/no-eval.ts runs first in it.
      output: {
        codeSplitting: { groups: [{ name: "first", tags: ["$initial"] }] },
      },
      // React's "use no memo" means nothing to the bundler, and needs no warning.
      onLog: (level, log, report) => void (log.code === "MODULE_LEVEL_DIRECTIVE" || report(level, log)),
    },
  },
});
