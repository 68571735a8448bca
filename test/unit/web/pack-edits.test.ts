import { describe, expect, test } from "vitest";
import { SECTIONS } from "../../../adapters/mock/pack/names.ts";
import { runGraph, serializeGraph } from "../../../api/index.ts";
import { library } from "../../../nodes/index.ts";
import { withBuiltInTrees } from "../../../runtime/compile/calls.ts";
import { copyNodes, paste } from "../../../web/edits/copy-paste.ts";
import { listAt, setAt } from "../../../web/edits/pack-and-scenario.ts";
import { packOf } from "../../../web/edits/pack-base.ts";
import { renamePart, renamePower, renameScenarioUnit } from "../../../web/edits/pack-renaming.ts";
import { renameControl } from "../../../web/edits/renaming.ts";
import { renameRoute } from "../../../web/edits/routes.ts";
import { deleteTree, renameTree } from "../../../web/edits/trees.ts";
import { readText } from "../../../web/forms/texts.ts";
import { cast, graphOf, idle, messagesOf, node, sample } from "../graphs.ts";

const NAMES = ["frost-mage", "melee-weaving", "multi-dot", "healer", "pvp-hunter", "auto-loot"];

describe.each(NAMES)("in %s", (name) => {
  test("renaming every part of the pack, resource, unit and control leaves no problem, and the checks pass", async () => {
    let graph = sample(name);
    for (const [kind, section] of Object.entries(SECTIONS)) {
      for (const index of listAt(packOf(graph), [section]).keys())
        ({ graph } = renamePart(graph, kind, index, `It's ${kind} ${index}`));
    }
    for (const power of new Set(packOf(graph).units.flatMap(({ powers = {} }) => Object.keys(powers))))
      ({ graph } = renamePower(graph, power, `new ${power}`));
    for (const index of listAt(graph, ["scenario", "units"]).keys())
      ({ graph } = renameScenarioUnit(graph, index, `Someone ${index}`));
    for (const index of (graph.controls ?? []).keys()) ({ graph } = renameControl(graph, index, `control${index}`));
    const { checks, metrics } = await runGraph(graph);
    expect([messagesOf(graph), checks.filter(({ passed }) => !passed), metrics.casts > 10]).toEqual([[], [], true]);
  });
});

test("renaming a spell leaves the aura of the same name, plain text and uses by id alone", () => {
  const when =
    "spell('frost bomb').ready && target.debuff('Frost Bomb') && player.role != 'Frost Bomb' && lastSpell.name != 'Frost Bomb'";
  const graph = graphOf(
    node("priority", {}, [
      cast("Frost Bomb", { when }),
      cast(112948),
      node("subtree", { tree: "other", args: { what: "'Frost Bomb'", words: "'Frost Bomb'" } }),
      node("button", { name: "Go", spells: "mine" }, [
        node("log", { message: "Frost Bomb {spell('Frost Bomb').cost}" }),
      ]),
      node("check", { condition: "target.debuffFrom(theirs)" }),
    ]),
    {
      expressions: { mine: { body: "['Frost Bomb']" }, theirs: { body: "['Frost Bomb']" } },
      tracked: [{ spell: "Frost Bomb" }],
      trees: {
        other: {
          params: [
            { name: "what", type: "spell" },
            { name: "words", type: "text" },
          ],
          root: idle(),
        },
      },
    },
  );
  const renamed = renamePart(graph, "spell", 3, "Ice Bomb").graph;
  const [first, second, call, button] = renamed.trees.main.root.children;
  expect([first.params.spell, second.params.spell, renamed.tracked[0].spell, call.params.args]).toEqual([
    "Ice Bomb",
    112948,
    "Ice Bomb",
    { what: "'Ice Bomb'", words: "'Frost Bomb'" },
  ]);
  expect(first.when).toBe(
    "spell('Ice Bomb').ready && target.debuff('Frost Bomb') && player.role != 'Frost Bomb' && lastSpell.name != 'Ice Bomb'",
  );
  expect(button.children[0].params.message).toBe("Frost Bomb {spell('Ice Bomb').cost}");
  expect(renamed.expressions).toEqual({ mine: { body: "['Ice Bomb']" }, theirs: { body: "['Frost Bomb']" } });
  expect([messagesOf(renamed), renamed.scenario]).toEqual([[], undefined]);
});

test("a name that is taken or empty is refused", () => {
  expect(() => renamePart(sample("frost-mage"), "spell", 0, "ice lance")).toThrow(
    'Another spell is called "ice lance" already.',
  );
  expect(() => renamePart(sample("frost-mage"), "spell", 0, " ")).toThrow("must not be empty");
});

