import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withScenarioKeys } from "../../../adapters/mock/built-ins.ts";
import { runGraph } from "../../../api/index.ts";
import { FightError, runBatch } from "../../../tools/simulation/batch.ts";
import { csvOf } from "../../../tools/simulation/export.ts";
import { seedOfFight } from "../../../tools/simulation/fight.ts";
import { Histogram } from "../../../tools/simulation/histogram.ts";
import { RunningStats, studentT } from "../../../tools/simulation/statistics.ts";
import { cast, graphOf, messagesOf, node, sample } from "../graphs.ts";
import { configOf, poolOf, variantOf } from "./pools.ts";

const frost = sample("frost-mage");
const batchOf = (graphs, config, workers = 1) =>
  runBatch(
    poolOf(workers),
    graphs.map((graph) => variantOf(graph)),
    config,
  );
const reportOf = async (graph, fights, more = {}) => (await batchOf([graph], configOf(fights, more))).reports[0];
const named = (rows, wanted) => rows.find(({ name, key }) => (name ?? key) === wanted);

test("the result does not depend on the number of workers, with a target error or without", async () => {
  const varied = withScenarioKeys(frost, { vary: 20 });
  for (const config of [configOf(150), configOf(5000, { targetError: 1 })]) {
    const [alone, ...others] = await Promise.all([1, 2, 5].map((workers) => batchOf([varied], config, workers)));
    expect(others).toEqual([alone, alone]);
  }
});

test("it stops at the first fight that brings the interval within the target error", async () => {
  const { iterations, metrics } = await reportOf(frost, 5000, { targetError: 0.8 });
  const before = (await reportOf(frost, iterations - 1)).metrics.dps;
  expect([metrics.dps.ci95 / metrics.dps.mean <= 0.008, before.ci95 / before.mean > 0.008]).toEqual([true, true]);
  expect((await batchOf([frost], configOf(120, { targetError: 0.01 }))).missedTargetError).toBe(true);
});

test("the worst, the median and the best fight are those of their seeds, of varied length too", async () => {
  const varied = withScenarioKeys(frost, { vary: 20 });
  const { fights, metrics, histogram } = await reportOf(varied, 41, { seed: 9 });
  const runs = await Promise.all(
    Array.from({ length: 41 }, (_, index) => runGraph(varied, { seed: seedOfFight(9, index) })),
  );
  const sorted = runs
    .map((run, index) => ({ seed: seedOfFight(9, index), value: run.metrics.dps }))
    .sort((a, b) => a.value - b.value);
  expect(fights).toEqual({ worst: sorted[0], median: sorted[20], best: sorted[40] });
  expect([
    metrics.seconds.min >= 40,
    metrics.seconds.min < 45,
    metrics.seconds.max > 75,
    metrics.seconds.max <= 80,
  ]).toEqual([true, true, true, true]);
  for (const { from, to, count } of histogram)
    expect(sorted.filter(({ value }) => value >= from && value < to)).toHaveLength(count);
});

test("a length that cannot vary so much is refused", () => {
  expect(messagesOf(withScenarioKeys(frost, { vary: 60 }))).toEqual([
    "This must be less than the duration, which is 60 s.",
  ]);
  expect(messagesOf(withScenarioKeys(frost, { vary: 5, expect: [{ at: 58, that: "player.alive" }] }))).toEqual([
    "The run may be over by then: it can be as short as 55 s.",
  ]);
});

test("results stream in, and a terminated pool leaves those so far", async () => {
  const [pool, seen] = [poolOf(2), []];
  const batch = await runBatch(pool, [variantOf(frost)], configOf(100_000), (partial) => {
    if (seen.push(partial().reports[0].iterations) === 30) pool.terminate();
  });
  expect([seen.slice(0, 3), batch.reports[0].iterations < 500, batch.progress < 1]).toEqual([[1, 2, 3], true, true]);
  expect(batch.reports).toEqual([await reportOf(frost, batch.reports[0].iterations)]);
});

test("the first fight that stops at an error is named, with its seed and its node", async () => {
  const slip = node("wait", { seconds: "0 - player.buffStacks('Fingers of Frost')" }, undefined, { id: "slip" });
  const broken = graphOf(node("sequence", {}, [cast("Frostbolt"), slip]), {
    scenario: { base: "training-dummy", duration: 6 },
  });
  const errors = await Promise.all(
    [1, 4].map((workers) => batchOf([frost, broken], configOf(99), workers).catch((thrown) => thrown)),
  );
  expect(errors[0]).toBeInstanceOf(FightError);
  expect([errors[0].variant, errors[0].problems[0].nodeId, errors[0].seed]).toEqual([1, "slip", errors[1].seed]);
  await expect(runGraph(broken, { seed: errors[0].seed })).rejects.toThrow("must be at least 0");
});

