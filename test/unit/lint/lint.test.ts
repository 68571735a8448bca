import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CLASS_PACKS, loadPack } from "../../../adapters/mock/built-in-packs.ts";
import { prepareMock } from "../../../adapters/mock/prepare.ts";
import { library } from "../../../nodes/index.ts";
import starter from "../../../samples/packs/starter.pack.json" with { type: "json" };
import { lint } from "../../../tools/lint/lint.ts";
import { cast, graphOf, messagesOf, node, sample } from "../graphs.ts";

await Promise.all(CLASS_PACKS.map(loadPack));

function lintOf(graph) {
  const prepared = prepareMock(graph, { library });
  expect(prepared.blockers).toEqual([]);
  return lint(prepared, prepared.mockSetup, library);
}
const said = (graph) => lintOf(graph).map(({ message }) => message);
const whereSaid = (graph) => lintOf(graph).map(({ nodeId }) => nodeId);
const controls = [{ name: "low", type: "slider", default: 0.3, min: 0, max: 1, step: 0.1 }];
const ofCondition = (when) => said(graphOf(cast("Frostbolt", { when }), { controls }));

test.each(
  readdirSync("samples", { recursive: true, encoding: "utf8" }).flatMap(
    (file) => /^(.*)\.bough\.json$/.exec(file)?.[1] ?? [],
  ),
)("the %s sample is clean", (name) => {
  expect(said(sample(name))).toEqual([]);
});

describe("conditions", () => {
  test.each([
    ["true", "This condition is always true."],
    ["1 + 1 > 3", "This condition is always false."],
    ["false && player.moving", "The part false is always false."],
    ["target.hp > 100", "This condition is always false. target.hp is a number from 0 to 100."],
    [
      "player.moving || enemies.count >= 0",
      "The part enemies.count >= 0 is always true. enemies.count is a whole number that is 0 or more.",
    ],
    ["enemies.count == 1.5", "This condition is always false. enemies.count is a whole number that is 0 or more."],
    [
      "player.buffStacks('Fingers of Frost') >= 3",
      "This condition is always false. player.buffStacks('Fingers of Frost') is a whole number from 0 to 2.",
    ],
    [
      "2 < spell('Flurry').charges",
      "This condition is always false. spell('Flurry').charges is a whole number from 0 to 2.",
    ],
    ["time > 9 && player.alive && time < 5", "This condition is always false. No value of time passes all its tests."],
    [
      "enemies.count > 2 and enemies.count < 3",
      "This condition is always false. No value of enemies.count passes all its tests.",
    ],
    ["time < 9 || time >= 5", "This condition is always true. Every value of time passes one of its tests."],
    ["player.moving && !player.moving", "This condition is always false. It has both player.moving and its opposite."],
    ["zone == 'A' && zone == 'B'", "This condition is always false. zone cannot be both 'A' and 'B'."],
    ["time != time", "This condition is always false. Both sides are the same."],
    ["enemies.any(u => u.hp < 0)", "The part u.hp < 0 is always false. u.hp is a number from 0 to 100."],
    ["(time ^ 2) > 9", "^ is the bitwise exclusive or. For a power, write **."],
    ["target.hp < 0.35", "target.hp is a percent, from 0 to 100, so 0.35 is less than 1%. For 35%, write 35."],
    [
      "1 / 5 >= player.powerPct",
      "player.powerPct is a percent, from 0 to 100, so 0.2 is less than 1%. For 20%, write 20.",
    ],
    ["player.hp < settings.low", "player.hp is a percent, from 0 to 100, but settings.low is at most 1."],
    [
      "player.hp < target.health / target.healthMax",
      "player.hp is a percent, from 0 to 100, but target.health / target.healthMax is at most 1.",
    ],
    [
      "target.health / target.healthMax < 20",
      "target.health / target.healthMax is a fraction, from 0 to 1. For 20%, write 0.2.",
    ],
  ])("%s", (when, message) => {
    expect(ofCondition(when)).toEqual([message]);
  });

  test.each([
    "target.hp < 1",
    "target.hp == 100",
    "time > 5 && time < 5.1",
    "player.hp > 5 && target.hp < 3",
    "focus.canInterrupt(player, false)",
    "[true, false].random && ![true, false].random",
    "zone == 'a' && zone == 'A'",
    "spell('Flurry').chargesFractional > 1.8",
    "settings.low > 0.5",
  ])("%s is left alone", (when) => {
    expect(ofCondition(when)).toEqual([]);
  });

  test("the mark is on the part to blame, in a named expression too", () => {
    const graph = graphOf(cast("Frostbolt", { when: "hurt" }), {
      expressions: { hurt: { body: "player.alive && player.hp < 0.5" } },
    });
    expect(lintOf(graph)).toMatchObject([{ path: ["expressions", "hurt", "body"], span: { start: 16, end: 31 } }]);
  });

  test("!a < b and a spell that the pack lacks are errors", () => {
    expect(messagesOf(graphOf(cast("Frostbol", { when: "!player.hp < 30" })))).toEqual([
      '"Not" applies to the first value alone. Write !(a < b), with brackets.',
      expect.stringContaining('There is no spell "Frostbol"'),
    ]);
  });

  test("what is called certain is so for every value", () => {
    const test = fc.tuple(
      fc.constantFrom("<", "<=", ">", ">=", "==", "!="),
      fc.constantFrom(-1, 0, 1, 2.5, 50, 100, 101),
    );
    const values = Array.from({ length: 401 }, (_, index) => index / 4);
    const passes = (hp, [sign, limit]) =>
      ({
        "<": hp < limit,
        "<=": hp <= limit,
        ">": hp > limit,
        ">=": hp >= limit,
        "==": hp === limit,
        "!=": hp !== limit,
      })[sign];
    const property = fc.property(fc.array(test, { minLength: 1, maxLength: 3 }), fc.boolean(), (tests, isAll) => {
      const [message = ""] = ofCondition(
        tests.map((one) => `player.hp ${one.join(" ")}`).join(isAll ? " && " : " || "),
      );
      const outcomes = new Set(values.map((hp) => tests[isAll ? "every" : "some"]((one) => passes(hp, one))));
      if (message.startsWith("This")) expect([...outcomes]).toEqual([message.includes("always true")]);
      if (message === "") expect(outcomes.size).toBe(2);
    });
    fc.assert(property, { numRuns: 300 });
  });
});

