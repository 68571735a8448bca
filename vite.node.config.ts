import { chmod, cp, rm } from "node:fs/promises";
import { defineConfig } from "vite";

/** A Luanti game that is ready to copy: the arena, and the bridge mod with the Lua client inside it. */
async function packLuanti(): Promise<void> {
  await rm("dist/luanti", { recursive: true, force: true });
  await cp("adapters/luanti", "dist/luanti", { recursive: true });
  await cp("adapters/live/lua/client.lua", "dist/luanti/mods/bough/client.lua");
}

/** The library and the command. Modules stay apart, so that a user's bundler can drop those it does not need. */
export default defineConfig({
  logLevel: "warn",
  plugins: [
    { name: "executable", writeBundle: () => chmod("dist/node/cli/main.js", 0o755) },
    { name: "luanti", writeBundle: packLuanti },
  ],
  build: {
    ssr: true,
    target: "node20",
    outDir: "dist/node",
    rolldownOptions: {
      input: ["api/index.ts", "api/client.ts", "cli/main.ts", "cli/sim/worker.ts"],
      output: { preserveModules: true, preserveModulesRoot: ".", entryFileNames: "[name].js" },
    },
  },
});
