import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseGraph, runGraph, serializeGraph } from "../../../api/index.ts";
import { convertGraph } from "../../../tools/sharing/convert-graph.ts";
import { importGraph, readDatabase } from "../../../tools/sharing/import-graph.ts";
import { cast as castNode, graphOf, node } from "../graphs.ts";
import { playedPartsOf, rowsOf } from "./imports.ts";
import {
  BLOODRAGE,
  BLOODTHIRST,
  cast,
  compare,
  constant,
  DATABASE,
  DEATH_WISH,
  EXECUTE,
  FLURRY,
  GEAR,
  HEROIC_STRIKE,
  MORTAL_STRIKE,
  request,
  rotation,
  rotationOf,
  statsOf,
  WHIRLWIND,
  warrior,
} from "./wowsims-files.ts";

const database = readDatabase(JSON.stringify(DATABASE));
const read = async (text, options = { database }) =>
  parseGraph(serializeGraph((await importGraph(text, "Trial", options)).graph));
const written = async (graph, format = "wowsims") => {
  const { text, losses } = await convertGraph(graph, format);
  return { json: JSON.parse(text), text, losses: losses.map((loss) => loss.text) };
};
const playerOf = ({ json }) => json.raid.parties[0].players[0];
const handBuilt = (rows, more = {}) =>
  graphOf(node("priority", {}, rows), { pack: "classic-warrior", scenario: "boss", ...more });
const math = (op, lhs, rhs) => ({ math: { op, lhs, rhs } });

describe("the form of an export", () => {
  test("is a rotation while the character is the default, and a request once it is not", async () => {
    const text = rotation([cast(BLOODTHIRST), cast(HEROIC_STRIKE, { tag: 1 })]);
    const graph = await read(text);
    expect(await written(graph)).toMatchObject({ json: JSON.parse(text), losses: [] });
    graph.pack.character.race = "Night Elf";
    const changed = await written(graph);
    expect(playerOf(changed)).toMatchObject({ race: "RaceNightElf", rotation: JSON.parse(text) });
    expect((await written(graph, "wowsims-rotation")).json).toEqual(JSON.parse(text));
    expect((await runGraph(await read(changed.text))).metrics).toEqual((await runGraph(graph)).metrics);
  });

  test.each(["wowsims", "wowsims-link", "wowsims-rotation"])(
    "%s is refused while the character has an error",
    async (format) => {
      const graph = await read(request());
      graph.pack.character.race = "Ork";
      await expect(convertGraph(graph, format)).rejects.toThrow('There is no race "Ork"');
    },
  );

  test("carries the gear, so that it can be read with no database", async () => {
    const graph = await read(request());
    const exported = await written(graph);
    expect([playerOf(exported).equipment, playerOf(exported).bonusStats]).toEqual([GEAR, { stats: statsOf({}) }]);
    expect(playedPartsOf(await read(exported.text, {}))).toEqual(playedPartsOf(graph));
  });

  test("has a plain item for a weapon that was changed, and bonus stats for changed stats", async () => {
    const graph = await read(request());
    const { character } = graph.pack;
    character.weapons = { mainHand: { name: "Maul", damage: [200, 300], every: 3.6, tags: ["mace", "twoHanded"] } };
    character.stats.strength += 7;
    expect((await read((await written(graph)).text, {})).pack.character).toEqual(character);
  });
});

