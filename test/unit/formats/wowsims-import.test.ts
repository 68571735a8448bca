import { describe, expect, test } from "vitest";
import { InputError, runGraph } from "../../../api/index.ts";
import { FACTS } from "../../../tools/formats/wowsims/facts.ts";
import { classPackOf, loadClassPacks } from "../../../tools/sharing/class-packs.ts";
import { importGraph, isDatabase, readDatabase } from "../../../tools/sharing/import-graph.ts";
import { readTalentString, writeTalentString } from "../../../tools/sharing/talent-strings.ts";
import { graphOf, node, play, problemsOf } from "../graphs.ts";
import { rowsOf } from "./imports.ts";
import {
  ARMOR,
  BLOODTHIRST,
  cast,
  compare,
  constant,
  DATABASE,
  ENCOUNTER,
  EXECUTE,
  FIRE_RESISTANCE,
  FLURRY,
  FURY_TALENTS,
  HEROIC_STRIKE,
  MORTAL_STRIKE,
  request,
  rotation,
  rotationOf,
  STRENGTH,
  statsOf,
  WHIRLWIND,
  warrior,
} from "./wowsims-files.ts";

await loadClassPacks();
const database = readDatabase(JSON.stringify(DATABASE));
const read = (text, options = {}) => importGraph(text, "Trial", { database, ...options });
const characterOf = async (...parts) => (await read(request(...parts))).graph.pack.character;
const textsOf = ({ findings }, grade) => findings.filter((one) => one.grade === grade).map(({ text }) => text);
const optionIdsOf = ({ options }) =>
  Object.fromEntries(
    classPackOf("classic-warrior")
      .options.filter(({ name }) => options[name])
      .map(({ id, name }) => [id, options[name]]),
  );

describe("a bare rotation", () => {
  test("gets its class, a default character and names", async () => {
    const imported = await read(
      rotation([cast(BLOODTHIRST), cast(HEROIC_STRIKE, { tag: 1 }), { autocastOtherCooldowns: {} }]),
    );
    const { graph } = imported;
    expect([graph.pack.base, rowsOf(graph), problemsOf(graph)]).toEqual([
      "classic-warrior",
      ["cast(spell=Bloodthirst)", "cast(spell=Heroic Strike)", "useCooldowns"],
      [],
    ]);
    expect(textsOf(imported, "approximate")).toEqual([expect.stringContaining('the default "Fury" plays it')]);
    expect((await runGraph(graph)).metrics.dps).toBeGreaterThan(100);
  });

  test("of no class keeps unbound names, which a database makes readable", async () => {
    const { graph } = await read(rotation([cast(777001), cast(777002), cast(WHIRLWIND)]));
    expect([graph.pack, graph.foreign.spells]).toEqual([undefined, ["1680", "777002", "Tin Shock (777001)"]]);
  });

  test("keeps a row that the character cannot cast, and disables one that the pack lacks", async () => {
    const potion = { castSpell: { spellId: { otherId: "OtherActionPotion" } } };
    const { graph, notModelled } = await read(
      rotation([cast(MORTAL_STRIKE), cast(777001), potion, cast(BLOODTHIRST), cast(WHIRLWIND)]),
      {
        onto: (await read(request())).graph,
      },
    );
    expect([rowsOf(graph).slice(0, 3), notModelled, problemsOf(graph)]).toEqual([
      ["cast(spell=Mortal Strike)", "off unbound(name=Cast Tin Shock (777001))", "castTagged(tag=potion)"],
      [],
      [],
    ]);
  });

  test("lists a spell that wowsims has and the pack lacks, unless its row is hidden", async () => {
    const { spellIds } = classPackOf("classic-druid");
    const [id, name] = Object.entries(FACTS.spells.druid).find(
      ([one]) => !spellIds.own.has(one) && !spellIds.shared.has(one),
    );
    const rows = (hide) =>
      JSON.stringify({ priorityList: [{ action: cast(25298) }, { hide, action: cast(Number(id)) }] });
    expect((await read(rows(false))).graph.pack.character.notModelled).toEqual([`In the rotation: ${name} (${id})`]);
    expect((await read(rows(true))).notModelled).toEqual([]);
  });

  const active = (spellId) => ({ auraIsActive: { auraId: { spellId } } });
  const rage = compare("OpGt", { currentRage: {} }, constant("30"));
  test.each([
    [active(777001), undefined],
    [{ not: { val: active(777001) } }, undefined],
    [{ and: { vals: [rage, active(777001), active(FLURRY)] } }, "player.power('rage') > 30 && player.buff('Flurry')"],
    [{ or: { vals: [rage, { spellIsReady: { spellId: { spellId: MORTAL_STRIKE } } }] } }, "player.power('rage') > 30"],
    [compare("OpGt", { currentMana: {} }, constant("30")), undefined],
    [{ auraIsKnown: { auraId: { spellId: 777001 } } }, "false"],
    [{ auraIsKnown: {} }, undefined],
    [{ spellIsKnown: { spellId: { spellId: MORTAL_STRIKE } } }, "spell('Mortal Strike').known"],
    [{ isExecutePhase: { threshold: "E20" } }, "target.hp <= 20"],
    [
      compare("OpLt", { math: { op: "OpMul", lhs: { remainingTime: {} }, rhs: constant("2.5") } }, constant("9s")),
      "fightRemains * 2 < 9",
    ],
  ])("reads %j as wowsims does", async (condition, when) => {
    const { graph } = await read(rotation([{ condition, ...cast(BLOODTHIRST) }]));
    expect(graph.trees.main.root.children[0].when).toBe(when);
  });
});

