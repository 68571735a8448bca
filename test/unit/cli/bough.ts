import { execFile, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll } from "vitest";

export const folder = mkdtempSync(join(tmpdir(), "bough-"));
afterAll(() => rmSync(folder, { recursive: true }));

export function write(name, content) {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content, null, 2));
  return name;
}

const COMMAND = resolve("dist/node/cli/main.js");
const OPTIONS = { cwd: folder, encoding: "utf8", env: { ...process.env, XDG_CONFIG_HOME: folder } };

/** Runs the built command in the test's own folder. */
export function bough(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { ...OPTIONS, timeout: 50_000 });
  return { status, stdout, stderr };
}

/** The same beside other work. Gives what it prints, and rejects if it fails or takes over `timeout` milliseconds. */
export async function outputOf(timeout, ...args) {
  return (await promisify(execFile)(process.execPath, [COMMAND, ...args], { ...OPTIONS, timeout })).stdout;
}
