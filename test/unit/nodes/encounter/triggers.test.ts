import { expect, test } from "vitest";
import { messagesOf, node } from "../../graphs.ts";
import { all, at, field, fieldGraph, post, say, set, steps } from "./fields.ts";

const trigger = (type, params, child = say("x")) => node(type, params, [child]);
const timesOf = (run, until) => run.until(until).said.map((line) => Number.parseFloat(line));
const switchTo = (to, more = {}) => node("setTrigger", { name: "t", to, ...more });
const hurt = (units, amount = 1) => node("damage", { units, amount });
const waiting = (seconds) => steps(say("x"), node("wait", { seconds }));

test.each([
  ["After goes off once", [trigger("after", { seconds: 2 })], [2]],
  [
    "a repeated After counts from the end of its child",
    [trigger("after", { seconds: 2, once: false }, waiting(1))],
    [2, 5.05, 8.1],
  ],
  ["Every keeps its beat", [trigger("every", { seconds: 3 }, waiting(1))], [3, 6, 9]],
  ["Every can start early", [trigger("every", { seconds: 4, first: 0 })], [0, 4, 8]],
  ["Every does not pile up behind a slow child", [trigger("every", { seconds: 1 }, waiting(4))], [1, 5, 9]],
  ["Every, once, waits for its condition", [trigger("every", { seconds: 2, once: true, filter: "time > 3" })], [4]],
  ["After with a false condition is spent", [trigger("after", { seconds: 2, filter: "time > 3" })], []],
  ["one that is cancelled stops", [trigger("every", { seconds: 2, name: "t" }), at(5, switchTo("off"))], [2, 4]],
  [
    "one that is off starts when switched on",
    [trigger("after", { seconds: 2, name: "t", active: false }), at(5, switchTo("on"))],
    [7.05],
  ],
  [
    "a spent one can be switched on again",
    [at(5, switchTo("on")), trigger("after", { seconds: 2, name: "t" })],
    [2, 7],
  ],
  ["one can cancel itself", [trigger("every", { seconds: 1, name: "t" }, steps(switchTo("off"), say("x")))], [1]],
  ["Watch waits out its delay", [trigger("watch", { condition: "time >= 2 && time < 3", delay: 4 })], [6]],
  [
    "a lasting Watch is called off",
    [trigger("watch", { condition: "time >= 2 && time < 3", delay: 4, lasting: true })],
    [],
  ],
  [
    "a repeated Watch needs a false in between",
    [trigger("watch", { condition: "time % 4 >= 1", once: false })],
    [1, 5, 9],
  ],
  ["a chance of 0 is never", [trigger("every", { seconds: 1, chance: 0 })], []],
])("%s", (_, triggers, times) => {
  expect(timesOf(field(all(...triggers)), 10)).toEqual(times);
});

test("a chance is drawn with the seed", () => {
  const count = (seed) => timesOf(field(all(trigger("every", { seconds: 0.05, chance: 25 })), {}, seed), 100).length;
  // 2,000 draws at a quarter: 500, with a standard deviation of 19.
  expect(Math.abs(count(1) - 500)).toBeLessThan(60);
  expect(new Set([1, 1, 2].map(count)).size).toBe(2);
});

test("damage, death and a change of phase are events, and once means once", () => {
  const on = (event, more = {}) => trigger("onEvent", { event, ...more }, say("{event.type} {event.name}"));
  const director = all(
    at(1, hurt("allEnemies", 60)),
    at(2, hurt("allEnemies", 60), node("setPhase", { phase: "two" })),
    on("damage", { once: true }),
    on("death", { filter: "event.target.name == 'B'" }),
    on("phase.changed"),
  );
  const run = field(director, { units: [post("A", [0, 0]), post("B", [5, 0])] });
  expect(run.until(3).said).toEqual(["1 damage Damage", "2 death B", "2 phase.changed two"]);
});

// It walks along the x axis at 4 yd/s, from -10 to 30.
const walker = { name: "Walker", position: [-10, 0], patrol: [[30, 0]] };
const lands = {
  units: [walker],
  points: [{ name: "Round", position: [2, 0], radius: 3.9 }],
  zones: [
    {
      name: "Wedge",
      corners: [
        [10.1, -5],
        [10.1, 5],
        [18.1, 0],
      ],
    },
  ],
};

test.each([
  [{ zone: "Round" }, "2.05"],
  [{ zone: "Round", on: "leaves" }, "4"],
  [{ zone: "Wedge" }, "5.05"],
  [{ zone: "Wedge", on: "leaves" }, "7.05"],
  [{ around: "point(26, 0)", radius: 2.1 }, "8.5"],
  [{ around: "point(-10, 0)" }, "0"],
])("On Zone with %o goes off at %s s", (params, time) => {
  const run = field(all(trigger("onZone", { units: "allEnemies", ...params }, say("{event.target.name}"))), lands);
  expect(run.until(12).said).toEqual([`${time} Walker`]);
});

test("a kept set raises an event for each change, and one that was taken once stays", () => {
  const director = all(
    at(0, set("first", "allEnemies")),
    at(1, node("spawn", { unit: "Post", at: "point(50, 50)" })),
    at(6, hurt("unit('Post')", 100)),
    node("keepSet", { as: "foes", zone: "Round" }),
    trigger("onEvent", { event: "set.*" }, say("{event.type} {event.name} {event.target.name}")),
  );
  const run = field(director, lands);
  expect(run.until(3).value("[vars.first.count, vars.foes.count]")).toEqual([1, 2]);
  expect(run.until(7).said).toEqual([
    "0 set.added foes Walker",
    "1 set.added foes Post",
    "2.05 set.enteredZone foes Walker",
    "4 set.leftZone foes Walker",
    "6 set.removed foes Post",
  ]);
});

