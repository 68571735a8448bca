import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { monacoCrashFix } from "./scripts/monaco-crash-fix.js";

const serviceWorker = VitePWA({
  strategies: "injectManifest",
  srcDir: "offline",
  filename: "service-worker.ts",
  injectRegister: false,
  manifest: false,
  injectManifest: {
    globPatterns: ["index.html", "assets/*"],
    dontCacheBustURLsMatching: /^assets\//,
    maximumFileSizeToCacheInBytes: 10_000_000,
    // Not every browser takes a module as a service worker.
    rollupFormat: "iife",
    buildPlugins: { vite: [{ name: "quiet", config: () => ({ logLevel: "warn" }) }] },
  },
});

/** The editor. Its addresses are relative, so that it works from any folder of a static server. */
export default defineConfig({
  root: "web",
  base: "./",
  plugins: [react(), monacoCrashFix(), serviceWorker],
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
      output: { codeSplitting: { groups: [{ name: "first", tags: ["$initial"] }] } },
      // React's "use no memo" means nothing to the bundler, and needs no warning.
      onLog: (level, log, report) => void (log.code === "MODULE_LEVEL_DIRECTIVE" || report(level, log)),
    },
  },
});
