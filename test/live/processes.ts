import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { findLuanti } from "../../scripts/find-luanti.js";

export const TOKEN = "a-token-for-the-tests";
export const HUNTER = "samples/luanti-hunter.bough.json";

/** Why the tests that need a Luanti server are skipped, if they are. */
export const noLuanti =
  findLuanti() === undefined && !process.env.REQUIRE_LUANTI
    ? "no luanti-server or minetest-server is installed"
    : undefined;

let folder: string | undefined;

export function fileOf(name, content) {
  folder ??= mkdtempSync(join(tmpdir(), "bough-live-"));
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return join(folder, name);
}

/** A Node process whose output can be waited for. */
export function start(args, env = {}) {
  const child = spawn(process.execPath, args, { env: { ...process.env, BOUGH_TOKEN: TOKEN, ...env } });
  const ended = once(child, "close");
  let read = 0;
  const started = {
    stdout: "",
    output: "",
    /** Waits for the next match in either stream. */
    async says(pattern) {
      for (;;) {
        const match = pattern.exec(started.output.slice(read));
        if (match) {
          read += match.index + match[0].length;
          return match;
        }
        if (child.exitCode !== null && child.stderr.closed)
          throw new Error(`It never said ${pattern}:\n${started.output}`);
        await pause(25);
      }
    },
    exit: async () => (await ended)[0],
    async kill(signal = "SIGKILL") {
      child.kill(signal);
      return started.exit();
    },
  };
  child.stdout.on("data", (text) =>
    Object.assign(started, { stdout: started.stdout + text, output: started.output + text }),
  );
  child.stderr.on("data", (text) => Object.assign(started, { output: started.output + text }));
  return started;
}

export const startBough = (...args) => start(["dist/node/cli/main.js", ...args]);
