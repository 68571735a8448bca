import { expect, test } from "vitest";
import { runAblation } from "../../../tools/simulation/ablation.ts";
import { parametersOf } from "../../../tools/simulation/parameters.ts";
import { conclusionOf, suggest } from "../../../tools/simulation/suggest.ts";
import { defaultRange, sweep, valuesOf } from "../../../tools/simulation/sweep.ts";
import { cast, graphOf, node, sample, TWO_SPELLS } from "../graphs.ts";
import { configOf, poolOf, variantOf } from "./pools.ts";

const list = (...rows) => node("priority", {}, rows);
const hit = (name, amount, more = {}) => ({ name, effects: [{ type: "damage", amount }], ...more });
/** Ten global cooldowns, with no luck in them. */
const drill = (root, more = {}) =>
  graphOf(root, {
    pack: {
      player: "Hero",
      spells: [hit("Jab", 100), hit("Smash", 400, { cooldown: 4.5 }), hit("Tickle", 10)],
      units: [{ name: "Hero" }],
    },
    scenario: {
      duration: 15,
      player: { target: "Foe" },
      units: [{ name: "Foe", position: [3, 0], health: 1e6, passive: true }],
      ...more,
    },
  });
const goal = { goal: "damage" };

test("the numbers of a graph are found, each with its range, and updated in place", () => {
  const rows = [
    cast("Frostbolt", { id: "a", when: "target.hp < (35) && enemies.around(target, 8) >= 3 && spell(116).ready" }),
    node("wait", { seconds: 2 }, undefined, { id: "b" }),
    node("log", { message: "{1 + 2}" }),
    cast("Flurry", { id: "off", when: "time > 9", disabled: true }),
  ];
  const graph = graphOf(list(...rows), {
    expressions: { late: { body: "time - -5 > 50" } },
    controls: [{ name: "reserve", type: "slider", default: 20, min: 10, max: 50, step: 5 }],
  });
  const parameters = parametersOf(variantOf(graph, { reserve: 30 }));
  expect(
    parameters.map(({ name, value, range, step, isThreshold }) => [name, value, ...range, step, isThreshold]),
  ).toEqual([
    ["a.when", 35, 0, 100, null, true],
    ["a.when.2", 8, 0, Infinity, null, false],
    ["a.when.3", 3, 0, Infinity, 1, true],
    ["b.seconds", 2, 0, Infinity, null, false],
    ["expressions.late", -5, -Infinity, Infinity, null, true],
    ["expressions.late.2", 50, 0, Infinity, null, true],
    ["settings.reserve", 30, 10, 50, 5, true],
  ]);
  const updated = parameters.map((parameter) => parameter.withValue(15));
  expect(updated[0].graph.trees.main.root.children[0].when).toMatch(
    /^target.hp < \(15\) && enemies.around\(target, 8\)/,
  );
  expect([updated[3].graph.trees.main.root.children[1].params, updated[4].graph.expressions.late.body]).toEqual([
    { seconds: 15 },
    "time - 15 > 50",
  ]);
  expect([updated[6].graph.controls[0].default, updated[6].settings]).toEqual([15, {}]);
  expect([0, 2, 6].map((index) => valuesOf(defaultRange(parameters[index])).join(" "))).toEqual([
    "0 10 20 30 40 50 60 70 80 90 100",
    "0 1 2 3 4 5 6",
    "10 15 20 25 30 35 40 45 50",
  ]);
});

test.each([
  [{ from: 0, to: 1, step: 0 }, "The step must be more than 0."],
  [{ from: 2, to: 1, step: 1 }, "before its start"],
  [{ from: 0, to: 1e9, step: 1 }, "more values than the limit of 100"],
])("a sweep over %j is refused", (range, cause) => {
  expect(() => valuesOf(range)).toThrow(cause);
});

