import { defineConfig } from "vite";

/** Benchmarks are bundled, so that they time the code as it ships and not a test runner's wrapping. */
export default defineConfig({
  logLevel: "warn",
  build: { ssr: "test/bench/main.ts", target: "node20", outDir: ".bench" },
});
