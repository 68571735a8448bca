import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findBrowser, SHELL } from "./find-browser.js";
import { canUseApt, runInstaller } from "./installing.js";

const INSTALL = "apt-get install -y -qq --no-install-recommends fonts-dejavu-core";

if (!process.env.CHROME_PATH && !findBrowser()?.endsWith(SHELL) && canUseApt()) {
  console.log("Installing Chromium with apt.");
  runInstaller(`apt-get update -qq && (${INSTALL} ${SHELL} || ${INSTALL} chromium)`);
}

const found = findBrowser();
if (found !== undefined && !existsSync(found)) {
  console.error(`CHROME_PATH is ${found}, but there is no such file.`);
  process.exitCode = 1;
} else if (found !== undefined || existsSync(chromium.executablePath())) {
  console.log(`Browser tests use ${found ?? chromium.executablePath()}.`);
} else {
  console.log("No Chromium on PATH or in CHROME_PATH. Installing it through Playwright.");
  process.exitCode = runInstaller("npx playwright install chromium");
}
