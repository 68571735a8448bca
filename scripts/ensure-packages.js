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
  process.exitCode = spawnSync("npm ci --include=dev", { stdio: "inherit", shell: true }).status ?? 1;
}