describe("rows", () => {
  const row = (id, spell, when?) => cast(spell, { id, when });
  const list = (...rows) =>
    graphOf(node("priority", {}, rows), { trees: { other: { root: node("log", { message: "hi" }) } } });
  const last = row("last", "Frostbolt");

  test.each([
    ["a wait", node("wait", { seconds: 1 })],
    ["Set Variable", node("setVariable", { name: "x", value: 1 })],
    ["Always Succeed", node("succeed", {}, [cast("Flurry")])],
    ["the opposite of Always Fail", node("invert", {}, [node("fail", {}, [cast("Flurry")])])],
    ["a list that ends in one", node("fallback", {}, [cast("Flurry"), node("wait", { seconds: 1 })])],
    ["a call of one", node("subtree", { tree: "other" })],
  ])("nothing is reached below %s, unless that has a condition or is disabled", (_, above) => {
    expect(lintOf(list(above, last))).toMatchObject([
      {
        nodeId: "last",
        message: expect.stringMatching(/^This row can never be reached: “.+” comes first, and never fails.$/),
      },
    ]);
    expect([
      said(list({ ...above, when: "player.moving" }, last)),
      said(list({ ...above, disabled: true }, last)),
    ]).toEqual([[], []]);
  });

  test("nor after a step that never succeeds", () => {
    expect(whereSaid(graphOf(node("sequence", {}, [node("fail", {}, [cast("Flurry")]), last])))).toEqual(["last"]);
  });

  test("a row that repeats a higher one never fires", () => {
    const twice = (first, second) => whereSaid(list(row("a", "Flurry", first), row("b", "flurry", second)));
    expect([twice(undefined, "time > 5"), twice("time>5", "time > 5"), twice("time > 5", undefined)]).toEqual([
      ["b"],
      ["b"],
      [],
    ]);
  });

  test("a filler crowds out the rows below, but for those that are meant for when it cannot be cast", () => {
    const below = [
      row("proc", "Ice Lance", "player.buff('Fingers of Frost')"),
      row("charges", "Flurry"),
      row("off-gcd", "Icy Veins"),
      row("dry", "Evocation"),
      row("walking", "Frost Bomb", "player.moving"),
      row("second", "Ice Lance"),
    ];
    expect(whereSaid(list(last, ...below))).toEqual(["proc", "charges"]);
  });

  test("a spell that the player's class lacks", () => {
    const pack = { ...starter, units: starter.units.with(0, { ...starter.units[0], spells: ["Flurry"] }) };
    expect(said({ ...list(row("a", "Flurry"), last), pack })).toEqual([
      "Frost Mage does not know Frostbolt, so this always fails. Add it to that unit's spells.",
    ]);
  });
});

test("a variable that is read and never set is told once, and a setter that is disabled does not count", () => {
  const variables = { phase: { initial: 1 }, unread: { initial: 0 } };
  const reads = [cast("Flurry", { when: "vars.phase == 2" }), cast("Frostbolt", { when: "vars.phase == 1" })];
  const setter = (disabled) => node("setVariable", { name: "Phase", value: 2 }, undefined, { disabled });
  const graph = (disabled) => graphOf(node("priority", {}, [...reads, setter(disabled)]), { variables });
  expect([said(graph(true)), said(graph(false))]).toEqual([
    ["vars.phase is read but never set, so it stays 1. Add a Set Variable, or make it a control."],
    [],
  ]);
});
