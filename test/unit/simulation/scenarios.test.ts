import { expect, test } from "vitest";
import { loadPackOf } from "../../../adapters/mock/built-in-packs.ts";
import { builtInScenarios } from "../../../adapters/mock/built-ins.ts";
import { importGraph } from "../../../tools/sharing/import-graph.ts";
import { compareScenarios, concludeFrom } from "../../../tools/simulation/scenario-comparison.ts";
import { withLength, withTargets } from "../../../tools/simulation/scenario-variants.ts";
import { FURY_SETTINGS } from "../../e2e/wowsims-files.ts";
import { cast, graphOf, idle, play, problemsOf, sample } from "../graphs.ts";
import { configOf, poolOf, variantOf } from "./pools.ts";

/** One cast a second: 100 damage to one target, or 60 to each. */
const pack = {
  player: "Hero",
  rules: { gcd: 1 },
  units: [{ name: "Hero" }],
  spells: [
    { name: "Zap", range: 40, effects: [{ type: "damage", amount: 100 }] },
    { name: "Blast", range: 40, radius: 8, effects: [{ type: "damage", amount: 60 }] },
  ],
};
const casting = (spell) => variantOf(graphOf(cast(spell), { pack, scenario: { base: "boss", duration: 7.5 } }));

test("a gain on one target and a loss on three are both measured, and the verdict says so", async () => {
  const { scenarios, conclusions } = await compareScenarios(poolOf(2), [casting("Blast"), casting("Zap")], configOf(2));
  expect(
    scenarios.map(({ name, graphs: [, { difference }] }) => [name, difference.percent, difference.verdict]),
  ).toEqual([
    ["short (2.5 s)", expect.closeTo(100 * (100 / 60 - 1)), "better"],
    ["long (15 s)", expect.closeTo(100 * (100 / 60 - 1)), "better"],
    ["3 targets", expect.closeTo(100 * (100 / 180 - 1)), "worse"],
  ]);
  expect(conclusions).toEqual([
    { verdict: "mixed", text: "A gain in “short (2.5 s)” and “long (15 s)” is a loss in “3 targets”." },
  ]);
});

test.each([
  ["better", "better", "better", "A gain in every scenario."],
  ["better", "no difference", "better", "A gain in “a”, and no loss elsewhere."],
  ["cannot tell yet", "worse", "worse", "A loss in “b”. Cannot tell yet in “a”."],
  ["no difference", "cannot tell yet", "cannot tell yet", "No gain or loss is certain yet."],
  ["no difference", "no difference", "no difference", "Every pair of fights had the same result."],
])("%s and %s come to %s", (a, b, verdict, text) => {
  expect(
    concludeFrom([
      { name: "a", verdict: a },
      { name: "b", verdict: b },
    ]),
  ).toEqual({ verdict, text });
});

test.each(Object.keys(builtInScenarios))(
  "the built-in scenario %s gets as many targets as are asked for",
  (scenario) => {
    for (const count of [1, 3, 6]) {
      const graph = withTargets(graphOf(idle(), { scenario }), count);
      const run = play(graph).until(0);
      expect([problemsOf(graph), run.value("enemies.count"), run.value("target.exists")]).toEqual([[], count, true]);
    }
  },
);

test.each([1, 2, 5])("an encounter of wowsims with %i targets gets three, and Whirlwind hits each", async (count) => {
  const rotation = { type: "TypeAPL", priorityList: [{ action: { castSpell: { spellId: { spellId: 1680 } } } }] };
  const encounter = { duration: 60, targets: Array(count).fill({ level: 62 }) };
  const { graph } = await importGraph(
    JSON.stringify({ player: { ...FURY_SETTINGS.player, rotation }, encounter }),
    "Fury",
  );
  graph.pack.character.weapons = { mainHand: { damage: [100, 200], every: 2 } };
  const run = play(withTargets(graph, 3)).until(59);
  expect([run.value("enemies.count"), run.value("enemies.all(u => u.level == 62)")]).toEqual([3, true]);
  expect(new Set(run.of("damage", "Whirlwind").map(({ targetId }) => targetId)).size).toBe(3);
});

test("copies of the built-in boss keep the armor that a Classic pack gives it", async () => {
  const graph = sample("classic-fury-warrior");
  await loadPackOf(graph);
  const { units } = play(withTargets(graph, 3)).host.game.frame;
  expect(units.filter(({ side }) => side === "enemy").map(({ baseStats }) => baseStats.armor)).toEqual([
    3731, 3731, 3731,
  ]);
});

test("a shorter fight varies by the same share, and drops the expectations that come too late", () => {
  const expectations = [{ at: 10, that: "true" }, { at: 19, that: "true" }, { that: "true" }];
  const graph = graphOf(idle(), { scenario: { base: "training-dummy", vary: 6, expect: expectations } });
  expect(withLength(graph, 20).scenario).toMatchObject({
    duration: 20,
    vary: 2,
    expect: [{ at: 10 }, { that: "true" }],
  });
});

test("a scenario with no enemy is refused by name", async () => {
  const alone = variantOf(graphOf(idle(), { scenario: { duration: 3 } }));
  await expect(compareScenarios(poolOf(), [alone], configOf(1))).rejects.toThrow(
    "In the scenario “3 targets”: The scenario starts with no enemy",
  );
});