describe("a comparison", () => {
  const without = (id) => {
    const graph = structuredClone(frost);
    graph.trees.main.root.children.find((row) => row.id === id).disabled = true;
    return graph;
  };

  test("of a graph with itself reports no difference", async () => {
    const { differences } = await batchOf([frost, structuredClone(frost)], configOf(200), 3);
    expect(differences).toEqual([{ mean: 0, sd: 0, ci95: 0, min: 0, max: 0, percent: 0, verdict: "no difference" }]);
  });

  test("says better, worse or that it cannot tell, and pairing narrows its interval", async () => {
    const verdicts = async (graphs, fights, more = {}) =>
      (await batchOf(graphs, configOf(fights, more))).differences[0].verdict;
    expect(await verdicts([frost, without("veins")], 100)).toBe("worse");
    expect(await verdicts([without("veins"), frost], 100)).toBe("better");
    expect(await verdicts([frost, without("veins")], 1)).toBe("cannot tell yet");
    expect(await verdicts([frost, without("bolt")], 20, { goal: "idleSeconds" })).toBe("worse");
    const { reports, differences } = await batchOf([frost, without("veins")], configOf(300));
    expect(differences[0].ci95).toBeLessThan(0.5 * Math.hypot(...reports.map(({ metrics }) => metrics.dps.ci95)));
  });
});

describe("values worked out on paper", () => {
  const stage = (root, { spells = [], auras = [], hero = {}, foe = {} }, duration, more = {}) =>
    graphOf(root, {
      pack: {
        player: "Hero",
        spells,
        auras,
        units: [
          { name: "Hero", ...hero },
          { name: "Foe", health: 1e9, ...foe },
        ],
      },
      scenario: {
        duration,
        player: { target: "Foe" },
        units: [{ name: "Foe", position: [3, 0], heading: 180, passive: true }],
        ...more,
      },
    });
  const hex = {
    spells: [
      { name: "Hex", school: "shadow", cost: { power: "mana", amount: 50 }, effects: [{ type: "aura", aura: "Hex" }] },
    ],
    auras: [
      {
        name: "Hex",
        kind: "debuff",
        school: "shadow",
        duration: 12,
        tick: { every: 3, effects: [{ type: "damage", amount: 150 }] },
      },
    ],
  };

  test("damage over time, with its node, its uptime, and a resource that runs out", async () => {
    // Cast at 0 s and refreshed at 8.4 s, it lasts to 24 s: 8 ticks. A third is wanted at 20.4 s, and is paid for at 30 s.
    // That one ticks at 33, 36 and 39 s. The next is wanted at 38.4 s, and is never paid for.
    const hero = { powers: { mana: { max: 100, regen: { every: 15, amount: 25 } } } };
    const row = cast("Hex", { id: "hex", when: "target.refreshable('Hex')" });
    const { metrics, spells, auras, nodes, resources } = await reportOf(stage(row, { ...hex, hero }, 40), 3);
    expect(spells).toEqual([{ name: "Hex", damage: 1650, healing: 0, casts: 3, hits: 11, crits: 0, misses: 0 }]);
    expect([nodes, auras, resources]).toEqual([
      [{ key: "hex", fired: 3, damage: 1650, healing: 0 }],
      [{ name: "Hex", uptime: 34 / 40 }],
      [{ name: "mana", gained: 50, wasted: 0 }],
    ]);
    expect([metrics.idleSeconds.mean, metrics.shortSeconds.mean]).toEqual([40 - 3 * 1.5, 11.2]);
  });

  test("a resource that is full goes to waste", async () => {
    const hero = { powers: { mana: { max: 100, regen: { every: 2, amount: 20 } } } };
    const { resources } = await reportOf(stage(node("runOnce", {}, [cast("Hex")]), { ...hex, hero }, 11), 2);
    expect(resources).toEqual([{ name: "mana", gained: 100, wasted: 50 }]);
  });

  test("the melee table, from the front and from behind", async () => {
    const hero = { stats: { crit: 20 }, melee: { damage: 1000, every: 1, miss: 8, glance: 40 } };
    const foe = { level: 63, stats: { dodge: 6.5, parry: 14, block: 5, blockValue: 200, armor: 5500 } };
    const swinging = (heading) =>
      stage(node("autoAttack"), { hero, foe }, 199.5, {
        units: [{ name: "Foe", position: [3, 0], heading, passive: true }],
      });
    // Armour lets 1 - 5500 / (5500 + 400 + 85 × 60) through, which is half. A glance averages 0.65.
    const front = 0.4 * 650 + 0.05 * 800 + 0.2 * 2000 + 0.065 * 1000;
    const behind = 0.4 * 650 + 0.2 * 2000 + 0.255 * 1000;
    for (const [heading, swing, missed] of [
      [180, front, 0.285],
      [0, behind, 0.145],
    ]) {
      const { metrics, spells } = await reportOf(swinging(heading), 300);
      expect(Math.abs(metrics.damage.mean - (200 * swing) / 2)).toBeLessThan(1.5 * metrics.damage.ci95);
      expect([spells[0].misses / 200, spells[0].crits / 200]).toEqual([
        expect.closeTo(missed, 2),
        expect.closeTo(0.2, 2),
      ]);
    }
  });

  test("deaths, healing and loot", async () => {
    const doomed = stage(node("stopCasting"), { foe: { melee: { damage: 600, miss: 0 } } }, 10, {
      units: [{ name: "Foe", position: [3, 0] }],
    });
    expect((await reportOf(doomed, 2)).metrics.deaths).toMatchObject({ mean: 1, sd: 0 });
    const healer = await reportOf(sample("healer"), 5);
    expect(healer.spells.reduce((sum, { healing }) => sum + healing, 0)).toBeCloseTo(healer.metrics.healing.mean, 6);
    const { metrics, checks } = await reportOf(sample("auto-loot"), 1);
    expect([metrics.lootPerHour.mean, checks[0].passRate]).toEqual([
      expect.closeTo((3600 * metrics.looted.mean) / metrics.seconds.mean, 6),
      1,
    ]);
  });

  test("the reference frost mage is within 1% of the published 468.50 DPS over 2,000 fights", async () => {
    const { metrics, spells } = await reportOf(sample("reference-frost-mage"), 2000);
    const bolt = named(spells, "Frostbolt");
    expect(Math.abs(metrics.dps.mean / 468.5 - 1)).toBeLessThan(0.01);
    expect(bolt.damage / (bolt.hits + bolt.crits)).toBeCloseTo((535 + 0.814 * 646) * 1.06 * 1.1 * 1.1, -0.5);
  });
});

