// Runs before anything is installed, so it uses nothing but Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** @type {Record<string, { version?: string, optional?: boolean }>} */
const locked = readJson("package-lock.json").packages;
const complete = Object.entries(locked).every(([folder, { version, optional }]) => {
  const manifest = `${folder}/package.json`;
  return folder === "" || optional || (existsSync(manifest) && readJson(manifest).version === version);
});

if (!complete) {
  console.log("Installing Bough's packages with npm ci.");
  // No package needs a script of its own, and whoever calls this builds Bough if it needs to.
  process.exitCode = spawnSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit", shell: true }).status ?? 1;
}
