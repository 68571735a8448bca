import { describe, expect, test } from "vitest";
import { loadPack } from "../../../adapters/mock/built-in-packs.ts";
import { cast } from "../graphs.ts";
import { blade, fight, finished, near, once, WOWSIMS } from "./classic-fights.ts";

for (const name of ["rogue", "hunter", "shaman"]) await loadPack(`classic-${name}`);

describe("buffs", () => {
  test.each([
    ["Human", 88],
    ["Undead", 79 + 88],
  ])("a %s has only the blessings or totems of its faction", (race, strength) => {
    const options = { "Blessing of Kings": 1, "Strength of Earth Totem": 2 };
    expect(fight("rogue", [], { race, options }).stat("strength")).toBeCloseTo(strength);
  });

  test("a scroll does not stack with the buff that it stands in for", () => {
    const intellect = (options) => fight("shaman", [], { race: "Tauren", options }).stat("intellect");
    const scroll = { "Scroll of Intellect": 1 };
    expect([intellect(scroll), intellect({ ...scroll, "Arcane Brilliance": 1 })]).toEqual([85 + 16, 85 + 31]);
  });

  test("a pet has raid buffs and its own consumables, but no Dire Maul buff", () => {
    const options = { Cat: 1, "Battle Shout": 2, "Fengus' Ferocity": 1, "Juju Might (pet)": 1, "Juju Power": 1 };
    expect(fight("hunter", [], { options }).petStat("attackPower")).toBe(2 * 136 - 20 + 290 + 40);
  });

  test("each priest gives one Power Infusion every 3 minutes", () => {
    const options = { "Power Infusions": 2 };
    const run = finished("shaman", [cast("Power Infusion from the raid")], { options, seconds: 220 });
    expect(run.times("cast")).toEqual([0, 15, 180, 195]);
  });
});

describe("debuffs", () => {
  test.each([
    [1, -2250],
    [2, -2550],
  ])("Sunder Armor builds up in 0.8 s, and Expose Armor of rank %s counts only if it is stronger", (rank, armor) => {
    const run = fight("rogue", [], { options: { "Sunder Armor": 1, "Expose Armor": rank }, seconds: 100 });
    expect([0.1, 0.9, 3.1, 99].map((time) => run.until(time).bossStat("armor"))).toEqual([-450, -2250, armor, armor]);
  });

  test("Stormstrike raises two nature hits every 20 s", () => {
    const run = finished("shaman", [cast("Lightning Bolt")], { options: { Stormstrike: 1 }, distance: 20 });
    expect([run.times("auraGained", "Stormstrike").at(-1), run.times("auraLost", "Stormstrike")]).toEqual([
      20,
      [7, 25],
    ]);
  });

  test("Improved Scorch adds 3% for each stack, every 1.5 s", () => {
    const run = finished("shaman", [once("Flame Shock")], { options: { "Improved Scorch": 1 }, distance: 20 });
    expect(run.amounts("damage").slice(-2)).toEqual(near([80 * 1.15, 80 * 1.15]));
    expect(run.amounts("damage")[0]).toBeCloseTo(292 * 1.03);
  });
});

describe("consumables", () => {
  test.each([
    [{}, {}, 36],
    [WOWSIMS, {}, 0],
    [WOWSIMS, { mainHand: blade("mace") }, 36],
  ])("an oil with the rules %j and the weapons %j gives %s spell power", (rules, weapons, power) => {
    const options = { ...rules, "Brilliant Wizard Oil (main hand)": 1 };
    expect(fight("shaman", [], { race: "Tauren", options, weapons }).stat("spellPower")).toBe(power);
  });

  test("a stone and an enchant add to their own weapon, and the off hand deals half", () => {
    const options = { "Dense Sharpening Stone (off hand)": 1, "Superior Striking (main hand)": 1 };
    const run = finished("rogue", [], {
      options,
      weapons: { mainHand: blade(), offHand: blade() },
      stats: { meleeHit: 30 },
    });
    const swing = 100 + run.stat("attackPower") / 7;
    expect([run.amounts("damage", "Melee")[0], run.amounts("damage", "Off Hand")[0]]).toEqual(
      near([swing + 5, (swing + 8) / 2]),
    );
  });

  test("Windfury from a swing adds its attack power to the extra attack alone", () => {
    const run = finished("rogue", [], {
      options: { "Windfury Totem": 1 },
      weapons: { mainHand: blade() },
      seconds: 90,
    });
    const swing = 100 + run.stat("attackPower") / 7;
    const raised = run.amounts("damage").filter((amount) => amount > swing + 1);
    expect(raised.length).toBeGreaterThan(0);
    expect(raised).toEqual(near(run.of("auraGained", "Windfury").map(() => swing + 45)));
  });

  test("a mana potion is wanted once none of it would be wasted", () => {
    const run = fight("shaman", [cast("Lightning Bolt")], { options: { "Major Mana Potion": 1 }, seconds: 60 });
    const { player } = run.host.game.frame;
    const potion = player.spells.find(({ type }) => type.name === "Major Mana Potion");
    const stateAt = (time) => [run.until(time).value("player.powerDeficit") >= 2250, potion.wanted];
    expect([stateAt(10), stateAt(33)]).toEqual([
      [false, false],
      [true, true],
    ]);
  });
});

describe("item effects", () => {
  test("a trinket waits until the last one's effect is over", () => {
    const options = { Earthstrike: 1, "Slayer's Crest": 1 };
    expect(finished("rogue", [cast("Earthstrike"), cast("Slayer's Crest")], { options }).times("cast")).toEqual([
      0, 20,
    ]);
  });

  test("Jom Gabbar grows every 2 s and ends after 20", () => {
    const run = fight("rogue", [cast("Jom Gabbar")], { options: { "Jom Gabbar": 1 } });
    const before = run.stat("attackPower");
    expect([1, 3, 19, 21].map((time) => run.until(time).stat("attackPower") - before)).toEqual([65, 130, 650, 0]);
  });

  test("Zandalarian Hero Charm loses 17 spell power with each spell", () => {
    const rows = [cast("Zandalarian Hero Charm"), cast("Lightning Bolt")];
    const run = fight("shaman", rows, { options: { "Zandalarian Hero Charm": 1 } });
    expect([1, 4, 7, 22].map((time) => run.until(time).stat("spellPower"))).toEqual([204, 187, 170, 0]);
  });

  test("a set gives the bonuses of the pieces worn", () => {
    const most = (pieces) => fight("rogue", [], { options: { "Nightslayer Armor": pieces } }).value("player.powerMax");
    expect([most(4), most(5)]).toEqual([100, 110]);
  });
});
