import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cast, messagesOf, problemsOf } from "../graphs.ts";
import { arena, arenaGraph, aura, damage, dummy, inOrder, wait } from "./arena.ts";

const exact = { rules: { roundDamage: false } };
const hitFor = (amount, pack = {}) =>
  arena(inOrder(cast("Hit")), { ...exact, spells: [{ name: "Hit", effects: [damage(amount)] }], ...pack })
    .until(1)
    .amounts("damage")[0];
const mistakesIn = (spell, pack = {}) =>
  messagesOf(arenaGraph(wait(1), { spells: [{ name: "Hit", ...spell }], ...pack }));

describe("a formula", () => {
  test.each([
    ["2 + 3 * 4 - 6 / 3", 12],
    ["1 < 2 && !(3 == 4) ? 7 : 8", 7],
    ["min(5, 3, 4) + max(1, 2) + floor(2.9)", 7],
    ["pick(1, 10, 20, 30) + pick(9, 1, 2) + pick(-1, 100, 200)", 122],
    ["5 + 1 / 0", 5],
    ["level + power('mana') + distance", 1080],
    ["1 + pet.level", 1],
  ])("%s gives %s", (formula, value) => expect(hitFor(formula)).toBe(value));

  test("gives what JavaScript gives, whether its parts are constant or read in the fight", () => {
    const sum = fc.letrec((tie) => ({
      part: fc.oneof(
        { maxDepth: 3 },
        fc.nat(9).map((n) => [`${n}`, n]),
        fc.constant(["level", 60]),
        fc
          .tuple(tie("part"), fc.constantFrom("+", "-", "*", "<", "||"), tie("part"))
          .map(([[left, a], symbol, [right, b]]) => [
            `(${left} ${symbol} ${right})`,
            { "+": a + b, "-": a - b, "*": a * b, "<": Number(a < b), "||": Number(a !== 0 || b !== 0) }[symbol],
          ]),
      ),
    })).part;
    fc.assert(
      fc.property(sum, ([text, value]) => {
        expect(hitFor(`max(1, min(1e8, 1000 + ${text}))`)).toBe(Math.max(1, Math.min(1e8, 1000 + value)));
      }),
      { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: 40 },
    );
  });

  test.each([
    [{ effects: [damage("levle * 2")] }, 'A formula has no name "levle". Did you mean "level"?'],
    [{ effects: [damage("has('Nothing')")] }, 'There is no aura "Nothing".'],
    [{ effects: [damage("is('fier')")], school: "fire" }, 'There is no tag "fier". Did you mean "fire"?'],
    [{ effects: [damage("roll(1)")] }, '"roll" takes 2 values.'],
    [{ effects: [damage("1 +")] }, "Expected a value after this."],
    [{ castTime: "power('mana')" }, '"power" cannot be read here: this is worked out before the fight.'],
    [{ castTime: "1 - 2" }, "This must be at least 0, but is -1."],
    [{ effects: [damage("a")] }, 'In "a": In "b": "a" is defined by itself.'],
  ])("with a mistake says what it is: %j", (spell, message) => {
    expect(mistakesIn(spell, { formulas: { a: "b", b: "a" } })).toEqual([message]);
  });

  test("of stats follows an aura as it comes and goes", () => {
    const pack = {
      ...exact,
      stats: [{ name: "might", from: "10" }],
      auras: [{ name: "Rage", kind: "buff", duration: 2, stats: { might: 5 } }],
      spells: [
        { name: "Hit", effects: [damage("2 * might + level + roll(0, 0)")] },
        { name: "Enrage", target: "self", effects: [aura("Rage")] },
      ],
    };
    const run = arena(inOrder(cast("Hit"), cast("Enrage"), cast("Hit"), cast("Hit"), wait(9)), pack).until(6);
    expect(run.amounts("damage")).toEqual([80, 90, 80]);
  });

  test("has its mistake once, at its place, however many ranks there are", () => {
    const spells = [{ name: "Hit", ranks: [1, 2, 3], effects: [damage("2 * oops")] }];
    expect(problemsOf(arenaGraph(wait(1), { spells }))).toMatchObject([
      { path: ["pack", "spells", 0, "effects", 0, "amount"], span: { start: 4, end: 8 } },
    ]);
  });

  test("that doubles itself through named ones is refused at once", () => {
    const formulas = Object.fromEntries(
      Array.from({ length: 40 }, (_, n) => [`f${n}`, n ? `f${n - 1} + f${n - 1}` : "level"]),
    );
    expect(mistakesIn({ effects: [damage("f39")] }, { formulas })).toEqual([expect.stringContaining("limit of 1,000")]);
  });
});