describe("a character", () => {
  test("has the sum of its items, enchants, suffixes and bonus stats", async () => {
    const pseudoStats = Object.assign(Array(35).fill(0), { 0: 2, 8: 4, 30: 1 });
    const { race, stats, weapons } = await characterOf(
      warrior({ bonusStats: { stats: statsOf({ [STRENGTH]: 100 }), pseudoStats } }),
    );
    const sword = { name: "Tin Sword", every: 2.5, tags: ["sword"] };
    expect({ race, stats, weapons }).toEqual({
      race: "Orc",
      stats: { strength: 115, attackPower: 20, physicalDamage: 1, swordSkill: 7 },
      weapons: { mainHand: { ...sword, damage: [55, 95] }, offHand: { ...sword, damage: [50, 90] } },
    });
  });

  test("takes its items from the request before the database", async () => {
    const items = [{ ...DATABASE.items[0], type: "ItemTypeHead", stats: [1] }];
    expect((await characterOf(warrior({ database: { items } }))).stats.strength).toBe(6);
  });

  test("asks for its stats if no database has its gear", async () => {
    const imported = await read(request(), { database: undefined });
    expect(imported.graph.pack.character.notModelled).toEqual([
      expect.stringMatching(/^The stats of 5 pieces of gear \(item 1, /),
    ]);
    expect(textsOf(imported, "needs you")).toEqual([expect.stringContaining("db.json")]);
  });

  test("gets an option for each setting, and a stance by its talents", async () => {
    const player = warrior({
      buffs: {
        blessingOfKings: true,
        blessingOfMight: "TristateEffectImproved",
        fengusFerocity: false,
        moonCheese: true,
      },
      consumes: { flask: 0, defaultPotion: "MightyRagePotion", miscConsumes: { boglingRoot: true } },
      warrior: { options: { startingRage: 15 } },
      profession2: "Engineering",
    });
    const character = await characterOf(player, { debuffs: { exposeArmor: 1 } });
    expect([optionIdsOf(character), character.notModelled]).toEqual([
      {
        wowsims: 1,
        blessingOfKings: 1,
        blessingOfMight: 2,
        exposeArmor: 1,
        boglingRoot: 1,
        startingRage: 15,
        "defaultPotion:MightyRagePotion": 1,
        "profession:Engineering": 1,
        "stance:WarriorStanceBerserker": 1,
      },
      ["Moon cheese"],
    ]);
    expect(optionIdsOf(await characterOf(warrior({ talentsString: "3" })))).toHaveProperty([
      "stance:WarriorStanceBattle",
    ]);
  });

  test("names the item effects and set bonuses that the pack lacks", async () => {
    const lacks = (id) =>
      !classPackOf("classic-warrior").options.some((option) => `${option.id}:`.startsWith(`${id}:`));
    const id = FACTS.itemsWithEffects.find((one) => lacks(`item:${one}`));
    const set = FACTS.sets.find(({ name, pieces }) => pieces === 2 && lacks(`set:${name}`));
    const items = [
      { id, name: "Odd Charm", type: 12 },
      ...[1, 3].map((type) => ({ id: type, type, setName: set.name })),
    ];
    const { notModelled } = await characterOf(
      warrior({ database: { items }, equipment: { items: items.map((item) => ({ id: item.id })) } }),
    );
    expect(notModelled).toEqual(["The effect of Odd Charm", `The bonus for 2 pieces of ${set.name}`]);
  });

  test("is read from a settings export as from a request", async () => {
    const buffs = { battleShout: "TristateEffectRegular" };
    const settings = JSON.stringify({ player: warrior(), raidBuffs: buffs, encounter: ENCOUNTER });
    expect((await read(settings)).graph).toEqual((await read(request(warrior(), { buffs }))).graph);
  });

  test("with no list of actions says how to get one", async () => {
    const imported = await read(JSON.stringify({ player: warrior({ rotation: { type: "TypeAuto" } }) }));
    expect(textsOf(imported, "needs you")).toEqual([expect.stringContaining("set the rotation's type to APL")]);
  });

  test("whose rows wowsims does not play says so, in the report and beside the result", async () => {
    const player = warrior({ rotation: rotationOf([cast(BLOODTHIRST)], { type: "TypeAuto" }) });
    const imported = await read(JSON.stringify({ player }));
    expect(textsOf(imported, "needs you")).toEqual([expect.stringContaining("does not play these rows")]);
    expect(imported.graph.pack.character.notModelled).toEqual([
      "In the rotation: what wowsims plays for the type Auto",
    ]);
    expect(textsOf(await read(request(player)), "needs you")).toEqual([]);
  });

  test("as a link is refused, with the way to get its JSON", async () => {
    await expect(read("https://wowsims.github.io/classic/warrior/#eJzt0z1L\n")).rejects.toThrow("Export › JSON");
  });

  test("has operators by name or number, and one that wowsims lacks is refused", async () => {
    const withOperator = (op) =>
      read(rotation([{ condition: compare(op, { currentTime: {} }, constant("5s")), ...cast(BLOODTHIRST) }]));
    expect(rowsOf((await withOperator(6)).graph)).toEqual(["cast(spell=Bloodthirst) if time >= 5"]);
    expect(rowsOf((await withOperator(undefined)).graph)).toEqual(["cast(spell=Bloodthirst)"]);
    await expect(withOperator("OPGE")).rejects.toThrow(/no operator .*OPGE.*Did you mean "OpGe"/);
  });

  test("of a class with no pack gives only its rotation", async () => {
    const imported = await read(request({ class: "ClassPaladin", rotation: rotationOf([cast(777001)]) }));
    expect([imported.graph.pack, textsOf(imported, "approximate")]).toEqual([
      undefined,
      [expect.stringContaining("this paladin")],
    ]);
  });
});

test("an encounter gives the fight's length, its targets and its execute phase", async () => {
  const targets = [
    { level: 62, mobType: "MobTypeUndead", stats: statsOf({ [ARMOR]: 100, [FIRE_RESISTANCE]: 50 }) },
    {},
  ];
  const shares = { executeProportion20: 0.5, executeProportion25: 0.6, executeProportion35: 0.7 };
  const player = warrior({ inFrontOfTarget: true, rotation: rotationOf([cast(EXECUTE)]) });
  const { graph } = await read(request(player, {}, { targets, ...shares }));
  expect(graph.scenario.units).toMatchObject([
    { level: 62, tags: ["undead"], stats: { armor: 100, fireResistance: 50 } },
    { level: 63 },
  ]);
  const run = play(graph).until(14.9);
  expect(["target.hp <= 20", "player.inFront(target)", "enemies.count"].map(run.value)).toEqual([false, true, 2]);
  expect(run.until(30).times("released", "Execute")[0]).toBeCloseTo(15, 0);
});

test("a rotation put onto a graph replaces its trees and keeps its character and fight", async () => {
  const { pack, scenario } = (await read(request())).graph;
  const trees = { burst: { root: node("wait") }, spare: { root: node("wait", {}, undefined, { id: "whirlwind-1" }) } };
  const stale = { ...pack, character: { ...pack.character, notModelled: ["Tin", "In the rotation: Tin Shock"] } };
  const onto = graphOf(node("subtree", { tree: "burst" }), { name: "Mine", trees, pack: stale, scenario });
  const { graph } = await read(request(warrior({ race: "RaceGnome" })), { onto });
  expect(graph).toMatchObject({ name: "Mine", scenario, pack: { character: { race: "Orc", notModelled: ["Tin"] } } });
  expect([Object.keys(graph.trees).sort(), rowsOf(graph), problemsOf(graph)]).toEqual([
    ["main", "spare"],
    ["cast(spell=Bloodthirst)", "cast(spell=Whirlwind)"],
    [],
  ]);
});

describe("bad input", () => {
  test.each([
    [request(warrior({ race: "RaceOrk" })), /^line 7, .*race: .*no Race "RaceOrk".*RaceOrc/],
    [request(warrior({ talentsString: "9" })), /^line 9, .*Improved Heroic Strike goes up to 3, but this gives it 9/],
    [request(warrior({ bonusStats: { stats: [1, "much"] } })), /stats\[1\]: Expected a number, but found "much"/],
    [request(warrior({ equipment: { items: 4 } })), /equipment.items: Expected a list/],
    [request(warrior({ consumes: { flask: "FlaskOfTea" } })), /consumes.flask: .*no Flask "FlaskOfTea"/],
    [request(warrior(), {}, { duration: -1 }), /encounter.duration: This must be at least 0/],
    [request(warrior(), {}, { durationVariation: 30 }), /cannot vary by 30 s/],
    [request(warrior(), {}, { executeProportion20: 20 }), /executeProportion20: This must be at most 1/],
  ])("in a request is refused with its place: %#", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
    await expect(read(text)).rejects.toBeInstanceOf(InputError);
  });

  test("in a database is refused with its place", () => {
    expect(() => readDatabase("[]")).toThrow("not wowsims' db.json");
    expect(() => readDatabase('{"items": [\n{"id": "x"}]}')).toThrow(/^line 2, .*items\[0\].id: Expected a number/);
    expect([JSON.stringify(DATABASE), request()].map(isDatabase)).toEqual([true, false]);
  });
});

describe("a talent string", () => {
  test("is read, alone or in an address, and written again", () => {
    const ranks = readTalentString("classic-warrior", ` ${FURY_TALENTS}- `);
    expect([ranks.Bloodthirst, ranks.Cruelty, ranks.Deflection]).toEqual([1, 5, undefined]);
    expect(writeTalentString({ base: "classic-warrior" }, ranks)).toBe(FURY_TALENTS);
    expect(readTalentString("classic-warrior", `https://example.com/talent-calc/warrior/${FURY_TALENTS}`)).toEqual(
      ranks,
    );
    expect(writeTalentString("classic-warrior", { Toughness: 2 })).toBe("--0002");
  });

  test.each([
    ["30x", 'only digits and dashes, but this has "x"'],
    ["1-1-1-1", "This has 4 trees, but the class has 3"],
    ["0".repeat(30) + 1, "Arms has 18 talents"],
  ])("%s is refused", (text, message) => expect(() => readTalentString("classic-warrior", text)).toThrow(message));
});
