import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runGraph } from "../../api/index.ts";
import { nodesOfGraph } from "../../runtime/graph/walk.ts";
import { convertGraph } from "../../tools/sharing/convert-graph.ts";
import { importGraph } from "../../tools/sharing/import-graph.ts";
import { castsIn, imported, playedPartsOf, roundTrip, seriousProblemsOf } from "../unit/formats/imports.ts";

const filesIn = (folder, ending) =>
  readdirSync(`../shared/corpus/${folder}`, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => [file, readFileSync(`../shared/corpus/${folder}/${file}`, "utf8")]);
const namesIn = (list) =>
  Array.from(
    list
      .replace(/^#(?! ?actions).*/gm, "")
      .toLowerCase()
      .matchAll(/(?:^|\s|#)actions([.\w]*)\+?=\/?(\w+)/g),
    ([, key, name]) => `${key} ${name}`,
  );
const nodesOf = (graph) => nodesOfGraph(graph).map(({ node }) => node);

/** It is a graph with no errors, it runs, and the run owns up to its unbound names. */
async function expectSound(graph) {
  expect(seriousProblemsOf(graph)).toEqual([]);
  const { seconds, unbound } = await runGraph({ ...graph, scenario: { base: "training-dummy", duration: 2 } });
  expect([seconds, unbound.length > 0]).toEqual([2, true]);
}

function expectMapped(name, files) {
  const counts = files.map(([, text]) => imported(text).operands);
  const [mapped, all] = ["mapped", "all"].map((key) => counts.reduce((sum, count) => sum + count[key], 0));
  console.log(`${name}: ${mapped} of ${all} uses are mapped, ${((100 * mapped) / all).toFixed(1)}%`);
  expect(mapped / all).toBeGreaterThanOrEqual(0.9);
}

describe("SimulationCraft", () => {
  const files = filesIn("simc", ".simc");

  test.each(files)("%s", async (_, text) => {
    const { graph, findings } = imported(text);
    await expectSound(graph);
    const lines = text.split("\n").map((line, index) => ({ line: line.trim(), number: index + 1 }));
    const actions = lines.filter(({ line }) => /^(# ?)?actions/.test(line));
    const reported = new Set(findings.map(({ line }) => line));
    expect(actions.filter(({ number }) => !reported.has(number))).toEqual([]);

    const rows = Object.values(graph.trees).flatMap(({ root }) => root.children ?? []);
    const pooled = nodesOf(graph).filter(({ params }) => params?.pool).length;
    expect(rows.length + pooled - Number("precombat" in graph.trees)).toBe(namesIn(text).length);
    const notes = nodesOf(graph).flatMap(({ note }) => note?.split("\n") ?? []);
    for (const { line } of lines.filter((one) => /^# *\S/.test(one.line) && !actions.includes(one)))
      expect(notes.map((note) => note.trim())).toContain(line.slice(1).trim());

    const { again, losses, text: exported } = roundTrip(graph, "simc");
    expect([again, losses]).toEqual([graph, []]);
    const alike = (names) =>
      names.map((name) =>
        name.replace("use_items", "use_item").replace("auto_shot", "auto_attack").replace("pool_resource", "wait"),
      );
    expect(alike(namesIn(exported)).sort()).toEqual(alike(namesIn(text)).sort());
  });

  test("nine in ten operands map to the vocabulary", () => expectMapped("SimulationCraft", files));
});

describe("wowsims", () => {
  const files = filesIn("wowsims", ".apl.json");
  const castIn = (text) =>
    Array.from(
      text
        .replace(/\s/g, "")
        .matchAll(/"(?:castSpell|channelSpell|multidot)":\{"spellId":\{(?:"tag":-?\d+,)?"\w+Id":(\d+)/g),
      ([, id]) => id,
    ).sort();

  test.each(files)("%s", async (_, text) => {
    const { graph } = await importGraph(text, "Trial");
    if (graph.pack === undefined) await expectSound(graph);
    else expect([seriousProblemsOf(graph), (await runGraph(graph)).unbound ?? []]).toEqual([[], []]);
    const { priorityList, prepullActions = [] } = JSON.parse(text);
    const rows = graph.trees.main.root.children;
    expect([rows.length, rows.filter(({ type }) => type === "prepull").length]).toEqual([
      priorityList.length + prepullActions.length,
      prepullActions.length,
    ]);

    const { text: exported, losses } = await convertGraph(graph, "wowsims");
    const again = (await importGraph(exported, "Trial")).graph;
    expect([losses, castIn(exported), playedPartsOf(again)]).toEqual([[], castIn(text), playedPartsOf(graph)]);
  });

  test("each Classic rotation of a spec that has a pack gets its class, and deals damage", async () => {
    const specs =
      /^classic\/(?:\w*_)?(?<!feral_|feral_tank_|healing_)(druid|hunter|mage|priest|rogue|shaman|warlock|warrior)__/;
    for (const [file, text] of files.filter(([name]) => specs.test(name))) {
      const { graph } = await importGraph(text, "Trial");
      expect([file, graph.pack?.base]).toEqual([file, `classic-${specs.exec(file)[1]}`]);
      expect((await runGraph(graph)).metrics.dps).toBeGreaterThan(0);
    }
  });

  test("nine in ten values map to the vocabulary", () => expectMapped("wowsims", files));
});

describe("what wowsims makes of a list", () => {
  const read = (file) => readFileSync(`../shared/corpus/behaviour/lists/${file}`, "utf8");

  test.each([
    [
      "w-sequence-repeat",
      12,
      expect.toSatisfy((casts) =>
        ["Ice Lance", "Frost Bomb"].every((name) => casts.filter((one) => one.startsWith(name)).length === 1),
      ),
    ],
    ["w-channel-same", 11, ["Blizzard 0", "Blizzard 6"]],
    ["w-wait0", 3, [expect.stringMatching(/^Frostbolt 0$/), expect.stringMatching(/^Frostbolt/)]],
    ["w-waituntil", 3, ["Frostbolt 2"]],
    ["w-prepull", 1, ["Ice Barrier -10", "Frostbolt -2.5", "Ice Lance 0"]],
    ["w-strict-spam", 6, ["Ice Lance 0", "Frost Nova 1.5", "Frostbolt 3", expect.stringMatching(/^Frostbolt/)]],
    ["w-strict-break", 3, ["Ice Barrier 0", "Frost Nova 1.5", "Flurry 3"]],
    ["w-intdiv", 1, ["Ice Lance 0"], "three"],
  ])("%s", async (name, seconds, casts, scenario) => {
    const { graph } = await importGraph(read(`${name}.apl.json`), name);
    const staged = scenario ? { ...graph, scenario: JSON.parse(read(`${scenario}.scenario.json`)) } : graph;
    expect(castsIn(staged, seconds)).toEqual(casts);
  });
});

describe("BehaviorTree.CPP", () => {
  const files = filesIn("btcpp", ".xml");
  const declaresOnly = ([file]) => file === "nav2-nav2_tree_nodes.xml";

  test.each(files.filter((file) => !declaresOnly(file)))("%s", async (_, text) => {
    const { graph } = imported(text);
    await expectSound(graph);
    const trees = text.replace(/<!--.*?-->|<TreeNodesModel>.*<\/TreeNodesModel>/gs, "");
    expect(nodesOf(graph)).toHaveLength(trees.match(/<(?!root|BehaviorTree)\w/g).length);
    const { again, losses } = roundTrip(graph, "btcpp");
    expect([again, losses]).toEqual([graph, []]);
  });

  test("a file that only declares nodes is refused as that", () => {
    expect(() => imported(files.find(declaresOnly)[1])).toThrow("it only declares nodes");
  });
});
