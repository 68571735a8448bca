import { expect, test } from "vitest";
import { loadPackOf } from "../../../adapters/mock/built-in-packs.ts";
import { RunningCovariance } from "../../../tools/simulation/covariance.ts";
import { noteOn, rankWeights } from "../../../tools/simulation/equivalence-points.ts";
import { playerStatsOf } from "../../../tools/simulation/player-stats.ts";
import { runStatWeights } from "../../../tools/simulation/stat-weights.ts";
import { cast, graphOf, sample } from "../graphs.ts";
import { configOf, poolOf, variantOf } from "./pools.ts";

/** One Zap a second, so a point of damage on it is a point of DPS. */
function zapper(effect, unit = {}, pack = {}) {
  return graphOf(cast("Zap"), {
    pack: {
      player: "Hero",
      rules: { gcd: 1, roundDamage: false },
      spells: [{ name: "Zap", range: 40, effects: [{ type: "damage", ...effect }] }],
      units: [{ name: "Hero", ...unit }],
      ...pack,
    },
    scenario: { base: "training-dummy", duration: 19.5 },
  });
}
/** 20 casts in 19.5 s. */
const RATE = 20 / 19.5;

function withOwnStats(amount, baseStats) {
  return zapper({ amount }, { baseStats }, { stats: Object.keys(baseStats).map((name) => ({ name, group: "All" })) });
}

const weightsOf = (graph, fights, more = {}, pool = poolOf()) =>
  runStatWeights(pool, variantOf(graph), configOf(fights, more));
const byName = ({ stats }) => Object.fromEntries(stats.map((stat) => [stat.name, stat]));
const exactly = (mean) => ({ mean: expect.closeTo(mean, 6), ci95: 0 });

test("covariances are those of the textbook formula", () => {
  const series = new RunningCovariance(2);
  for (const sample of [
    [1, 2],
    [2, 1],
    [3, 9],
  ])
    series.add(sample);
  const [x, y, difference] = [
    [[0, 1]],
    [[1, 1]],
    [
      [1, 1],
      [0, -1],
    ],
  ];
  expect([series.mean(difference), series.covariance(x, x), series.covariance(x, y)]).toEqual(
    [2, 1, 3.5].map((value) => expect.closeTo(value)),
  );
  expect(series.covariance(difference, difference)).toBeCloseTo(19 + 1 - 2 * 3.5);
});

test("a linear formula gives its own factors, and a stat that it does not read has no effect", async () => {
  const weights = await weightsOf(
    withOwnStats("2 * attackPower + 5 * wit", { attackPower: 1000, wit: 0, charm: 50 }),
    3,
  );
  expect(weights.noEffect).toEqual(["charm"]);
  expect(rankWeights(weights)).toMatchObject({
    reference: "attackPower",
    stats: [
      { name: "wit", step: 10, weight: exactly(5 * RATE), ep: exactly(2.5), limit: null },
      { name: "attackPower", step: 50, weight: exactly(2 * RATE), ep: exactly(1), limit: null },
    ],
  });
  expect(byName(rankWeights(weights, "wit")).attackPower.ep).toEqual(exactly(0.4));
});

test("at a cap the weight is that of one more point, and what a point below is worth is given too", async () => {
  const amount = "3 * min(at, 100) + min(near, 102) + min(past, 60) + max(0, empty) + curved * curved";
  const stats = byName(
    await weightsOf(withOwnStats(amount, { at: 100, near: 100, past: 100, empty: 0, curved: 20 }), 3),
  );
  expect(stats).toMatchObject({
    at: { limit: "capped", weight: exactly(0), below: exactly(3 * RATE) },
    near: { limit: "diminishing", weight: exactly(0.2 * RATE), below: exactly(RATE) },
    past: { limit: "capped", weight: exactly(0), below: exactly(0) },
    empty: { limit: null, weight: exactly(RATE) },
    curved: { limit: null, weight: exactly(40 * RATE) },
  });
  expect([stats.at, stats.past, stats.empty].map(noteOn)).toEqual(["capped; 3.077 a point below it", "capped", ""]);
});

test("a pack without stats of its own has the plain ones, and their intervals hold the true weights", async () => {
  const graph = zapper({ amount: 100, coefficient: 0.5 }, { stats: { spellPower: 200, crit: 20 } });
  const weights = await weightsOf(graph, 300);
  const { spellPower, crit, hit } = byName(rankWeights(weights));
  // A Zap deals 200, and twice that in one cast of five.
  for (const [{ mean, ci95 }, truth] of [
    [spellPower.weight, 0.5 * 1.2 * RATE],
    [crit.weight, 2 * RATE],
    [crit.ep, 2 / 0.6],
    [hit.below, 2.4 * RATE],
  ]) {
    expect(Math.abs(mean - truth)).toBeLessThan(ci95);
    expect(ci95).toBeLessThan(0.3 * truth);
  }
  expect(hit).toMatchObject({ limit: "capped", weight: exactly(0) });
  expect(weights.noEffect).toEqual(["armor", "dodge", "parry", "block", "blockValue"]);
});

test("named stats are measured with their own steps, whatever the number of workers", async () => {
  const stats = [{ name: "spellPower", step: 7 }, { name: "armor" }];
  const weights = await weightsOf(sample("frost-mage"), 5, { stats });
  expect(await weightsOf(sample("frost-mage"), 5, { stats }, poolOf(3))).toEqual(weights);
  expect(weights.stats.map((stat) => [stat.name, stat.step, noteOn(stat)])).toEqual([
    ["spellPower", 7, ""],
    ["armor", 50, "no effect"],
  ]);
  expect(rankWeights(weights, "armor")).toMatchObject({ reference: null, stats: [{ ep: null }, { ep: null }] });
  await expect(weightsOf(sample("frost-mage"), 5, { stats: [{ name: "crti" }] })).rejects.toThrow(
    'Did you mean "crit"',
  );
});

test("a Classic character's stat moves as its gear would move it, by a step that suits the stat", async () => {
  const graph = sample("classic-fury-warrior");
  await loadPackOf(graph);
  const statsOf = (one) => byName({ stats: playerStatsOf(one) });
  const { strength, attackPower, meleeHit, swordSkill, haste } = statsOf(graph);
  expect([strength.step, meleeHit.step, swordSkill.step, haste.isDefault]).toEqual([20, 1, 1, false]);
  expect(statsOf(strength.withBonus(20)).attackPower.value).toBe(attackPower.value + 40);
});
