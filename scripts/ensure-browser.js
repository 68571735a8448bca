import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findBrowser } from "./find-browser.js";

/** @param {string} command */
function run(command) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  process.exitCode = spawnSync(command, { stdio: "inherit", shell: true, env }).status ?? 1;
}

const found = findBrowser();
const onDebian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));

if (found !== undefined && !existsSync(found)) {
  console.error(`CHROME_PATH is ${found}, but there is no such file.`);
  process.exitCode = 1;
} else if (found !== undefined || existsSync(chromium.executablePath())) {
  console.log(`Browser tests use ${found ?? chromium.executablePath()}.`);
} else if (onDebian && process.getuid?.() === 0) {
  console.log("No Chromium on PATH or in CHROME_PATH. Installing it with apt.");
  run("apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core");
} else {
  console.log("No Chromium on PATH or in CHROME_PATH. Installing it through Playwright.");
  run("npx playwright install chromium");
}