const posts = [..."ABCDE"].map((name, index) => post(name, [5 * index, 0]));

test("For Each can be spread over ticks", () => {
  const each = node("forEach", { units: "allEnemies", all: true, perTick: 2 }, [say("{vars.unit.name}")]);
  expect(field(all(at(0, each, say("done"))), { units: posts }).until(1).said).toEqual([
    "0 A",
    "0 B",
    "0.05 C",
    "0.05 D",
    "0.1 E",
    "0.1 done",
  ]);
});

test.each([0, 1])("a unit that is removed in mid-loop is passed over, at %i a tick", (perTick) => {
  const body = steps(say("{vars.unit.name}"), node("remove", { units: "[vars.unit, unit('C')]" }));
  const run = field(all(at(0, node("forEach", { units: "allEnemies", all: true, perTick }, [body]))), { units: posts });
  expect(run.until(1).said.map((line) => line.at(-1))).toEqual([..."ABDE"]);
  expect(run.value("units.count")).toBe(1);
});

test.each([
  [
    "damage",
    () => [at(0, hurt("player")), (again) => trigger("onEvent", { event: "damage" }, again), hurt("player", 0)],
  ],
  [
    "two of it",
    () => [
      at(0, hurt("player")),
      (again) => trigger("onEvent", { event: "damage" }, steps(again, hurt("player", 0))),
      hurt("player", 0),
    ],
  ],
  [
    "a phase",
    () => [
      at(0, node("setPhase", { phase: "a" })),
      (again) =>
        trigger(
          "onEvent",
          { event: "phase.changed" },
          node("ifElse", {}, [node("check", { condition: "phase == 'a'" }), node("setPhase", { phase: "b" }), again]),
        ),
      node("setPhase", { phase: "a" }),
    ],
  ],
])("a trigger that sets itself off by %s stops at the limit, and names the node", (_, make) => {
  const [start, wrap, again] = make();
  const run = field(all(start, wrap(again)));
  expect(() => run.until(10)).toThrow(
    /^node "n\d+" at \d\.?\d* s: It keeps setting off the trigger above it, past the limit of 100/,
  );
});

test.each([
  ["itself", [trigger("after", { seconds: 0, name: "t" }, switchTo("on"))]],
  [
    "another that switches it on",
    [
      trigger("after", { seconds: 0, name: "t" }, switchTo("on", { name: "u" })),
      trigger("watch", { condition: "true", name: "u", active: false }, switchTo("on")),
    ],
  ],
])("a timer with no wait that switches on %s stops at the limit", (_, triggers) => {
  expect(() => field(all(...triggers)).until(30)).toThrow(/^node "n\d+" at .* past the limit of 100/);
});

test("a timer that waits may start itself again for ever, and so may be switched on by a steady beat", () => {
  const again = trigger("after", { seconds: 0.1, name: "t" }, steps(say("x"), switchTo("on")));
  const beaten = [
    trigger("every", { seconds: 0.1 }, switchTo("on")),
    trigger("after", { seconds: 0, name: "t" }, steps(hurt("player"), say("x"))),
  ];
  for (const triggers of [[again], beaten]) expect(timesOf(field(all(...triggers)), 30).length).toBeGreaterThan(150);
});

test("the log tells of events that went stale behind a director's slow branch", () => {
  const units = ["A", "B", "C"].map((name, index) => post(name, [index, 0]));
  const director = all(at(0, hurt("allEnemies", 100)), trigger("onEvent", { event: "death" }, waiting(2)));
  const { said } = field(director, { units }).until(10);
  expect(said).toEqual(["0 x", "2 x", expect.stringMatching(/^3.05 1 event went stale while its child was running/)]);
});

test("triggers in a Sequence, and a director's order to no squad, are warned about", () => {
  const director = all(steps(at(1, say("x")), at(2, say("x"))), node("orderHold"), node("setRule", { side: "enemy" }));
  expect(messagesOf(fieldGraph(director))).toEqual([
    expect.stringContaining("Side by Side"),
    expect.stringContaining("has no squad"),
  ]);
});

test("one that waits a second each time may go on for ever", () => {
  const again = trigger("onEvent", { event: "damage" }, steps(node("wait", { seconds: 1 }), hurt("player")));
  expect(
    field(all(at(0, hurt("player")), again))
      .until(200)
      .amounts("damage").length,
  ).toBeGreaterThan(150);
});

test("wrong names are shown before the run, with suggestions", () => {
  const director = all(
    trigger("after", { name: "adds" }, node("setTrigger", { name: "ads" })),
    trigger("onZone", { zone: "Rond" }, node("updateObjective", { name: "Hodl" })),
    trigger("onZone", {}, node("setObjective", { name: "Hold" })),
    trigger(
      "watch",
      { condition: "phase == 'conflit'" },
      node("spawn", { unit: "Pots", at: "player", side: "enemi", tree: "mian" }),
    ),
  );
  expect(messagesOf(fieldGraph(director, lands))).toEqual([
    'There is no trigger "ads". Did you mean "adds"?',
    'There is no zone "Rond". Did you mean "Round"?',
    'There is no objective "Hodl". Did you mean "Hold"?',
    "On Zone needs a zone or a circle, and not both.",
    'This is never "conflit" here. Did you mean "conflict"?',
    'There is no type of unit "Pots". Did you mean "Post"?',
    'There is no side "enemi". Did you mean "enemy"?',
    'There is no tree named "mian". Did you mean "main"?',
  ]);
});
