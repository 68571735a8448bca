import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { arenaGraph, aura, damage, dummy } from "../adapters/arena.ts";
import { rig } from "../adapters/live/rigs.ts";
import { debug } from "../debugger/sessions.ts";
import { cast, idle, node, play } from "../graphs.ts";

// The global cooldown is 1.5 s. Each spell's damage is its own digit, so a total tells what landed how often.
const pack = {
  spells: [
    { name: "Spark", effects: [damage(1)] },
    { name: "Dart", effects: [damage(10)] },
    { name: "Bolt", castTime: 2, effects: [damage(100)] },
    { name: "Beam", channel: { seconds: 2, ticks: 2 }, effects: [damage(1000)] },
    { name: "Flash", channel: { seconds: 0.5, ticks: 1 }, effects: [damage(1000)] },
    { name: "Mark", effects: [damage(1), aura("Mark")] },
    { name: "Ward", target: "self", gcd: false, whileCasting: true, cooldown: 100 },
  ],
  auras: [{ name: "Mark", kind: "debuff", duration: 3 }],
  items: [{ name: "Bomb", stack: 9, use: { target: "enemy", range: 30, gcd: true, effects: [damage(1)] } }],
};

const over = (type, params, ...children) => node(type, params, children);
const once = (child) => over("runOnce", {}, child);
const spark = () => cast("Spark");
/** A higher row that takes one turn. */
const interruption = (at, action = node("wait", { seconds: 0 })) => over("after", { seconds: at }, action);

function graphWith(rows, scenario = {}, graph = {}) {
  const player = { target: "Dummy", bags: { items: [{ item: "Bomb", count: 9 }] } };
  const root = node("priority", {}, rows, { id: "top" });
  return arenaGraph(root, { ...pack, graph, scenario: { duration: 12, player, ...scenario } });
}

const releasedIn = (graph, until = 12) =>
  play(graph)
    .until(until)
    .of("released")
    .map(({ name }) => name);
const released = (row, { at = 0.6, ...scenario } = {}) => releasedIn(graphWith([interruption(at), row], scenario));

const PRESS = { inputs: [{ type: "press", at: 0, button: "B" }] };
const pressed = () => node("button", { name: "B" }, [node("check", { condition: "false" })]);

/** Each runs its child to one success in 12 s, and no more. */
const KEEPERS = {
  runOnce: once,
  opener: (child) => over("opener", { patience: 5 }, child),
  cooldown: (child) => over("cooldown", { seconds: 60 }, child),
  memorySequence: (child) => over("memorySequence", {}, child, idle()),
  button: (child) => over("button", { name: "B", timeout: 10 }, child),
  onEvent: (child) =>
    over("fallback", {}, over("onEvent", { event: "button.*", retry: true, fresh: 10 }, child), pressed()),
};
const scenarioFor = (keeper) => (keeper === "button" || keeper === "onEvent" ? PRESS : {});

/** Each succeeds when its child does. */
const WRAPPERS = {
  sequence: (child) => over("sequence", {}, node("check", { condition: "true" }), child),
  reactiveSequence: (child) => over("reactiveSequence", {}, node("check", { condition: "true" }), child),
  fallback: (child) => over("fallback", {}, child, node("check", { condition: "false" })),
  priority: (child) => over("priority", {}, node("check", { condition: "false" }), child),
  parallel: (child) => over("parallel", {}, node("check", { condition: "true" }), child),
  ifElse: (child) => over("ifElse", {}, node("check", { condition: "true" }), child),
  whileElse: (child) => over("whileElse", {}, node("check", { condition: "true" }), child),
  switch: (child) => over("switch", { value: "1" }, child),
  guard: (child) => over("guard", { condition: "true" }, child),
  timeout: (child) => over("timeout", { seconds: 9 }, child),
  delay: (child) => over("delay", { seconds: 0 }, child),
  rateLimit: (child) => over("rateLimit", { seconds: 0 }, child),
  repeat: (child) => over("repeat", { times: 1 }, child),
  retry: (child) => over("retry", { attempts: 1 }, child),
  random: (child) => over("random", {}, child),
  roundRobin: (child) => over("roundRobin", {}, child),
  memorySequence: (child) => over("memorySequence", {}, child),
  forEach: (child) => over("forEach", { units: "[target]" }, child),
  betweenCasts: (child) => over("betweenCasts", {}, child),
  defensive: (child) => over("defensive", { seconds: 0 }, child),
  invertedTwice: (child) => over("invert", {}, over("invert", {}, child)),
};

