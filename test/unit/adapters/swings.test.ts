import { describe, expect, test } from "vitest";
import { cast, idle, node, play } from "../graphs.ts";
import { arena, arenaGraph, aura, damage, dummy, inOrder, refusalsIn, wait } from "./arena.ts";
import { rig } from "./live/rigs.ts";

const sure = (amount, every, more = {}) => ({ damage: amount, every, miss: 0, ...more });
const attack = (action = "start") => node("autoAttack", { action });
const HASTE = {
  spells: [{ name: "Haste", target: "self", gcd: false, effects: [aura("Haste")] }],
  auras: [{ name: "Haste", modifiers: { haste: 100 } }],
};

const swinging = (hero, yards, steps = [], more = {}) =>
  arena(inOrder(attack(), ...steps), {
    hero,
    scenario: { player: { target: "Dummy" }, units: [dummy({ position: [yards, 0] })] },
    ...more,
  });

test("a weapon swings on its own exact timer, between frames too", () => {
  expect(
    swinging({ melee: sure(10, 1.33) }, 5)
      .until(4)
      .times("damage"),
  ).toEqual([0, 1.33, 2.66, 3.99]);
});

test("melee needs 2 yards between the two reaches, and a bow more than that", () => {
  const hero = { melee: sure(10, 2), ranged: sure(20, 3, { range: 30 }) };
  expect([5, 5.1, 33, 33.1].map((yards) => swinging(hero, yards).until(1).amounts("damage"))).toEqual([
    [10],
    [20],
    [20],
    [],
  ]);
});

test("the off hand swings half a turn later, and two weapons miss 19% more", () => {
  const run = swinging({ melee: sure(10, 0.1), offHand: sure(5, 0.1) }, 4).until(200);
  const swings = [...run.of("damage"), ...run.of("miss")].sort((a, b) => a.time - b.time);
  expect(swings.slice(0, 3).map(({ time, name }) => [time, name])).toEqual([
    [0, "Melee"],
    [0.05, "Off Hand"],
    [0.1, "Melee"],
  ]);
  expect(run.of("miss").length / swings.length).toBeCloseTo(0.19, 1);
});

test("haste rescales a melee swing under way, but not a shot", () => {
  const steps = [wait(1), cast("Haste")];
  expect(
    swinging({ melee: sure(10, 3) }, 4, steps, HASTE)
      .until(4)
      .times("damage"),
  ).toEqual([0, 2, 3.5]);
  expect(
    swinging({ wand: sure(10, 3) }, 20, steps, HASTE)
      .until(5)
      .times("damage"),
  ).toEqual([0, 3, 4.5]);
});

test("a cast holds a swing up, and some spells start it anew", () => {
  const spells = [
    { name: "Slow", castTime: 2 },
    { name: "Slam", castTime: 0.5, resetsSwing: true },
  ];
  const times = (spell) =>
    swinging({ melee: sure(10, 2) }, 4, [wait(1), cast(spell)], { spells })
      .until(5)
      .times("damage");
  expect([times("Slow"), times("Slam")]).toEqual([
    [0, 3, 5],
    [0, 3.5],
  ]);
});

test("auto attack stops and toggles, and no one shoots on the move", () => {
  const steps = [wait(1), attack("stop"), wait(3), attack("toggle"), wait(1), attack("toggle")];
  expect(
    swinging({ melee: sure(10, 2) }, 4, steps)
      .until(9)
      .times("damage"),
  ).toEqual([0, 4]);
  const walk = [wait(1), node("moveTo", { to: "point(14, 0)" })];
  expect(
    swinging({ ranged: sure(10, 2) }, 30, walk)
      .until(4)
      .times("damage"),
  ).toEqual([0, 3]);
});

test("a finisher needs a point, spends them all, and scales with them", () => {
  const pack = {
    hero: { powers: { combo: { max: 5, start: 0 } }, melee: sure(100, 2) },
    spells: [
      {
        name: "Build",
        gcd: false,
        effects: [damage(10, { weapon: 0.5 }), { type: "power", power: "combo", amount: 3, to: "caster" }],
      },
      { name: "Finish", finisher: "combo", effects: [damage(5, { perPoint: 20 }), aura("Bleed", { perPoint: 2 })] },
    ],
    auras: [{ name: "Bleed", kind: "debuff", duration: 4 }],
  };
  const run = arena(inOrder(cast("Build"), cast("Finish")), pack).until(2);
  expect([run.amounts("damage"), run.value("[player.power, target.debuffRemains('Bleed')]")]).toEqual([
    [60, 65],
    [0, 8],
  ]);
  expect(refusalsIn(run, "Finish")).toEqual(["cannot afford"]);
});

describe("the choice of weapon", () => {
  const hero = { melee: sure(1, 2), ranged: sure(20, 2, { range: 20 }), wand: sure(7, 2, { range: 30 }) };
  const start = (weapon, more = {}) => node("autoAttack", { weapon }, undefined, more);
  const armed = (root, yards, scenario = {}) =>
    arenaGraph(root, { hero, scenario: { units: [dummy({ position: [yards, 0] })], ...scenario } });

  test.each([
    [
      "any",
      [
        [1, 1],
        [20, 20],
        [7, 7],
      ],
    ],
    ["melee", [[1, 1], [], []]],
    ["ranged", [[], [20, 20], []]],
    [
      "wand",
      [
        [7, 7],
        [7, 7],
        [7, 7],
      ],
    ],
  ])("with %s: close by, in the bow's range and past it", (weapon, hits) => {
    expect(
      [4, 15, 28].map((yards) =>
        play(armed(start(weapon), yards))
          .until(3)
          .amounts("damage"),
      ),
    ).toEqual(hits);
  });

  const switching = () =>
    node("priority", {}, [
      start("wand", { when: "time < 3" }),
      start("ranged", { when: "time >= 3" }),
      attack(),
      idle(),
    ]);

  test.each([0, 0.3])("a switch is sent once, and waits for the shot under way, at %s s of latency", (latency) => {
    const run = play(armed(switching(), 15, { latency })).until(7);
    expect(run.of("damage").map(({ time, amount }) => [Math.floor(time), amount])).toEqual([
      [0, 7],
      [2, 7],
      [4, 20],
      [6, 20],
    ]);
    expect(run.host.engine.run.commands).toBe(2);
  });

  test("reaches a live game", async () => {
    const live = await rig(armed(switching(), 15)).play(7);
    expect(live.mock.game.metrics().damage).toBe(54);
  });

  test("fails for one that the player lacks", () => {
    const run = arena(node("fallback", {}, [start("wand"), attack()]), { hero: { ranged: sure(20, 2) } });
    expect(run.until(1).amounts("damage")).toEqual([20]);
  });
});
