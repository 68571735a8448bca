import fc from "fast-check";
import { expect, test } from "vitest";
import { cast, graphOf, node } from "../graphs.ts";
import { anyRotation, debug } from "./sessions.ts";

const named = (id, type, params = {}, children = undefined, more = {}) => node(type, params, children, { id, ...more });
const wait = (id, more = {}) => named(id, "wait", { seconds: 9 }, undefined, { label: id, ...more });
const no = (id) => named(id, "check", { condition: "false" }, undefined, { label: id });
const yes = (id) => named(id, "check", { condition: "true" }, undefined, { label: id });
const under = (type, children, params = {}, more = {}) =>
  named("top", type, params, children, { label: "top", ...more });
const x = wait("x");
const bolt = (more = {}) => cast("Frostbolt", { id: "x", ...more });
const far = { scenario: { player: { target: "Far" }, units: [{ name: "Far", position: [44.2, 0], passive: true }] } };

test.each([
  ["It fired, and is running.", x, 0],
  ["It is still running.", x, 1],
  ["It was not reached, because the higher row “a” won.", under("priority", [yes("a"), x]), 0],
  [
    "It was not reached, because the higher row “a” won and was still running.",
    under("priority", [wait("a"), node("succeed", {}, [x])]),
    1,
  ],
  ["It was not reached, because “top” was still at the earlier step “a”.", under("sequence", [wait("a"), x]), 1],
  [
    "It was not reached, because the earlier step “a” failed: its condition was false.",
    under("sequence", [no("a"), x]),
    0,
  ],
  ["It was not reached, because “top” had passed it, and went on at “a”.", under("sequence", [yes("x"), wait("a")]), 1],
  [
    "It was not reached, because “top” chose “b”, since its test, “a”, failed: its condition was false.",
    under("ifElse", [no("a"), x, wait("b")]),
    0,
  ],
  [
    "It was not reached, because “top” chose nothing, since its test, “a”, failed: its condition was false.",
    under("ifElse", [no("a"), x]),
    0,
  ],
  ["It was not reached, because “top”, above it, is still waiting.", under("delay", [x]), 0],
  ["It was not reached, because “top”, above it, failed: resting: 0.5 s left.", under("cooldown", [yes("x")]), 0.5],
  [
    "It did not fire: its condition was false, because player.hp was 100, so 100 < 75 was false.",
    bolt({ when: "time >= 0 && player.hp < 75" }),
    0,
  ],
  [
    "It did not fire: its condition was false, because target.hp < 50 was false (target was missing).",
    bolt({ when: "target.hp < 50" }),
    0,
    { scenario: {} },
  ],
  ["It did not fire: the game refused (out of range: 41.2 of 40 yd).", bolt(), 0, far],
  ["It did not fire: the game refused (no target: the unit is missing).", bolt(), 0, { scenario: {} }],
  ["It did not fire: each row under it failed.", named("x", "priority", {}, [no("a"), no("b")]), 0],
  ["It did not fire: “a” succeeded, which it turns into failure.", named("x", "invert", {}, [yes("a")]), 0],
  [
    "It was halted by “top”, because “a” took over.",
    under("priority", [wait("a", { when: "time >= 1" }), node("succeed", {}, [x])]),
    1,
  ],
  ["It was halted by “top”: timed out.", under("timeout", [x]), 1],
  [
    "It was halted by “top”: its condition was false, because time was 1, so 1 < 1 was false.",
    under("guard", [x], { condition: "time < 1" }),
    1,
  ],
  ["It was halted because “top” had its outcome.", under("parallel", [x, no("a")]), 0],
  [
    "It was not reached, because “top” chose “a” on an earlier tick.",
    under("random", [wait("a"), wait("x", { weight: 0 })]),
    1,
  ],
  [
    "It was not reached, because “top” chose “a”, since time was 0.",
    under("switch", [wait("x", { case: 1 }), wait("a")], { value: "time" }),
    0,
  ],
  [
    "It was halted by “top”, which changed its choice, since floor(time) was 1.",
    under("switch", [wait("x", { case: 0 }), wait("a")], { value: "floor(time)" }),
    1,
  ],
  ["It was not reached, because the higher row “x” (row 1) won.", under("priority", [wait("a", { label: "x" }), x]), 0],
  [
    "It did not fire: the game refused (global cooldown: 1 s left; also out of range: 41.2 of 40 yd).",
    under("priority", [bolt(), cast("Ice Barrier")]),
    0.5,
    far,
  ],
  ["It is disabled.", under("priority", [wait("x", { disabled: true }), wait("a")]), 0],
  ["“top”, above it, is disabled.", under("priority", [x], {}, { disabled: true }), 0],
  ["Nothing calls its tree.", wait("a"), 0, { trees: { spare: { root: x } } }],
  ["It stopped the run: Seconds must be at least 0, but is -1.", named("x", "wait", { seconds: "time - 1" }), 0],
])("%s", (sentence, root, time, more = {}) => {
  expect(debug(graphOf(root, more)).play(time).why("x").sentence).toBe(sentence);
});

