import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Debian's Chromium without its window. It opens a page in a third of the time. */
export const SHELL = "chromium-headless-shell";
const NAMES = [SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];

/** The Chromium that `CHROME_PATH` names, or else the first on `PATH`. */
export function findBrowser() {
  const { CHROME_PATH, PATH = "" } = process.env;
  if (CHROME_PATH) return CHROME_PATH;
  const candidates = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return candidates.find((candidate) => existsSync(candidate));
}
