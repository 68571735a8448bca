import { describe, expect, test } from "vitest";
import { loadPack } from "../../../adapters/mock/built-in-packs.ts";
import { cast, graphOf, node, play, problemsOf } from "../graphs.ts";

const CLASSES = ["mage", "warlock", "priest", "druid"];
for (const name of CLASSES) await loadPack(`classic-${name}`);

const WOWSIMS = { wowsims: 1 };
const ALWAYS = { spellCrit: 100 };
const EACH_RULE = [
  ["the game's", {}],
  ["wowsims'", WOWSIMS],
];

/** A target of the caster's own level resists nothing. Unless `stats` says otherwise, 1% miss and none crit. */
function fight(
  name,
  rows,
  { talents = {}, options = {}, stats = {}, race = "Undead", seconds = 30, enemies = 1 } = {},
) {
  const boss = { type: "Boss", level: 60, health: 1e6, lastsTheFight: true, passive: true, combat: true };
  const units = Array.from({ length: enemies }, (_, index) => ({
    ...boss,
    name: `Boss ${index}`,
    position: [10, index],
  }));
  const character = { race, talents, options, stats: { spellHit: 100, spellCrit: -100, ...stats } };
  const graph = graphOf(node("actionList", {}, rows), {
    pack: { base: `classic-${name}`, character },
    scenario: { duration: seconds, player: { position: [0, 0], heading: 0, target: "Boss 0" }, units },
  });
  expect(problemsOf(graph)).toEqual([]);
  return play(graph);
}

const finished = (...args: Parameters<typeof fight>) => fight(...args).until(Number.POSITIVE_INFINITY);
const castUntil = (time, spell) => cast(spell, { when: `time < ${time}` });
const once = (spell) => castUntil(0.01, spell);
const near = (amounts) => amounts.map((amount) => expect.closeTo(amount, 6));
const times = (count, value) => Array(count).fill(value);
const sum = (amounts) => amounts.reduce((a, b) => a + b, 0);
const manaOf = (run) => run.host.game.frame.player.power("mana");
const priceOf = (run, name) => run.host.game.frame.player.spells.find(({ type }) => type.name === name).price;

test.each(CLASSES)("the %s pack has no problems with its preset", (name) => {
  expect(problemsOf(graphOf(node("wait", { seconds: 1 }), { pack: `classic-${name}`, scenario: "boss" }))).toEqual([]);
});

describe("a mage", () => {
  test("adds five crits to Ignite, which keeps its timer", () => {
    const run = finished("mage", [castUntil(10, "Scorch")], { talents: { Ignite: 5 }, stats: ALWAYS });
    const crits = run.amounts("damage", "Scorch");
    expect(run.times("damage", "Ignite")).toEqual([3.5, 5.5, 7.5, 9.5, 11.5, 13.5]);
    const ticks = run.amounts("damage", "Ignite");
    expect([ticks[0], ticks[1], ticks[5]]).toEqual(near([2, 3, 5].map((count) => 0.2 * sum(crits.slice(0, count)))));
  });

  test.each([
    ["the game's", {}, 2],
    ["wowsims'", WOWSIMS, 3],
  ])("ticks an Ignite that ends in a lull by %s rules", (_, options, ticks) => {
    // Ignite ends at 7 s, in mid-cast, and its next tick would be at 7.5 s, before the mana tick at 8 s.
    const rows = [castUntil(3, "Scorch"), cast("Frostbolt")];
    const run = finished("mage", rows, { talents: { Ignite: 5 }, options, stats: ALWAYS });
    expect(run.amounts("damage", "Ignite")).toHaveLength(ticks);
  });

  test("ends Combustion at the third crit, and its cooldown starts then", () => {
    const rows = [cast("Combustion"), castUntil(10, "Scorch")];
    const run = fight("mage", rows, { talents: { Combustion: 1 }, stats: ALWAYS, seconds: 190 });
    expect(run.until(4).value("player.buffStacks('Combustion')")).toBe(3);
    run.until(190);
    expect([run.times("auraLost", "Combustion"), run.times("cast", "Combustion")]).toEqual([[4.5], [0, 184.5]]);
  });

  test.each([
    ["the game's", {}, 1.5],
    ["wowsims'", WOWSIMS, 15],
  ])("keeps Clearcasting by %s rules", (_, options, seconds) => {
    const rows = [cast("Scorch (Rank 1)")];
    const run = finished("mage", rows, { talents: { "Arcane Concentration": 5 }, options, seconds: 400 });
    const gained = run.times("auraGained", "Clearcasting");
    const lengths = run.times("auraLost", "Clearcasting").map((time, index) => time - gained[index]);
    expect(Math.min(...lengths)).toBeCloseTo(seconds);
  });

  test("casts one spell at once with Presence of Mind, at 30% more with Arcane Power", () => {
    const talents = { "Presence of Mind": 1, "Arcane Power": 1, Pyroblast: 1 };
    const run = fight("mage", [cast("Presence of Mind"), cast("Arcane Power"), cast("Pyroblast")], { talents }).until(
      8,
    );
    expect([run.times("released", "Pyroblast"), priceOf(run, "Pyroblast")]).toEqual([[0, 7.5], 572]);
  });

  test.each([
    ["the game's", {}, 4 * 16],
    ["wowsims'", WOWSIMS, 3 * 16 + 1],
  ])("gains from an Evocation that begins on a tick by %s rules", (_, options, ticks) => {
    const run = fight("mage", [cast("Evocation", { when: "time >= 2" })], { options });
    manaOf(run.until(2)).value = 0;
    expect(manaOf(run.until(10)).value).toBeCloseTo(ticks * 2 * (6.25 + 125 / 8));
  });

  test("channels Arcane Missiles and Blizzard", () => {
    const stats = { spellPower: 100 };
    const missiles = finished("mage", [once("Arcane Missiles")], { stats });
    expect(missiles.times("damage")).toEqual([1.5, 2.5, 3.5, 4.5, 5.5]);
    expect(missiles.amounts("damage")).toEqual(near(times(5, 254)));
    const blizzard = finished("mage", [once("Blizzard")], { stats, enemies: 3 });
    expect(blizzard.amounts("damage")).toEqual(near(times(24, 153.2)));
  });
});

