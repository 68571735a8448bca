import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const folder = mkdtempSync(join(tmpdir(), "bough-"));
afterAll(() => rmSync(folder, { recursive: true }));

export function write(name, content) {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content, null, 2));
  return name;
}

/** Runs the built command in the test's own folder. */
export const bough = (...args) => boughWithin(50_000, ...args);

/** The same, for one that may take this many milliseconds. */
export function boughWithin(timeout, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve("dist/node/cli/main.js"), ...args], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, XDG_CONFIG_HOME: folder },
    timeout,
  });
  return { status, stdout, stderr };
}
