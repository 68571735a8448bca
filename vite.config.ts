import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

/** The editor. Its addresses are relative, so that it works from any folder of a static server. */
export default defineConfig({
  root: "web",
  base: "./",
  plugins: [react()],
  logLevel: "warn",
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
  worker: { format: "es" },
  // Monaco is one large chunk, loaded on first use.
  build: { outDir: "../dist/web", emptyOutDir: true, chunkSizeWarningLimit: 4500, reportCompressedSize: false },
});