test("the first change copies a built-in into the graph, and leaves the built-in and the other alone", () => {
  const before = serializeGraph({ ...sample("frost-mage"), pack: packOf(sample("frost-mage")) });
  const { graph } = setAt(
    { ...sample("frost-mage"), scenario: "training-dummy" },
    ["pack", "spells", 0, "castTime"],
    1,
  );
  expect([graph.pack.spells[0].castTime, graph.pack.spells.length, graph.scenario]).toEqual([1, 9, "training-dummy"]);
  expect(serializeGraph({ ...sample("frost-mage"), pack: packOf(sample("frost-mage")) })).toBe(before);
  expect(setAt(graph, ["scenario", "units", 0], undefined).graph.scenario).toMatchObject({
    name: "Training dummy",
    units: [],
  });
});

test.each([
  [{ input: "range" }, "420 to 480", [420, 480]],
  [{ input: "range" }, "420-480", [420, 480]],
  [{ input: "range" }, "7.5", 7.5],
  [{ type: "array", items: { type: "number" } }, "(-3.5, 12)", [-3.5, 12]],
  [{ type: "string" }, "116", "116"],
  [{ input: "scalar" }, "true", true],
  [{ input: "range" }, "lots", undefined],
  [{ type: "number" }, "1,5", undefined],
  [{ type: "array", items: { type: "number" } }, "3 north", undefined],
])("a field of %j reads %j as %j", (shape, text, value) => {
  expect(readText(shape, text).value).toEqual(value);
});

test("pasted nodes bring the controls that they read", () => {
  const clipping = copyNodes(sample("healer"), "main", ["smite"], "one");
  const { graph } = paste(sample("pvp-hunter"), clipping, {
    tree: "main",
    origin: "other",
    to: { kind: "child", parentId: "root", index: 0 },
  });
  expect(graph.controls.map(({ name }) => name)).toEqual(["burst", "healBelow"]);
});

test("a name that an event is compared with follows the aura or the item, by the event's topic", () => {
  const on = (event, name) => node("onEvent", { event, filter: `event.name == '${name}'` }, [idle()]);
  const pack = {
    player: "Hero",
    units: [{ name: "Hero" }],
    spells: [{ name: "Rage" }],
    auras: [{ name: "Rage" }],
    items: [{ name: "Pot" }],
  };
  const root = node("priority", {}, [on("aura.gained", "Rage"), on("cast.start", "Rage"), on("*", "Pot")]);
  const { graph } = renamePart(
    renamePart(graphOf(root, { pack, scenario: {} }), "aura", 0, "Fury").graph,
    "item",
    0,
    "Flask",
  );
  expect(graph.trees.main.root.children.map(({ params }) => params.filter.split("'")[1])).toEqual([
    "Fury",
    "Rage",
    "Flask",
  ]);
});

describe("routes and recoveries", () => {
  const way = (x) => ({ legs: [{ points: [[x, 0]] }] });
  const follower = node("followPath", { route: "way" }, undefined, {
    id: "f",
    when: "route('WAY').any && zone != 'way'",
  });
  const withWay = (x, children = [follower]) =>
    graphOf(node("priority", {}, children, { id: "root" }), { routes: { way: way(x) } });

  test("renaming a route updates its nodes and expressions, and no other text", () => {
    const { graph } = renameRoute(withWay(1), "way", "it's new");
    expect([graph.trees.main.root.children[0], messagesOf(graph)]).toMatchObject([
      { params: { route: "it's new" }, when: expect.stringMatching(/^route\(.it.*new.\)\.any && zone != 'way'$/) },
      [],
    ]);
  });

  test("a pasted node brings its route, under a new name if another has that one", () => {
    const clipping = copyNodes(withWay(1), "main", ["f"], "there");
    const { graph } = paste(withWay(2, []), clipping, {
      tree: "main",
      origin: "here",
      to: { kind: "child", parentId: "root", index: 0 },
    });
    expect([graph.routes, graph.trees.main.root.children[0].params]).toEqual([
      { way: way(2), way2: way(1) },
      { route: "way2" },
    ]);
  });

  test("renaming the default recovery points its callers at it, and deleting it leaves them the built-in one", () => {
    const graph = withBuiltInTrees(withWay(1), library);
    expect(renameTree(graph, "default recovery", "mine").graph.trees.main.root.children[0].params.recovery).toBe(
      "mine",
    );
    expect(deleteTree(graph, "default recovery").graph.trees).toEqual({ main: graph.trees.main });
  });
});
