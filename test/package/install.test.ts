import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, test } from "vitest";

const SLOW = 300_000;
const folder = mkdtempSync(join(tmpdir(), "bough-package-"));
const repository = join(folder, "repository");
/** Without what `npm run` has set for this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|command|config_local)|NODE_ENV$)/.test(name),
    ),
  ),
  XDG_CONFIG_HOME: folder,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

/** A repository of the files as they are now, committed or not. */
beforeAll(async () => {
  const files = await run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard", "-z");
  for (const file of files.split("\0").filter(existsSync)) cpSync(file, join(repository, file));
  await run(repository, "git", "init", "--quiet");
  await run(repository, "git", "add", "--all");
  await run(
    repository,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--no-gpg-sign",
    "-qm",
    "Test",
  );
}, SLOW);
afterAll(() => rmSync(folder, { recursive: true }), SLOW);

const SOURCES = {
  "npm pack's file": async () => {
    await run(".", "npm", "pack", "--pack-destination", folder);
    const { version } = await import("../../package.json");
    return join(folder, `bough-${version}.tgz`);
  },
  "a git URL": async () => `git+${pathToFileURL(repository)}`,
};

describe.concurrent.each(Object.keys(SOURCES))("installed from %s", (source) => {
  const project = join(folder, source.replace(/\W+/g, "-"));
  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "name": "a-game", "private": true, "type": "module" }');
    await run(project, "npm", "install", await SOURCES[source]());
  }, SLOW);

  test("npx bough serves the editor", async ({ expect, onTestFinished }) => {
    const child = spawn("npx", ["--no", "--", "bough", "--port", "0"], { cwd: project, env, detached: true });
    onTestFinished(() => void process.kill(-child.pid));
    const [address] = /http\S+/.exec(await once(child.stdout, "data"));
    const page = await (await fetch(address)).text();
    const files = Array.from(page.matchAll(/(?:src|href)="(.*?)"/g), ([, file]) => new URL(file, address));
    const answers = await Promise.all(files.map((file) => fetch(file)));
    expect(page).toMatch(/<script type="module".*assets/);
    expect(answers.filter(({ ok }) => !ok)).toEqual([]);
  });

  test("bough run and bough sim play a bundled sample", async ({ expect }) => {
    const bough = async (...args) => JSON.parse(await run(project, "npx", "--no", "--", "bough", ...args, "--json"));
    expect((await bough("run", "samples/frost-mage.bough.json")).metrics.casts).toBeGreaterThan(20);
    const sample = "node_modules/bough/samples/frost-mage.bough.json";
    expect((await bough("sim", sample, "--iterations", "20", "--jobs", "2")).iterations).toBe(20);
    expect(existsSync(join(project, "node_modules/bough/dist/luanti/mods/bough/client.lua"))).toBe(true);
  });

  test("a strict TypeScript project imports the library with its types", async ({ expect }) => {
    cpSync("test/package/consumer.ts", join(project, "main.ts"));
    const typeRoots = [resolve("node_modules/@types")];
    const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: ["node"], typeRoots };
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.ts"] }));
    expect(await run(project, resolve("node_modules/.bin/tsc")).catch(({ stdout }) => stdout)).toBe("");
    expect(JSON.parse(await run(project, process.execPath, "main.js"))).toEqual({
      statuses: ["running", "success"],
      doors: 2,
      problems: 1,
      recovered: true,
      client: ["function", "function", "function"],
    });
  });
});