test("every part of a condition has its value, the deciding one is marked, and skipped ones are told apart", () => {
  const { breakdowns, short } = debug(
    graphOf(bolt({ when: "(time > 5 || player.alive) && 2 * time >= 1 && target.hp > 0" })),
  ).why("x");
  const rows = breakdowns[0].rows.map(
    ({ text, value, deciding, skipped }) =>
      `${text} = ${value}${deciding ? " decides" : ""}${skipped ? " skipped" : ""}`,
  );
  expect(rows.slice(1)).toEqual([
    "(time > 5 || player.alive) = true",
    "time > 5 = false",
    "time = 0",
    "player.alive = true",
    "player = Frost Mage",
    "2 * time >= 1 = false decides",
    "2 * time = 0",
    "time = 0",
    "target.hp > 0 = true skipped",
    "target.hp = 100 skipped",
    "target = Training Dummy skipped",
  ]);
  expect(short).toBe("false: 0 >= 1");
});

test("each call of a subtree has its own story", () => {
  const trees = { gate: { params: [{ name: "least", type: "number" }], root: wait("x", { when: "time >= least" }) } };
  const call = (id, least) => named(id, "subtree", { tree: "gate", args: { least } });
  const run = debug(graphOf(under("priority", [call("late", 5), call("early", 0), call("never", 0)]), { trees }));
  expect(["late/x", "early/x", "never/x"].map((key) => run.why(key).verdict)).toEqual([
    "failed",
    "fired",
    "not reached",
  ]);
});

test("any node at any tick has a whole sentence that agrees with the record", () => {
  const property = fc.property(anyRotation, fc.nat(80), (graph, tenths) => {
    const run = debug(graph).play(tenths / 10);
    const { steps } = run.view().moment.record;
    for (const key of run.run.host.engine.nodes.keys()) {
      const { verdict, sentence } = run.why(key);
      expect(sentence).toMatch(/^Its? .*\.$/);
      expect(sentence).not.toMatch(/undefined|NaN/);
      expect(verdict === "not reached").toBe(!steps.some((step) => step.key === key));
    }
  });
  fc.assert(property, { numRuns: 60 });
});

test("a cast that went off is not passed off as lost, and another node's condition is named as its own", () => {
  const run = debug(graphOf(under("priority", [cast("Ice Lance", { when: "time > 1" }), bolt()]))).play(2.5);
  expect(run.why("x")).toMatchObject({
    sentence:
      "Its action was not cut short, but before it could succeed it was halted by “top”, because “Cast Ice Lance” took over.",
    breakdowns: [{ field: "when", of: "“Cast Ice Lance”" }],
  });
});

test("a condition that held is not marked as the cause of a refusal", () => {
  const [{ rows }] = debug(graphOf(bolt({ when: "player.alive" }), far)).why("x").breakdowns;
  expect(rows.map(({ value, deciding }) => [value, deciding])).toEqual([
    [true, false],
    ["Frost Mage", false],
  ]);
});

test("of the ticks at one instant, a seek for a node takes the one in which it fired", () => {
  const run = debug(graphOf(under("priority", [cast("Icy Veins", { id: "veins" }), bolt()]))).play(1);
  const verdicts = ["veins", undefined].map(
    (key) => run.send({ type: "seek", to: { time: 0, key } }).why("veins").verdict,
  );
  expect([verdicts, run.view().instant]).toEqual([["fired", "failed"], { first: 0, last: 1 }]);
});

test("a node that waits says what for, and a For Each why each unit failed", () => {
  const units = [
    { name: "Far", position: [44.2, 0], passive: true, combat: true },
    { name: "Back", position: [-9, 0], passive: true, combat: true },
  ];
  const why = (root, key, player = {}) => debug(graphOf(root, { scenario: { units, player } })).why(key).sentence;
  const each = under("forEach", [named("x", "cast", { spell: "Frostbolt", target: "vars.unit" })]);
  expect(why(each, "top")).toBe(
    "It did not fire: it failed on Far (out of range: 41.2 of 40 yd), on Back (not facing).",
  );
  expect(why(each, "x")).toBe(
    "It did not fire on Back: the game refused (not facing). Before that, it failed on Far (out of range: 41.2 of 40 yd).",
  );
  const pooling = named("x", "cast", { spell: "Frostbolt", pool: true, face: true });
  expect(why(pooling, "x", { target: "Back", powers: { mana: 5 } })).toMatch(
    /^It is waiting for its resource: 5 of \d+ mana\.$/,
  );
  expect(why(under("opener", [no("a")]), "top")).toBe("It is waiting for a step: “a” failed: its condition was false.");
});