test("a sweep gives the curve that paper gives, and a value that cannot run has its cause", async () => {
  const variant = variantOf(drill(list(cast("Smash", { when: "time >= 6" }), cast("Jab"))));
  const { baseline, findings } = await sweep(
    poolOf(2),
    variant,
    parametersOf(variant)[0],
    { from: 0, to: 15, step: 3 },
    configOf(3, goal),
  );
  // A Smash at every third, each worth 300 more than a Jab.
  expect(findings.map(({ difference }) => (baseline.mean + difference.mean - 1000) / 300)).toEqual([4, 3, 2, 2, 1, 0]);

  const waiting = variantOf(drill(node("wait", { seconds: 1 })));
  const [below] = (await sweep(poolOf(), waiting, parametersOf(waiting)[0], { from: -1, to: 0, step: 1 }, configOf(2)))
    .findings;
  expect(below).toMatchObject({ difference: null, fault: expect.stringContaining("must be at least 0") });
});

test("a row is worth what is lost without it", async () => {
  const graph = drill(list(cast("Smash"), cast("Tickle", { when: "time < 3" }), cast("Jab"), cast("Tickle")));
  const { findings } = await runAblation(poolOf(), variantOf(graph), configOf(4, goal));
  expect(findings.map(({ title, difference }) => [title, difference.mean, difference.verdict])).toEqual([
    ["Cast Smash", -3 * 300 - 390, "worse"],
    ["Cast Tickle", 90, "better"],
    ["Cast Jab", -5 * 90, "worse"],
    ["Cast Tickle", 0, "no difference"],
  ]);
  expect(() => runAblation(poolOf(), variantOf(drill(cast("Jab"))), configOf(4))).toThrow("This graph has no rows");
});

test("Suggest mends both the order and a threshold, and gives the same whatever the pool", async () => {
  const poor = drill(list(cast("Jab", { id: "jab" }), cast("Smash", { id: "smash", when: "time >= 6" })));
  const [found, again] = await Promise.all(
    [1, 3].map((workers) => suggest(poolOf(workers), variantOf(poor), configOf(20, goal))),
  );
  expect(found.changes).toEqual([
    {
      nodeId: "smash",
      title: "Cast Smash",
      text: "Move it above “Cast Jab”, and drop its condition.",
      before: "row 2, time >= 6",
      after: "row 1, always",
      gain: found.proof.difference,
      alone: null,
      kind: "node",
      name: "smash",
      isMove: true,
    },
  ]);
  expect([conclusionOf(found), again]).toEqual(["Better: Damage +1,200 (+120.0%) over 20 fresh fights.", found]);
});

test("Suggest breaks no expectation for the sake of its goal", async () => {
  const held = drill(list(cast("Smash", { when: "time >= 6" }), cast("Jab")), {
    expect: [{ at: 5.9, that: "spell('Smash').ready && !player.used('Smash', 9)" }],
  });
  const { changes, winner } = await suggest(poolOf(), variantOf(held), configOf(20, goal));
  expect([changes, winner]).toEqual([[], null]);
});

test("Suggest confirms on seeds that the search never played", async () => {
  const poor = { ...sample("frost-mage"), pack: TWO_SPELLS };
  poor.trees.main.root.children = poor.trees.main.root.children.filter(({ id }) => /lance|bolt/.test(id)).reverse();
  const [pool, series] = [poolOf(), []];
  const play = pool.play.bind(pool);
  pool.play = (variants, asked) => play(variants, series[series.push(asked) - 1]);
  const { proof, winner } = await suggest(pool, variantOf(poor), configOf(77));
  expect([proof.fights, proof.difference.verdict, winner.graph.trees.main.root.children[0].id]).toEqual([
    77,
    "better",
    "lance",
  ]);
  expect(series.at(-1).from).toBe(Math.max(...series.slice(0, -1).map(({ from, count }) => from + count)));
});

test("Suggest moves a row no further than helps", async () => {
  const poor = drill(list(cast("Tickle", { when: "player.moving" }), cast("Jab"), cast("Smash")));
  const { changes } = await suggest(poolOf(), variantOf(poor), configOf(5, goal));
  expect(changes.map(({ before, after }) => [before, after])).toEqual([["row 3", "row 2"]]);
});

test("Suggest finds a gain that takes a move and a threshold at once", async () => {
  const poor = drill(list(cast("Jab"), cast("Smash", { when: "time >= 20" })));
  const { proof } = await suggest(poolOf(), variantOf(poor), configOf(5, goal));
  expect(proof.difference.mean).toBe(4 * 300);
});
