import { describe, expect, test } from "vitest";
import { loadPack } from "../../../adapters/mock/built-in-packs.ts";
import { cast, graphOf, node, problemsOf } from "../graphs.ts";
import { blade, fight, finished, near, once, WOWSIMS } from "./classic-fights.ts";

const CLASSES = ["rogue", "hunter", "shaman"];
for (const name of CLASSES) await loadPack(`classic-${name}`);

test.each(CLASSES)("the %s pack has no problems with its preset", (name) => {
  expect(problemsOf(graphOf(node("wait", { seconds: 1 }), { pack: `classic-${name}`, scenario: "boss" }))).toEqual([]);
});

describe("a rogue", () => {
  const sword = { mainHand: blade() };
  const dagger = { mainHand: blade("dagger") };
  const atPoints = (points, spell) => once(spell, `player.power('comboPoints') == ${points}`);

  test("bleeds the target for longer and more with each point of Rupture", () => {
    const run = finished("rogue", [atPoints(2, "Rupture"), cast("Sinister Strike")], { weapons: sword });
    expect(run.amounts("damage", "Rupture")).toEqual(near(Array(5).fill(76 + 0.02 * run.stat("attackPower"))));
  });

  test("swings 30% faster for 9 s and 45% more after a one-point Slice and Dice", () => {
    const talents = { "Improved Slice and Dice": 3 };
    const run = finished("rogue", [atPoints(1, "Slice and Dice"), once("Sinister Strike")], {
      weapons: sword,
      talents,
    });
    const [, second, third] = run.times("damage", "Melee");
    expect([run.times("auraLost", "Slice and Dice")[0], third - second]).toEqual(near([1 + 13.05, 2 / 1.3]));
  });

  test("holds its swings after Vanish until an opener, which Cold Blood makes a crit", () => {
    const rows = [once("Vanish", "time > 1"), once("Cold Blood"), once("Ambush", "time >= 7")];
    const run = finished("rogue", rows, {
      weapons: dagger,
      talents: { "Cold Blood": 1 },
      stats: { meleeCrit: 0 },
      seconds: 8,
    });
    expect(run.times("damage", "Melee")).toEqual(near([0.01, run.times("cast", "Ambush")[0] + 0.01]));
    expect(run.amounts("damage", "Ambush")).toEqual(near([5 * (216 + (1.7 * run.stat("attackPower")) / 14)]));
  });

  test.each([
    [sword, 0, "needs a dagger in the main hand"],
    [dagger, 180, "you must be behind the target"],
    [dagger, 0, undefined],
  ])("needs a dagger and the target's back for Backstab", (weapons, heading, why) => {
    const { spells } = fight("rogue", [], { weapons, heading }).host.game.frame.player;
    expect(spells.find(({ type }) => type.name === "Backstab").unmet).toBe(why);
  });

  test("stacks Deadly Poison to five without moving its ticks", () => {
    const options = { "Deadly Poison (main hand)": 1 };
    const run = finished("rogue", [], { weapons: { mainHand: blade("dagger", 0.5) }, options, seconds: 30 });
    const [start] = run.times("auraGained", "Deadly Poison");
    expect(run.times("damage", "Deadly Poison").slice(0, 6)).toEqual(
      near([3, 6, 9, 12, 15, 18].map((at) => start + at)),
    );
    expect(Math.max(...run.amounts("damage", "Deadly Poison"))).toBe(170);
  });
});

describe("a hunter", () => {
  const far = { weapons: { ranged: blade("bow", 3) }, distance: 24 };

  test("adds ammo by the weapon's speed, and shoots after a cast that the quiver shortens", () => {
    const run = finished("hunter", [], { ...far, options: { "Thorium Headed Arrow": 1, "15% quiver": 1 }, seconds: 5 });
    const shot = 100 + 3 * 17.5 + (3 * run.stat("rangedAttackPower")) / 14;
    expect(run.times("damage")).toEqual(near([1 + 0.5 / 1.15, 1 + 3.5 / 1.15]));
    expect(run.amounts("damage")).toEqual(near([shot, shot]));
  });

  test("holds an Auto Shot until Aimed Shot has gone off, which puts Arcane Shot on cooldown", () => {
    const rows = [once("Aimed Shot", "time >= 1"), once("Arcane Shot", "time >= 2")];
    const run = finished("hunter", rows, { ...far, talents: { "Aimed Shot": 1 }, seconds: 12 });
    expect([run.times("released", "Auto Shot").slice(0, 2), run.times("cast", "Arcane Shot")]).toEqual([
      [0.5, 5],
      [11],
    ]);
  });

  test("strikes in place of a swing, and cannot shoot, from close by", () => {
    const weapons = { ...far.weapons, mainHand: blade("axe", 3) };
    const run = finished("hunter", [cast("Raptor Strike"), cast("Arcane Shot")], { weapons, seconds: 10 });
    expect(new Set(run.of("damage").map(({ name }) => name))).toEqual(new Set(["Melee", "Raptor Strike"]));
    expect(run.times("damage", "Raptor Strike").at(-1) - run.times("damage", "Raptor Strike")[0]).toBe(6);
    expect(run.amounts("damage", "Raptor Strike")[0]).toBeCloseTo(240 + (3 * run.stat("attackPower")) / 14);
  });

  test.each([
    ["the game's", {}, 3],
    ["wowsims'", WOWSIMS, 0],
  ])("has a cat that bites by %s rules", (_, rules, bites) => {
    const run = finished("hunter", [], { ...far, options: { ...rules, Cat: 1, "Pet uptime in percent": 100 } });
    expect(run.of("cast", "Bite")).toHaveLength(bites);
  });

  test("loses its pet after its share of the fight", () => {
    const run = fight("hunter", [], { ...far, options: { Wolf: 1, "Pet uptime in percent": 50 } });
    expect([14.9, 15.1].map((time) => run.until(time).value("pet.exists"))).toEqual([true, false]);
  });
});

describe("a shaman", () => {
  const far = { race: "Tauren", distance: 20 };

  test("has Elemental Mastery for a cast and the shock straight after it", () => {
    const rows = [cast("Elemental Mastery"), once("Chain Lightning"), once("Earth Shock"), once("Lightning Bolt")];
    const run = finished("shaman", rows, {
      ...far,
      talents: { "Elemental Mastery": 1 },
      stats: { spellCrit: -3.7365 },
      seconds: 190,
    });
    expect(run.of("damage").map(({ crit }) => crit)).toEqual([true, true, false]);
    expect(run.times("cast", "Elemental Mastery")).toEqual(near([0, 182.55]));
  });

  test("has one fire totem at a time", () => {
    const run = finished("shaman", [once("Searing Totem"), once("Fire Nova Totem", "time >= 6")], {
      ...far,
      distance: 10,
    });
    expect([run.times("damage", "Searing Bolt"), run.times("damage", "Fire Nova")]).toEqual([[2.5, 5], [11]]);
  });

  test.each([
    ["the game's", {}, 2],
    ["wowsims'", WOWSIMS, 1.5],
  ])("has totems that crit by %s rules with Elemental Fury", (_, options, factor) => {
    const chosen = { ...far, distance: 10, options, talents: { "Elemental Fury": 1 }, stats: { spellCrit: 100 } };
    expect(finished("shaman", [once("Magma Totem")], chosen).amounts("damage")[0]).toBe(75 * factor);
  });

  test("shares one cooldown among its shocks", () => {
    const rows = [once("Flame Shock (Rank 1)"), once("Frost Shock")];
    expect(finished("shaman", rows, { ...far, talents: { Reverberation: 5 } }).times("cast")).toEqual([0, 5]);
  });
});
