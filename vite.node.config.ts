import { chmod } from "node:fs/promises";
import { defineConfig } from "vite";

/** The library and the command. Modules stay apart, so that a user's bundler can drop those it does not need. */
export default defineConfig({
  logLevel: "warn",
  plugins: [{ name: "executable", writeBundle: () => chmod("dist/node/cli/main.js", 0o755) }],
  build: {
    ssr: true,
    target: "node20",
    outDir: "dist/node",
    rolldownOptions: {
      input: ["api/index.ts", "cli/main.ts"],
      output: { preserveModules: true, preserveModulesRoot: ".", entryFileNames: "[name].js" },
    },
  },
});