describe("stats", () => {
  const pack = {
    stats: [{ name: "strength" }, { name: "attackPower", from: "2 * strength" }],
    hero: { baseStats: { strength: 100, attackPower: 10 }, auras: ["Kings"] },
    auras: [{ name: "Kings", stats: { strength: 20 }, statPercents: { strength: 10 } }],
  };

  test("add up the unit, the gear and auras, then take percents, then convert", () => {
    expect(hitFor("attackPower", { ...pack, character: { stats: { strength: 30 } } })).toBeCloseTo(10 + 2 * 165, 9);
  });

  test("of a target come from the scenario", () => {
    const scenario = { units: [dummy({ stats: { strength: 4 } })] };
    expect(hitFor("target.attackPower", { ...pack, scenario })).toBe(8);
  });

  test("must be declared, and can read only those above them", () => {
    expect(mistakesIn({}, { ...pack, character: { stats: { strenght: 1 } } })).toEqual([
      'There is no stat "strenght". Did you mean "strength"?',
    ]);
    expect(mistakesIn({}, { stats: [{ name: "a", from: "b" }, { name: "b" }] })).toEqual([
      '"b" is not worked out yet: a stat can read only those above it in the pack\'s list.',
    ]);
  });
});

describe("ranks", () => {
  const pack = {
    spells: [{ name: "Hex", ranks: [11, 12], cooldown: 5, effects: [damage("byRank(10, 20)"), aura("Hex")] }],
    auras: [
      { name: "Hex", ranks: [11, 12], kind: "debuff", duration: 1, tick: { every: 1, effects: [damage("rank")] } },
    ],
    talents: [{ name: "Malice", maxRank: 5, spellModifiers: [{ of: ["Hex"], damage: "20 * rank" }] }],
  };

  test("each have their own numbers and aura, and share a cooldown", () => {
    const run = arena(inOrder(cast("Hex (Rank 1)"), wait(3.5), cast(12)), pack).until(2);
    expect(run.value("spell('Hex').cooldown")).toBe(3);
    expect(
      run
        .until(9)
        .of("damage")
        .map(({ name, amount }) => [name, amount]),
    ).toEqual([
      ["Hex (Rank 1)", 10],
      ["Hex (Rank 1)", 1],
      ["Hex", 20],
      ["Hex", 2],
    ]);
  });

  test("of a talent scale it, for every rank of a spell and for its ticks", () => {
    const run = arena(inOrder(cast(11)), { ...pack, character: { talents: { Malice: 5 } } }).until(3);
    expect([run.amounts("damage"), run.value("player.hasTalent('Malice')")]).toEqual([[20, 2], true]);
  });

  test("past a talent's last are refused", () => {
    expect(messagesOf(arenaGraph(wait(1), { ...pack, character: { talents: { malice: 6 } } }))).toEqual([
      "Malice goes up to 5, but this is 6.",
    ]);
  });
});

describe("a pack with a base", () => {
  const graph = (pack) => ({
    ...arenaGraph(inOrder(cast("Frostbolt"), cast("Zap"))),
    pack: { base: "starter", ...pack },
  });
  const spells = [
    { name: "Zap", effects: [damage(7)] },
    { name: "frostbolt", id: 116, castTime: "oops" },
  ];

  test("has its mistakes where they were written", () => {
    expect(problemsOf(graph({ spells })).map(({ path }) => path)).toEqual([["pack", "spells", 1, "castTime"]]);
  });

  test("keeps what it does not replace", () => {
    expect(messagesOf(graph({ spells: spells.slice(0, 1) }))).toEqual([]);
  });

  test("names a base that there is not", () => {
    expect(messagesOf(graph({ base: "classic-warior" }))).toEqual([
      'There is no built-in pack "classic-warior". Did you mean "classic-warrior"?',
    ]);
  });
});

describe("a pack is warned of", () => {
  const rage = { name: "Rage", procs: [{ on: "crit", effects: [] }] };

  test("a buff that goes to the enemy", () => {
    expect(mistakesIn({ effects: [aura("Zeal")] }, { auras: [{ name: "Zeal" }] })).toEqual([
      'Zeal is a buff, and this puts it on the enemy. Set "to" to "caster", or make it a debuff.',
    ]);
    expect(mistakesIn({ effects: [aura("Zeal", { to: "caster" })] }, { auras: [{ name: "Zeal" }] })).toEqual([]);
  });

  test("a proc that nobody carries, unless a unit or the scenario does", () => {
    expect(mistakesIn({}, { auras: [rage] })).toEqual([expect.stringContaining("Nobody carries Rage")]);
    expect(mistakesIn({}, { auras: [rage], hero: { auras: ["Rage"] } })).toEqual([]);
    expect(mistakesIn({}, { auras: [rage], scenario: { player: { auras: ["Rage"] } } })).toEqual([]);
  });
});
