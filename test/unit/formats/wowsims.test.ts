import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../api/index.ts";
import { play } from "../graphs.ts";
import { imported, rowsOf, seriousProblemsOf } from "./imports.ts";
import { cast, compare, constant, rotation } from "./wowsims-files.ts";

test.each([
  [compare("OpLe", { remainingTime: {} }, constant("1m30s")), "fightRemains <= 90"],
  [compare("OpGt", { gcdTimeToReady: {} }, constant("500ms")), "gcd.remains > 0.5"],
  [compare("OpLt", { currentManaPercent: {} }, constant("7%")), "player.powerPct('mana') < 7"],
  [
    compare("OpLt", { currentManaPercent: {} }, { remainingTimePercent: {} }),
    "player.powerPct('mana') / 100 < fightRemains / (time + fightRemains)",
  ],
  [
    { and: { vals: [{}, { not: { val: { dotIsActive: { spellId: { spellId: 112948 } } } } }] } },
    "!target.debuff('Frost Bomb', player)",
  ],
  [{ auraIsActive: { sourceUnit: { type: "CurrentTarget" }, auraId: { spellId: 5, tag: 2 } } }, "target.debuff('5/2')"],
  [{ or: { vals: [{ spellIsReady: { spellId: { itemId: 9 } } }, constant("False")] } }, "item('9').ready"],
  [compare("OpGe", { runeCooldown: { runeType: "RuneFrost" } }, constant("1")), "runeCooldown_RuneFrost >= 1"],
  [{ or: { vals: [{ spellIsReady: { spellId: { itemId: 9 } } }, constant("True")] } }, undefined],
  [
    compare("OpEq", { math: { op: "OpDiv", lhs: { numberTargets: {} }, rhs: constant("2") } }, constant("1")),
    "floor(enemies.count / 2) == 1",
  ],
  [
    compare("OpEq", { math: { op: "OpDiv", lhs: { currentMana: {} }, rhs: constant("2") } }, constant("1")),
    "player.power('mana') / 2 == 1",
  ],
  [
    compare("OpLt", { autoTimeToNext: { autoType: "Melee" } }, { autoSwingTime: { autoType: "OffHand" } }),
    "player.nextMeleeSwing < player.swingTime('offHand')",
  ],
  [{ totemRemainingTime: { totemType: "Fire" } }, "player.taggedAuraRemains('fireTotem') > 0"],
  [{}, undefined],
])("%j", (condition, when) => {
  const { graph } = imported(rotation([{ condition, ...cast(116) }]));
  expect([graph.trees.main.root.children[0].when, seriousProblemsOf(graph)]).toEqual([when, []]);
});

test("rows keep their order, notes and hiding, and each is reported at its line", () => {
  const text = `{ "type": "TypeAPL",
    "prepullActions": [
      { "action": { "castSpell": { "spellId": { "otherId": "OtherActionPotion" } } }, "doAtValue": { "const": { "val": "-1s" } } },
      { "action": { "castSpell": { "spellId": { "spellId": 11426 } } }, "doAtValue": { "const": { "val": "-3s" } } } ],
    "priorityList": [
      { "hide": true, "notes": "Later", "action": { "triggerIcd": { "auraId": { "spellId": 7 } } } },
      { "action": {} },
      { "action": { "castSpell": { "spellId": { "spellId": 116, "rank": 3 } } } } ] }`;
  const { graph, findings } = imported(text);
  expect(rowsOf(graph)).toEqual([
    "prepull(seconds=3) [cast(spell=Ice Barrier)]",
    "prepull(seconds=1) [useItem(item=potion)]",
    "off unbound(name=triggerIcd)",
    "off unbound(name=no action)",
    "cast(spell=Frostbolt)",
  ]);
  expect(graph.trees.main.root.children[2]).toMatchObject({
    note: "Later",
    kept: { wowsims: { triggerIcd: '{"auraId":{"spellId":7}}' } },
  });
  expect([[...new Set(findings.map(({ line }) => line))], findings.at(-1).text]).toEqual([
    [3, 4, 6, 7, 8],
    "Cast Frostbolt",
  ]);
});