describe("statistics", () => {
  test("Student's t is that of the tables", () => {
    expect([1, 4, 5, 10, 30, 1000].map(studentT)).toEqual(
      [12.706, 2.776, 2.571, 2.228, 2.042, 1.962].map((t) => expect.closeTo(t, 2.7)),
    );
  });

  test("the mean, the deviation and the interval of five values", () => {
    const moments = new RunningStats();
    for (const value of [2, 4, 4, 5, 10]) moments.add(value);
    expect(moments.estimate()).toEqual({ mean: 5, sd: 3, ci95: expect.closeTo(3.725, 3), min: 2, max: 10 });
  });

  test("a spread keeps its ends and its count, and a median near the true one, however many it is given", () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 20_000 }),
      fc.integer({ min: 1, max: 1e6 }),
      (count, scale) => {
        const values = Array.from({ length: count }, (_, index) => scale * Math.sin(index) ** 2);
        const spread = new Histogram();
        for (const [seed, value] of values.entries()) spread.add({ seed, value });
        const { min, median, max } = spread.examples();
        const sorted = values.toSorted((a, b) => a - b);
        expect([min.value, max.value, values[median.seed]]).toEqual([sorted[0], sorted.at(-1), median.value]);
        expect(Math.abs(median.value - sorted[Math.ceil(count / 2) - 1])).toBeLessThan(scale / 1000);
        expect(spread.bars().reduce((sum, bar) => sum + bar.count, 0)).toBe(count);
      },
    );
    fc.assert(property, { numRuns: 25 });
  });
});

test("a name that would be a formula stays text in a spreadsheet, and a negative number stays a number", async () => {
  const batch = await batchOf([frost, withScenarioKeys(frost, { latency: 0.3 })], configOf(3));
  batch.reports[0].spells = ['=HYPERLINK("x")', "+1", "-1", "@a", " =1", "\t1", 'Ice, "Lance"'].map((name) => ({
    name,
    casts: 1,
  }));
  const lines = csvOf(batch, ["=a", "b"]).split("\r\n");
  expect(lines.filter((line) => line.startsWith('"\'=a","spells"')).map((line) => line.slice(15, -10))).toEqual([
    '"\'=HYPERLINK(""x"")"',
    `"'+1"`,
    `"'-1"`,
    `"'@a"`,
    `"' =1"`,
    `"'\t1"`,
    '"Ice, ""Lance"""',
  ]);
  expect(lines.find((line) => line.includes('"difference","dps","mean"'))).toMatch(/,-\d+\.\d+$/);
});
