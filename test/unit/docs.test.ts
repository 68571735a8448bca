import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseGraph, runGraph } from "../../api/index.ts";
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
