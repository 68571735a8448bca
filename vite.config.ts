import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";

/** Monaco's JSON support imports every editor feature through this file. web/expression/monaco.ts picks ours. */
const leanMonaco: Plugin = {
  name: "lean-monaco",
  transform: {
    filter: { id: /monaco-editor.*[\\/]internal[\\/]common[\\/]workers\.js$/ },
    handler: (code) => code.replace(/^import '.*';$/gm, ""),
  },
};

/** The editor. Its addresses are relative, so that it works from any folder of a static server. */
export default defineConfig({
  root: "web",
  base: "./",
  plugins: [react(), leanMonaco],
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
    rolldownOptions: {
      // web/no-eval.ts must run before the modules that are shared with lazy chunks.
      output: { strictExecutionOrder: true },
      // React's "use no memo" means nothing to the bundler, and needs no warning.
      onLog: (level, log, report) => void (log.code === "MODULE_LEVEL_DIRECTIVE" || report(level, log)),
    },
  },
});