describe("a warlock", () => {
  test("ramps up the base damage of Curse of Agony, which Amplify Curse raises", () => {
    const rows = [cast("Amplify Curse"), once("Curse of Agony")];
    const run = finished("warlock", rows, { talents: { "Amplify Curse": 1 }, stats: { spellPower: 100 } });
    expect(run.amounts("damage")).toEqual(near([0.5, 1, 1.5].flatMap((share) => times(4, 87 * 1.5 * share + 8.3))));
  });

  test("has one curse on a target", () => {
    const run = finished("warlock", [once("Curse of Agony"), castUntil(2, "Curse of Shadow")]);
    expect([run.times("auraLost", "Curse of Agony"), run.amounts("damage")]).toEqual([[1.5], []]);
  });

  test.each([
    ["the game's", {}, 4],
    ["wowsims'", WOWSIMS, 3],
  ])("leaves charges of Improved Shadow Bolt by %s rules", (_, options, charges) => {
    const run = fight("warlock", [once("Shadow Bolt")], {
      talents: { "Improved Shadow Bolt": 5 },
      options,
      stats: ALWAYS,
    });
    expect(run.until(5).value("target.debuffStacks('Improved Shadow Bolt')")).toBe(charges);
  });

  test.each([
    ["the game's", {}, 604.8, 504],
    ["wowsims'", WOWSIMS, 604.8 * 1.15, 0],
  ])("taps life by %s rules", (_, options, mana, health) => {
    const rows = [cast("Demonic Sacrifice"), cast("Life Tap", { when: "time > 2" })];
    const talents = { "Demonic Sacrifice": 1, "Improved Life Tap": 2 };
    const run = fight("warlock", rows, { talents, options: { ...options, Succubus: 1 }, stats: { spellPower: 100 } });
    manaOf(run.until(2)).value = 0;
    const { player } = run.until(3).host.game.frame;
    expect([manaOf(run).value, player.healthMax - player.health]).toEqual(near([mana, health]));
    expect(player.pet).toBeNull();
  });

  test("never dies of Life Tap", () => {
    const run = finished("warlock", [cast("Life Tap")]);
    expect([run.times("cast").length, run.host.game.frame.player.alive]).toEqual([4, true]);
  });
});

describe("a priest", () => {
  test("loses only the global cooldown when Mind Flay misses", () => {
    const run = finished("priest", [cast("Mind Flay (Rank 1)")], {
      talents: { "Mind Flay": 1 },
      stats: { spellHit: -50 },
    });
    const [casts, missed] = [run.times("cast"), run.times("miss")];
    const gaps = casts.slice(1).map((time, index) => time - casts[index]);
    expect(gaps).toEqual(casts.slice(0, -1).map((time) => (missed.includes(time) ? 1.5 : 3)));
    expect(new Set(gaps).size).toBe(2);
  });

  test("fixes Shadowform and Darkness in Shadow Word: Pain, and takes Shadow Weaving at each tick", () => {
    const talents = { Shadowform: 1, Darkness: 5, "Shadow Weaving": 5, "Improved Shadow Word: Pain": 2 };
    const run = finished(
      "priest",
      [cast("Shadowform", { when: "!player.buff('Shadowform')" }), once("Shadow Word: Pain")],
      { talents, options: WOWSIMS },
    );
    const tick = 142 * 1.15 * 1.1;
    const ticks = run.amounts("damage");
    expect([ticks.length, ticks[0], ticks[7]]).toEqual(near([8, tick * 1.03, tick]));
  });

  test.each([
    ["Undead", "Devouring Plague"],
    ["Night Elf", "Starshards"],
  ])("of the race %s knows %s", (race, spell) => {
    const known = fight("priest", [cast("Smite")], { race }).host.game.frame.player.spells.filter(({ known }) => known);
    expect(known.map(({ type }) => type.name).filter((name) => /^(Devouring Plague|Starshards)$/.test(name))).toEqual([
      spell,
    ]);
  });
});

describe("a druid", () => {
  test("has Nature's Grace as Wrath leaves, and it shortens the global cooldown too", () => {
    const talents = { "Nature's Grace": 1, "Improved Wrath": 5 };
    expect(
      fight("druid", [cast("Wrath")], { talents, stats: ALWAYS })
        .until(4)
        .times("cast"),
    ).toEqual([0, 1.5, 2.5, 3.5]);
  });

  test.each(EACH_RULE)("pays for Starfire by %s rules", (_, options) => {
    const run = fight("druid", [cast("Starfire")], { talents: { Moonglow: 3 }, options });
    expect(priceOf(run, "Starfire")).toBeCloseTo(options === WOWSIMS ? 281.554 : 309.4);
  });
});