describe.each([0, 0.3])("with %s s of latency", (latency) => {
  test.each(Object.keys(KEEPERS))("%s counts a cast or an item that went off, but not a cast cut short", (keeper) => {
    const under = (action) => released(KEEPERS[keeper](action), { latency, ...scenarioFor(keeper) });
    expect(under(spark())).toEqual(["Spark"]);
    expect(under(node("useItem", { item: "Bomb" }))).toEqual(["Bomb"]);
    const run = play(
      graphWith([interruption(0.6), KEEPERS[keeper](cast("Bolt"))], { latency, ...scenarioFor(keeper) }),
    );
    run.until(12);
    expect([run.of("cast").length, run.of("interrupted").length, run.amounts("damage")]).toEqual([2, 1, [100]]);
  });

  test("an opener, a prelude and a round robin go on with the next step", () => {
    expect(released(over("opener", {}, spark(), cast("Dart")), { latency })).toEqual(["Spark", "Dart"]);
    expect(released(over("prelude", {}, spark(), cast("Dart")), { latency })).toEqual(["Spark", "Dart"]);
    const turns = over("roundRobin", {}, spark(), cast("Dart"));
    expect(released(turns, { latency }).slice(0, 3)).toEqual(["Spark", "Dart", "Spark"]);
  });

  test.each(Object.keys(WRAPPERS))("it counts through %s", (wrapper) => {
    expect(released(once(WRAPPERS[wrapper](spark())), { latency })).toEqual(["Spark"]);
  });

  test("it counts through a subtree", () => {
    const rows = [interruption(0.6), once(node("subtree", { tree: "burst" }))];
    expect(releasedIn(graphWith(rows, { latency }, { trees: { burst: { root: spark() } } }))).toEqual(["Spark"]);
  });

  test("a sequence or a repeat is done only if it was at its last step", () => {
    const both = () => once(over("sequence", {}, spark(), cast("Dart")));
    expect(released(both(), { latency, at: 2.5 })).toEqual(["Spark", "Dart"]);
    expect(released(both(), { latency })).toEqual(["Spark", "Spark", "Dart"]);
    const twice = () => once(over("repeat", { times: 2 }, spark()));
    expect(released(twice(), { latency, at: 2.5 })).toHaveLength(2);
    expect(released(twice(), { latency })).toHaveLength(3);
  });

  test("a success that a decorator turns into a failure counts as a failure", () => {
    const failing = (countFailure) => over("runOnce", { countFailure }, over("fail", {}, spark()));
    expect(released(failing(true), { latency })).toEqual(["Spark"]);
    expect(released(failing(false), { latency }).length).toBeGreaterThan(5);
  });

  test("a channel counts if it ran to its end or was clipped, and not if it was broken off", () => {
    expect(released(once(cast("Beam")), { latency, at: 1.5 })).toEqual(["Beam", "Beam"]);
    expect(released(once(cast("Flash")), { latency, at: 1 })).toEqual(["Flash"]);
    const clipped = once(node("cast", { spell: "Beam", clipIf: "true" }));
    expect(released(clipped, { latency, at: 1.4 })).toEqual(["Beam"]);
  });

  test("a cast that goes on behind a later one counts when it lands", () => {
    const rows = [interruption(0.6, cast("Ward")), once(cast("Bolt"))];
    expect(releasedIn(graphWith(rows, { latency }))).toEqual(["Ward", "Bolt"]);
  });

  test.each(["guard", "reactiveSequence", "whileElse", "timeout"])("it counts although a %s fails for it", (type) => {
    const unmarked = "!target.debuff('Mark')";
    const test = type === "guard" || type === "timeout" ? [] : [node("check", { condition: unmarked })];
    const params = { guard: { condition: unmarked }, timeout: { seconds: 1 } }[type] ?? {};
    const step = () => over(type, params, ...test, cast("Mark"));
    for (const keeper of Object.keys(KEEPERS))
      expect(releasedIn(graphWith([KEEPERS[keeper](step())], { latency, ...scenarioFor(keeper) }))).toEqual(["Mark"]);
    const locking = play(graphWith([over("defensive", { seconds: 10 }, step())], { latency }));
    expect(locking.until(4).value("defensiveLock")).toBe(6);
  });
});

test("a cast counts if it lands before the cancellation arrives", () => {
  const run = play(graphWith([interruption(2.1), once(cast("Bolt"))], { latency: 0.3 })).until(12);
  expect([run.times("cast"), run.times("damage")]).toEqual([[0.3], [2.3]]);
});

test("a cast counts if a higher row acts at the instant when it ends", () => {
  const rows = [once({ ...cast("Dart"), when: "time > 1" }), over("opener", {}, cast("Bolt"))];
  expect(releasedIn(graphWith(rows))).toEqual(["Bolt", "Dart"]);
});

