import { expect, test } from "vitest";
import { createRunner, parseGraph, serializeGraph } from "../../../api/index.ts";
import { bundled, linkLibraries, loadLibraries } from "../../../tools/sharing/libraries.ts";
import { graphOf, idle, node } from "../graphs.ts";

const call = (tree) => node("subtree", { tree });
const add = (amount) => node("setVariable", { name: "total", value: `vars.total + ${amount}` });
const base = graphOf(idle(), {
  variables: { total: { initial: 100 }, spare: {} },
  expressions: { step: { body: "1" }, unused: { body: "2" } },
  trees: { add: { root: add("step") }, unused: { root: idle() } },
});
const moves = graphOf(node("sequence", {}, [call("base/add"), call("add")]), {
  libraries: ["base"],
  expressions: { leap: { body: "10 * step" } },
  trees: { add: { root: add("leap") } },
});
const user = graphOf(node("sequence", {}, [call("moves/main"), add("leap")]), { libraries: ["moves"] });

const link = async (graph, all) => linkLibraries(graph, await loadLibraries(graph, async (name) => all[name] ?? null));

function totalOf(graph) {
  const runner = createRunner(parseGraph(serializeGraph(graph)));
  runner.tick(0);
  return runner.getVariable("total");
}

test("a graph gets what it uses of its libraries and of theirs, and no more", async () => {
  const { graph, problems } = await link(user, { moves, base });
  expect([problems, totalOf(graph)]).toEqual([[], 121]);
  expect([graph.trees, graph.expressions, graph.variables].map((all) => Object.keys(all).sort())).toEqual([
    ["base/add", "main", "moves/add", "moves/main"],
    ["leap", "step"],
    ["total"],
  ]);
});

test("its copies follow the library, stay while it is missing, and go when they are not used", async () => {
  const { graph } = await link(user, { moves, base });
  const changed = { ...base, expressions: { step: { body: "2" } } };
  expect(totalOf((await link(graph, { moves, base: changed })).graph)).toBe(142);
  const away = await link(graph, {});
  expect([totalOf(away.graph), away.problems[0].message]).toEqual([
    121,
    'The library "moves" is missing. It is the graph moves.bough.json.',
  ]);
  const emptied = { ...graph, trees: { ...graph.trees, main: { root: idle() } } };
  expect(Object.keys((await link(emptied, { moves, base })).graph.trees)).toEqual(["main"]);
});

test("a copy that is edited is the graph's own", async () => {
  const graph = structuredClone((await link(user, { moves, base })).graph);
  graph.trees["moves/add"].root.params.value = "0";
  const again = (await link(graph, { moves, base })).graph;
  expect([totalOf(again), again.trees["moves/add"].borrowed]).toEqual([10, undefined]);
});

test("a bundle needs no library", async () => {
  const whole = bundled((await link(user, { moves, base })).graph);
  expect([totalOf((await link(whole, {})).graph), /borrowed|libraries/.test(serializeGraph(whole))]).toEqual([
    121,
    false,
  ]);
});

test.each([
  ['The library "base", which moves uses, is missing.', user, { moves }],
  ["in a circle: moves → base → moves", user, { moves, base: { ...base, libraries: ["moves"] } }],
  ["Its name cannot be a path.", { ...user, libraries: ["../moves"] }, { "../moves": moves }],
  [
    'each have an expression "leap"',
    { ...user, libraries: ["moves", "other"] },
    { moves, base, other: { ...base, expressions: { leap: { body: "3" } } } },
  ],
])("it names the fault: %s", async (message, graph, all) => {
  expect((await link(graph, all)).problems[0].message).toContain(message);
});