describe("a link to wowsims' site", () => {
  const linked = async (graph) => {
    const { text, losses } = await convertGraph(graph, "wowsims-link");
    const [page, data] = text.trim().split("#");
    return {
      page,
      hex: inflateSync(Buffer.from(data, "base64")).toString("hex"),
      losses: losses.map((one) => one.text),
    };
  };

  test("has the rotation alone, in the binary form of its settings", async () => {
    const condition = compare("OpGe", { currentRage: {} }, constant("60"));
    const graph = await read(rotation([{ condition, ...cast(HEROIC_STRIKE, { tag: 1 }) }, cast(777001, { tag: -1 })]));
    expect(await linked(graph)).toEqual({
      page: "https://wowsims.github.io/classic/warrior/?i=r",
      hex: "1a3b6a391803121e1a1c0a102a0e0806120272001a060a040a0236301a080a06200108c6c50112151a131a110a0f08a9b62f20ffffffffffffffffff01",
      losses: [],
    });
  });

  test("opens the page of the spec that was imported", async () => {
    const graph = await read(request(warrior({ warrior: undefined, tankWarrior: { options: {} } })));
    expect((await linked(graph)).page).toBe("https://wowsims.github.io/classic/tank_warrior/?i=r");
  });

  test("lists what only other expansions have", async () => {
    const graph = handBuilt([castNode("Bloodthirst", { when: "spell('Whirlwind').charges > 0" })]);
    expect((await linked(graph)).losses).toEqual([
      "wowsims for Classic has no spellNumCharges, so the link leaves it out.",
    ]);
  });

  test("is refused for a graph with no class", async () => {
    await expect(linked(graphOf(castNode("Frostbolt")))).rejects.toThrow("this graph has none");
  });
});

test("what an import dropped goes back unchanged, until its row is edited", async () => {
  const unknown = { auraIsActive: { auraId: { spellId: 777001 } } };
  const condition = { and: { vals: [unknown, { gcdIsReady: {} }] } };
  const actions = [
    { condition, ...cast(BLOODTHIRST) },
    { condition, ...cast(777001, { rank: 2 }) },
    { move: { rangeFromTarget: constant("5") } },
    cast(WHIRLWIND),
  ];
  const graph = await read(rotation(actions));
  expect((await written(graph)).json).toEqual(rotationOf(actions));
  graph.trees.main.root.children[0].when = "gcd.remains == 0 || false";
  expect((await written(graph)).json.priorityList[0].action.condition).toEqual({
    or: { vals: [{ gcdIsReady: {} }, constant("false")] },
  });
});

describe("a graph built by hand", () => {
  const [rage, time] = [{ currentRage: {} }, { remainingTime: {} }];

  test.each([
    [
      "player.power >= 30 and not player.buff('flurry')",
      {
        and: {
          vals: [
            compare("OpGe", rage, constant("30")),
            { not: { val: { auraIsActive: { auraId: { spellId: FLURRY } } } } },
          ],
        },
      },
    ],
    [
      "spell('Whirlwind').cd > 1.5",
      compare("OpGt", { spellTimeToReady: { spellId: { spellId: WHIRLWIND } } }, constant("1.5s")),
    ],
    ["target.hp < 20", { isExecutePhase: { threshold: "E20" } }],
    ["player.hp < 50", compare("OpLt", { currentHealthPercent: {} }, constant("50%"))],
    [
      "1.5 * fightRemains < 9",
      compare("OpLt", math("OpDiv", math("OpMul", time, constant("3")), constant("2")), constant("9s")),
    ],
    [
      "enemies.count / 2 > 1",
      compare(
        "OpGt",
        math("OpDiv", math("OpAdd", { numberTargets: {} }, constant("0.0")), constant("2.0")),
        constant("1"),
      ),
    ],
    ["target.debuff('Rend', player)", { dotIsActive: { spellId: { spellId: 11574 } } }],
    [
      "player.cooldown('Whirlwind') == 0",
      compare("OpEq", { spellTimeToReady: { spellId: { spellId: WHIRLWIND } } }, constant("0s")),
    ],
    [
      "player.buffFrom(['Flurry', 'Death Wish'])",
      { or: { vals: [FLURRY, DEATH_WISH].map((spellId) => ({ auraIsActive: { auraId: { spellId } } })) } },
    ],
    ["above(40)", compare("OpGt", rage, constant("40"))],
  ])("says %s", async (when, condition) => {
    const expressions = {
      above: { params: [{ name: "least", type: "number" }], body: "player.power('rage') > least" },
    };
    const { json, losses } = await written(
      handBuilt([castNode("Bloodthirst", { when })], { expressions }),
      "wowsims-rotation",
    );
    expect([json.priorityList[0].action.condition, losses]).toEqual([condition, []]);
  });

  test("has its nested lists and called trees put in place", async () => {
    const dump = {
      params: [{ name: "least", type: "number" }],
      root: castNode("Heroic Strike", { when: "player.power > vars.least" }),
    };
    const rows = [
      node("priority", {}, [castNode("Execute"), castNode("Slam", { disabled: true })], { when: "target.hp <= 20" }),
      node("sequence", {}, [node("check", { condition: "enemies.count > 1" }), castNode("Whirlwind")]),
      node("subtree", { tree: "dump", args: { least: 50 } }),
    ];
    const { text, losses } = await written(handBuilt(rows, { trees: { dump } }), "wowsims-rotation");
    expect([rowsOf(await read(text)), losses]).toEqual([
      [
        "cast(spell=Execute) if target.hp <= 20",
        "off cast(spell=Slam) if target.hp <= 20",
        "cast(spell=Whirlwind) if enemies.count > 1",
        "cast(spell=Heroic Strike) if player.power('rage') > 50",
      ],
      [],
    ]);
  });

  test("lists what cannot be said, and leaves a hidden row for it", async () => {
    const rows = [
      castNode("Execute", { when: "target.distance < 5" }),
      node("jump"),
      castNode("Whirlwind", { when: "loop" }),
    ];
    const exported = await written(
      handBuilt(rows, { expressions: { loop: { body: "!loop" } }, scenario: { base: "boss", latency: 0.1 } }),
    );
    expect(playerOf(exported).rotation.priorityList.map(({ hide }) => hide)).toEqual([true, true, true]);
    expect(exported.losses).toEqual(
      [
        "no words for target.distance",
        "no words for the node Jump",
        "as large as this",
        "the game's rules",
        "Left out: the latency.",
      ].map((text) => expect.stringContaining(text)),
    );
  });
});

