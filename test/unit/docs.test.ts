import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { parseGraph, runGraph } from "../../api/index.ts";
import { library } from "../../nodes/index.ts";
import { bareEnvironment } from "../../runtime/compile/bare-environment.ts";
import { compileGraph } from "../../runtime/compile/compile.ts";
import { createLibrary } from "../../runtime/compile/library.ts";
import { Engine } from "../../runtime/engine/engine.ts";
import { Run } from "../../runtime/engine/run.ts";
import { bough } from "./cli/bough.ts";
import { cast, graphOf, idle, node, problemsOf, sample } from "./graphs.ts";

function examples(page, language) {
  const blocks = readFileSync(`docs/${page}.md`, "utf8").matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"));
  return Array.from(blocks, ([, code]) => code);
}

test("the example graph has no problems, and meets its expectation", async () => {
  const graph = parseGraph(examples("graph-format", "json")[0]);
  expect([problemsOf(graph), (await runGraph(graph)).checks]).toEqual([
    [],
    [{ that: "vars.lances > 0", passed: true }],
  ]);
});

test("the example scenario and pack run", async () => {
  const [pack, scenario] = examples("packs", "json").map((code) => JSON.parse(code));
  expect((await runGraph(graphOf(idle(), { scenario }))).checks.map(({ passed }) => passed)).toEqual([true, true]);
  expect((await runGraph(graphOf(cast("Hex"), { pack }))).metrics.damage).toBeGreaterThan(1000);
});

test("the example packs of real classes have no problems, and do what they say", async () => {
  const [added, whole] = examples("class-packs", "json").map((code) => JSON.parse(code));
  const drum = graphOf(cast("War Drum"), { pack: added, scenario: { base: "boss", duration: 1 } });
  const fire = graphOf(cast("Firebolt"), { pack: whole });
  expect([(await runGraph(drum)).metrics.casts, problemsOf(drum), problemsOf(fire)]).toEqual([1, [], []]);
  expect((await runGraph(fire)).metrics.damage).toBeGreaterThan(12 * (270 + 0.8 * 400) * 1.1);
});

test.each(examples("expressions", "bough")[0].trim().split("\n"))("%s is a condition", (when) => {
  expect(problemsOf(graphOf({ ...idle(), when }))).toEqual([]);
});

test("the library example prints what its comments say, through the built package", () => {
  const [code] = examples("library", "js");
  const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", code], {
    encoding: "utf8",
    env: {},
  });
  expect(printed.trim().split("\n")).toEqual(Array.from(code.matchAll(/; \/\/ (.*)/g), ([, value]) => value));
});

test("the example route is the kind that a crossing needs", () => {
  const routes = JSON.parse(examples("navigation", "json")[0]);
  const graph = graphOf(node("followPath", { route: "to Westfall" }), {
    routes,
    scenario: sample("cross-zone").scenario,
  });
  graph.scenario.expect = [];
  expect(problemsOf(parseGraph(JSON.stringify(graph)))).toEqual([]);
});

test("the example node type lets its child run on one try in three", async ({ onTestFinished }) => {
  const file = join(mkdtempSync(join(tmpdir(), "bough-")), "every-nth.ts");
  onTestFinished(() => rmSync(dirname(file), { recursive: true }));
  writeFileSync(file, examples("adding-a-node", "ts")[0].replace("../..", resolve(".")));
  const { everyNth } = await import(file);
  const { program, problems } = compileGraph(graphOf(node("everyNth", { tries: 3 }, [node("log", { message: "x" })])), {
    library: createLibrary([...library.nodes.values(), everyNth], []),
    environment: bareEnvironment(graphOf(node("succeed")), library),
  });
  const engine = new Engine(program, new Run(null));
  expect([problems, [0, 1, 2, 3].map((time) => engine.tick(time))]).toEqual([
    [],
    ["failure", "failure", "success", "failure"],
  ]);
});

// The live tests run the one that starts Luanti.
const commands = readFileSync("README.md", "utf8").match(/^npx bough (?!.*luanti).*/gm);
test.each(commands)("%s works", (command) => {
  const { status, stdout } = bough(...command.split(" ").slice(2));
  expect([status, stdout]).toEqual([0, expect.stringMatching(/DPS|did not fire|not reached/)]);
});

test("every link of the manual leads to a page, and to a heading on it", () => {
  const pages = ["README.md", ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];
  const anchorsOf = (page) =>
    Array.from(readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    Array.from(readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)).flatMap(
      ([link, file, anchor]) => {
        const target = file === "" ? page : join(dirname(page), file);
        return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page} ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});