test("a sequence runs once until it is reset, and a schedule at its times", () => {
  const castsOf = (actions) =>
    play(imported(rotation(actions)).graph)
      .until(30)
      .of("released")
      .map(({ name }) => name);
  const steps = { sequence: { name: "open", actions: [cast(30455), cast(116)] } };
  const late = compare("OpEq", { currentTime: {} }, constant("20s"));
  expect(castsOf([steps])).toEqual(["Ice Lance", "Frostbolt"]);
  expect(castsOf([{ condition: late, resetSequence: { sequenceName: "open" } }, steps])).toHaveLength(4);
  const timed = play(imported(rotation([{ schedule: { schedule: "2s, 9s", innerAction: cast(30455) } }])).graph).until(
    30,
  );
  expect(timed.times("released")).toEqual([2, 9]);
});

test("a multidot keeps its limit of targets", () => {
  const { graph } = imported(rotation([{ multidot: { spellId: { spellId: 112948 }, maxDots: 2 } }]));
  const units = [0, 1, 2].map((y) => ({ name: "Training Dummy", position: [20, y], passive: true, combat: true }));
  expect(
    play({ ...graph, scenario: { units } })
      .until(8)
      .value("enemies.count(u => u.debuff('Frost Bomb'))"),
  ).toBe(2);
});

test("a whole character's settings, groups and variables are read", () => {
  const inner = JSON.parse(
    rotation([{ groupReference: { groupName: "burst" } }], {
      valueVariables: [{ name: "Is late", value: compare("OpGt", { currentTime: {} }, constant("9s")) }],
      groups: [
        { name: "burst", actions: [{ action: { condition: { variableRef: { name: "Is late" } }, ...cast(116) } }] },
      ],
    }),
  );
  const { graph } = imported(JSON.stringify({ player: { rotation: inner } }));
  expect([rowsOf(graph, "group burst"), graph.expressions]).toEqual([
    ["cast(spell=Frostbolt) if Is_late"],
    { Is_late: { body: "time > 9" } },
  ]);
});

test("any JSON in a rotation gives a clear error, or a graph with no errors", () => {
  const keys =
    "action condition castSpell channelSpell spellId auraId itemId tag multidot maxDots sequence strictSequence actions name wait duration waitUntil schedule innerAction cancelAura and not cmp math min vals val lhs rhs op const currentMana auraIsActive spellIsReady sourceUnit type index groupReference groupName resetSequence __proto__".split(
      " ",
    );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(1, -2, 0, "", "5s", "-1s", "OpLt", "OpDiv", "Target", "a'\"\\", null, true),
      fc.array(tie("value"), { maxLength: 2 }),
      tie("fields"),
      tie("fields"),
    ),
    fields: fc.array(fc.tuple(fc.constantFrom(...keys), tie("value")), { maxLength: 4 }).map(Object.fromEntries),
  }));
  fc.assert(
    fc.property(fc.array(value, { maxLength: 6 }), value, (actions, groups) => {
      let outcome = null;
      try {
        outcome = imported(
          rotation([...actions, ...actions.map((condition) => ({ condition, ...cast(116) }))], { groups }),
        );
      } catch (thrown) {
        expect(thrown).toBeInstanceOf(InputError);
      }
      if (outcome) expect(seriousProblemsOf(outcome.graph)).toEqual([]);
    }),
    { numRuns: 400 },
  );
});

test("a variable may use a later one, and a value goes by its unit", () => {
  const valueVariables = [
    { name: "a", value: compare("OpLt", { variableRef: { name: "b" } }, constant("1e3")) },
    { name: "b", value: { currentMana: {} } },
    { name: "c", value: { unitIsMoving: { sourceUnit: { type: "CurrentTarget" } } } },
  ];
  expect(imported(rotation([], { valueVariables })).graph.expressions).toEqual({
    a: { body: "b < 1000" },
    b: { body: "player.power('mana')" },
    c: { body: "target.moving" },
  });
});