describe("import, export and import again", () => {
  const spellId = fc
    .constantFrom(BLOODTHIRST, WHIRLWIND, EXECUTE, BLOODRAGE, DEATH_WISH, MORTAL_STRIKE, 777001)
    .map((id) => ({ spellId: id }));
  const auraId = fc.constantFrom(FLURRY, DEATH_WISH, 777001).map((id) => ({ spellId: id }));
  const one = (key, value) => value.map((body) => ({ [key]: body }));
  const constants = (...texts) => fc.constantFrom(...texts).map(constant);
  const scaled = (value, ...factors) =>
    one(
      "math",
      fc.record({ op: fc.constantFrom("OpAdd", "OpSub", "OpMul", "OpDiv"), lhs: value, rhs: constants(...factors) }),
    );
  const time = fc.oneof(
    fc.constantFrom(
      { currentTime: {} },
      { remainingTime: {} },
      { gcdTimeToReady: {} },
      { autoTimeToNext: {} },
      { autoSwingTime: { autoType: "MainHand" } },
    ),
    one("spellTimeToReady", fc.record({ spellId })),
    one("auraRemainingTime", fc.record({ auraId })),
  );
  const amount = fc.oneof(
    fc.constantFrom(
      { currentRage: {} },
      { numberTargets: {} },
      { remainingTimePercent: {} },
      { currentHealthPercent: {} },
    ),
    one("auraNumStacks", fc.record({ auraId })),
  );
  const number = fc.oneof(
    time,
    amount,
    scaled(time, "2", "1.5"),
    scaled(amount, "2", "3"),
    one("max", fc.record({ vals: fc.tuple(time, time) })),
    constants("0", "2", "1.5s", "40", "50%"),
  );
  const { condition, action } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 3 },
      one(
        "cmp",
        fc.record({ op: fc.constantFrom("OpLt", "OpLe", "OpGt", "OpGe", "OpEq", "OpNe"), lhs: number, rhs: number }),
      ),
      fc.constantFrom(
        {},
        { gcdIsReady: {} },
        { isExecutePhase: { threshold: "E35" } },
        { sequenceIsComplete: { sequenceName: "a" } },
      ),
      fc.oneof(
        ...["auraIsActive", "auraIsKnown", "auraIsActiveWithReactionTime"].map((kind) =>
          one(kind, fc.record({ auraId })),
        ),
      ),
      fc.oneof(...["spellCanCast", "spellIsKnown"].map((kind) => one(kind, fc.record({ spellId })))),
      one("not", fc.record({ val: tie("condition") })),
      fc.oneof(
        ...["and", "or"].map((kind) => one(kind, fc.record({ vals: fc.array(tie("condition"), { maxLength: 3 }) }))),
      ),
    ),
    kind: fc.oneof(
      { maxDepth: 2 },
      { weight: 4, arbitrary: one("castSpell", fc.record({ spellId })) },
      fc.constantFrom(
        cast(HEROIC_STRIKE, { tag: 1 }),
        { autocastOtherCooldowns: {} },
        { wait: { duration: constant("1s") } },
        { castSpell: { spellId: { otherId: "OtherActionPotion" } } },
      ),
      one(
        "sequence",
        fc.record({ name: fc.constantFrom("", "a"), actions: fc.array(tie("action"), { maxLength: 3 }) }),
      ),
      one("strictSequence", fc.record({ actions: fc.array(tie("action"), { maxLength: 3 }) })),
      one("schedule", fc.record({ schedule: fc.constant("2s, 9s"), innerAction: tie("action") })),
    ),
    action: fc
      .tuple(tie("kind"), fc.option(tie("condition"), { nil: undefined, freq: 2 }))
      .map(([kind, test]) => ({ condition: test, ...kind })),
  }));
  const hide = fc.constantFrom(undefined, undefined, undefined, true);
  const anyRotation = fc
    .record({
      prepullActions: fc.array(
        fc.record({
          hide,
          action: fc.record({ condition, castSpell: fc.record({ spellId }) }),
          doAtValue: constants("-1s", "-2.5s", "0s"),
        }),
        { maxLength: 2 },
      ),
      priorityList: fc.array(fc.record({ hide, action }), { maxLength: 6 }),
    })
    .map((lists) => ({
      type: "TypeAPL",
      ...lists,
      priorityList: [...lists.priorityList, { action: cast(BLOODTHIRST) }],
    }));
  const anyRequest = fc
    .record({
      rotation: anyRotation,
      race: fc.constantFrom("RaceOrc", "RaceTroll", "RaceNightElf"),
      reactionTimeMs: fc.constantFrom(0, 200),
      inFrontOfTarget: fc.boolean(),
      bonusStats: fc.record({
        stats: fc.array(fc.nat(50), { maxLength: 22 }),
        pseudoStats: fc.array(fc.nat(5), { maxLength: 35 }),
      }),
      buffs: fc.record({ blessingOfKings: fc.boolean(), blessingOfMight: fc.nat(2) }),
      consumes: fc.record({ defaultPotion: fc.constantFrom("UnknownPotion", "MightyRagePotion") }),
    })
    .chain((player) =>
      fc
        .record({ durationVariation: fc.nat(5), executeProportion20: fc.constantFrom(0, 0.1, 0.2) })
        .map((encounter) => request(warrior(player), {}, encounter)),
    );

  test.each([
    ["a rotation", anyRotation.map((one) => JSON.stringify(one))],
    ["a request", anyRequest],
  ])(
    "plays the same fights for %s",
    (_, anyText) =>
      fc.assert(
        fc.asyncProperty(anyText, async (text) => {
          const graph = await read(text);
          // A frozen pack is linked only once.
          const pack = Object.freeze(graph.pack);
          const { text: exported, losses } = await written(graph);
          const again = await read(exported);
          expect([losses, again.pack, again.scenario]).toEqual([[], graph.pack, graph.scenario]);
          expect((await runGraph({ ...again, pack })).metrics).toEqual((await runGraph(graph)).metrics);
        }),
        { numRuns: Number(process.env.ROUND_TRIPS ?? 20) },
      ),
    180_000,
  );
});

test("an imported rotation can be exported to SimulationCraft too", async () => {
  const prepullActions = [{ action: cast(BLOODRAGE), doAtValue: constant("-1s") }];
  const graph = await read(
    rotation([{ strictSequence: { actions: [cast(WHIRLWIND), cast(BLOODTHIRST)] } }], { prepullActions }),
  );
  const { text } = await convertGraph(graph, "simc");
  expect(text.split("\n").filter((line) => line.startsWith("actions"))).toEqual([
    "actions.precombat=bloodrage",
    "actions=strict_sequence:whirlwind:bloodthirst",
  ]);
});
