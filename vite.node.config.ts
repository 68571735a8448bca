import { chmod, cp, rm } from "node:fs/promises";
import { defineConfig, type UserConfig } from "vite";

/** A Luanti game that is ready to copy: the arena, and the bridge mod with the Lua client inside it. */
async function packLuanti(): Promise<void> {
  await rm("dist/luanti", { recursive: true, force: true });
  await cp("adapters/luanti", "dist/luanti", { recursive: true });
  await cp("adapters/live/lua/client.lua", "dist/luanti/mods/bough/client.lua");
}

const forNode = { ssr: true, target: "node20" };

/** Its modules stay apart, so that a user's bundler can drop those it does not need. */
const library: UserConfig = {
  build: {
    ...forNode,
    outDir: "dist/node",
    rolldownOptions: {
      input: ["api/index.ts", "api/client.ts"],
      output: { preserveModules: true, preserveModulesRoot: ".", entryFileNames: "[name].js" },
    },
  },
};

/** It is a few large files, which Node loads in half the time of hundreds of small ones. */
const command: UserConfig = {
  plugins: [
    { name: "executable", writeBundle: () => chmod("dist/node/cli/main.js", 0o755) },
    { name: "luanti", writeBundle: packLuanti },
  ],
  build: {
    ...forNode,
    outDir: "dist/node/cli",
    rolldownOptions: {
      input: { main: "cli/main.ts", "sim/worker": "cli/sim/worker.ts" },
      output: { entryFileNames: "[name].js" },
    },
  },
};

export default defineConfig(({ mode }) => ({ logLevel: "warn", ...(mode === "command" ? command : library) }));
