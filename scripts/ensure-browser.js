import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findBrowser } from "./find-browser.js";
import { canUseApt, runInstaller } from "./installing.js";

const found = findBrowser();

if (found !== undefined && !existsSync(found)) {
  console.error(`CHROME_PATH is ${found}, but there is no such file.`);
  process.exitCode = 1;
} else if (found !== undefined || existsSync(chromium.executablePath())) {
  console.log(`Browser tests use ${found ?? chromium.executablePath()}.`);
} else if (canUseApt()) {
  console.log("No Chromium on PATH or in CHROME_PATH. Installing it with apt.");
  process.exitCode = runInstaller(
    "apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core",
  );
} else {
  console.log("No Chromium on PATH or in CHROME_PATH. Installing it through Playwright.");
  process.exitCode = runInstaller("npx playwright install chromium");
}