test("a halt does not move the start of a cooldown, or of a step that is queued early", () => {
  const times = (row, at, latency = 0) =>
    play(graphWith([interruption(at), row], { latency }))
      .until(6)
      .times("cast");
  const resting = () => over("cooldown", { seconds: 3 }, spark());
  expect([times(resting(), 0.6), times(resting(), 99)]).toEqual([
    [0, 4.5],
    [0, 4.5],
  ]);
  const early = () => over("opener", {}, ...["Spark", "Dart"].map((spell) => node("cast", { spell, early: 0.4 })));
  expect(times(early(), 0.6, 0.3)).toEqual([0.3, 1.8]);
});

test("a cast that is dropped from the queue does not count", () => {
  const queued = once(node("cast", { spell: "Spark", early: 0.4 }));
  const rows = [interruption(1.3), { ...queued, when: "time > 0" }, cast("Dart", { when: "time == 0" })];
  expect(releasedIn(graphWith(rows))).toEqual(["Dart", "Spark"]);
});

test("a command counts if its answer comes after the halt", () => {
  const units = [dummy(), dummy({ name: "Other" })];
  const steps = over("memorySequence", {}, node("setTarget", { unit: "unit('Other')" }), spark(), idle());
  const rows = [interruption(0.1, node("wait", { seconds: 1 })), steps];
  const run = play(graphWith(rows, { latency: 0.3, units })).until(5);
  expect(run.of("damage")).toMatchObject([{ targetId: "unit-2" }]);
});

test("a jump counts once the character is in the air", () => {
  const run = play(graphWith([interruption(0.2, node("wait", { seconds: 2 })), once(node("jump"))]));
  const heightAt = (time) => run.until(time).host.game.frame.player.position.z;
  expect([heightAt(0.3) > 0, heightAt(2.5)]).toEqual([true, 0]);
});

test("a cooldown's length can read the event that its halted cast answered", () => {
  const resting = over("cooldown", { seconds: "event.name == 'B' ? 60 : 0" }, spark());
  const rows = [interruption(0.6), over("onEvent", { event: "button.*" }, resting), pressed()];
  const inputs = [0, 4].map((at) => ({ type: "press", at, button: "B" }));
  expect(releasedIn(graphWith(rows, { inputs }))).toEqual(["Spark"]);
});

test.each([
  ["an instant cast", "Spark", undefined, 1],
  ["a cast that was cut short", "Bolt", undefined, 100],
  ["a cast that went on behind a later one", "Bolt", cast("Ward"), 100],
])("in a live game, %s lands once", async (_, spell, action, total) => {
  const graph = graphWith([interruption(0.6, action), once(cast(spell))]);
  const live = await rig(graph).play(7);
  expect(live.mock.game.metrics().damage).toBe(total);
});

test("the debugger says that a halted action counts, and what its parent waits for", () => {
  const row = { ...once(cast("Spark", { id: "spark" })), id: "once", label: "Once" };
  const why = (key, time) =>
    debug(graphWith([{ ...interruption(0.5), label: "Row" }, row]))
      .play(time)
      .why(key).sentence;
  expect([why("once", 0.5), why("once", 1), why("spark", 1), why("once", 2)]).toEqual([
    "It was halted by “First that works”, because “Row” took over. The action under way counts all the same, unless the game cuts it short.",
    "It is waiting for its last action: it was halted, and counts if it goes through.",
    "It was not reached, because “Once”, above it, is still waiting.",
    "It did not fire: already ran.",
  ]);
});

test("however it is nested and whenever it is halted, a cast lands exactly once, recorded or not", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(KEEPERS)),
    fc.array(fc.constantFrom(...Object.keys(WRAPPERS)), { maxLength: 3 }),
    fc.constantFrom(["Spark", 1], ["Bolt", 100], ["Flash", 1000]),
    fc.constantFrom(0, 0.05, 0.3),
    fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.constantFrom(0, 0.2, 1, "Ward")), {
      minLength: 1,
      maxLength: 3,
    }),
    async (keeper, wrappers, [spell, total], latency, halts) => {
      const row = KEEPERS[keeper](wrappers.reduce((child, name) => WRAPPERS[name](child), cast(spell)));
      const higher = halts.map(([frame, what]) =>
        interruption(frame / 20, what === "Ward" ? cast(what) : node("wait", { seconds: what })),
      );
      const graph = graphWith([...higher, row], { latency, ...scenarioFor(keeper) });
      const result = await runGraph(graph);
      expect(result.metrics.damage).toBe(total);
      expect(debug(graph).play().run.outcome.result).toEqual(result);
    },
  );
  await fc.assert(property, { numRuns: 60 });
});
