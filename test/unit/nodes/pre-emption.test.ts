import fc from "fast-check";
import { expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { arenaGraph, aura, damage, dummy, wait } from "../adapters/arena.ts";
import { cast, node, play } from "../graphs.ts";
import { CORPSES, corpse, FETCHERS, looting } from "./looting.ts";
import { box, hidden } from "./navigation/walks.ts";

// Random higher rows and latency over a task in the lowest row: the task ends, and does nothing twice.

const HOUR = 3600;
const tenths = (least, most) => fc.integer({ min: 10 * least, max: 10 * most }).map((count) => count / 10);
const latencies = fc.constantFrom(0, 0.05, 0.15, 0.3, 0.5);

/** What a higher row does. */
const STANDING = {
  note: () => node("setVariable", { name: "notes", value: "vars.notes + 1" }),
  wait: () => wait(0.6),
  ward: () => cast("Ward"),
  drink: () => node("useItem", { item: "Tonic", moving: false }),
  pause: () => node("pauseMovement", { seconds: 0.2 }),
  stop: () => node("stop"),
  stopAndFail: () => node("fail", {}, [node("stop")]),
};
const MOVING = {
  sidestep: () => node("strafe", { side: "left", distance: 1 }),
  backOff: () => node("backtrack", { distance: 4 }),
  hop: () => node("jump"),
};
const ACTIONS = { ...STANDING, ...MOVING };

/** `gap` is the seconds from the end of a row's action to its next. */
const rowsOf = (actions, leastGap) =>
  fc.array(fc.record({ action: fc.constantFrom(...Object.keys(actions)), gap: tenths(leastGap, 5) }), {
    minLength: 1,
    maxLength: 2,
  });

const PACK = {
  spells: [
    { name: "Ward", target: "self", effects: [aura("Warded")] },
    { name: "Jab", range: 99, effects: [damage(1)] },
    { name: "Bolt", range: 99, castTime: 1, effects: [damage(10)] },
    { name: "Flick", range: 99, gcd: false, effects: [damage(100)] },
    { name: "Slam", range: 99, castTime: 0.5, effects: [damage(1000)] },
  ],
  auras: [{ name: "Warded", duration: 1 }],
  items: [
    { name: "Tonic", stack: 9999, use: { target: "self", effects: [{ type: "heal", amount: 1 }] } },
    { name: "Fang", stack: 20, value: 1 },
    { name: "Pelt", value: 10 },
  ],
  types: [{ name: "Rat", money: 5, loot: [{ item: "Fang" }, { item: "Pelt" }] }],
};

/** It stops once the task has succeeded or failed. */
function graphFor(rows, task, scenario) {
  const higher = rows.map(({ action, gap }) => node("after", { seconds: gap, once: false }, [ACTIONS[action]()]));
  const finish = (how) => node("setVariable", { name: "ended", value: `'${how}'` });
  const lowest = node("ifElse", {}, [task, finish("success"), finish("failure")]);
  return arenaGraph(node("priority", {}, [...higher, lowest]), {
    ...PACK,
    scenario: {
      duration: HOUR,
      stopWhen: "vars.ended != ''",
      units: [],
      ...scenario,
      player: { bags: { slots: 16, items: [{ item: "Tonic", count: 9999 }] }, ...scenario.player },
    },
    graph: { variables: { notes: { initial: 0 }, ended: { initial: "" } } },
  });
}

const OBSTACLES = {
  none: () => [],
  corner: (x) => [box(x, -4, x + 1, 4)],
  fence: (x) => [hidden(x, -9, x + 0.5, 9, { height: 1 })],
  rock: (x) => [hidden(x, -2, x + 3, 2)],
  wall: (x) => [hidden(x, -9, x + 1, 9)],
  deadEnd: (x) => [hidden(x + 4, -4, x + 5, 4), hidden(x, -4, x + 4, -3), hidden(x, 3, x + 4, 4)],
  pen: (x) => [hidden(x, -5, x + 1, 5), hidden(-4, -5, -3, 5), hidden(-4, -5, x, -4), hidden(-4, 4, x, 5)],
};
const JOURNEYS = {
  moveTo: { to: "point(30, 1)" },
  moveDirect: { to: "point(30, 1)" },
  followPath: { points: "[point(4, 0), point(24, 0), point(24, 8), point(30, 1)]" },
  wander: { around: "point(30, 0)", radius: 3 },
  flee: { from: "[point(-2, 1), point(-2, -1)]" },
  kite: { from: "point(-2, 0)" },
};
const journeys = fc.record({
  type: fc.constantFrom(...Object.keys(JOURNEYS)),
  obstacle: fc.constantFrom(...Object.keys(OBSTACLES)),
  x: fc.constantFrom(8, 12.5),
  latency: latencies,
});

const journeyGraph = (rows, { type, obstacle, x, latency }) =>
  graphFor(rows, node(type, JOURNEYS[type]), { latency, terrain: { walls: OBSTACLES[obstacle](x) } });

function travel(rows, journey) {
  const run = play(journeyGraph(rows, journey)).until(HOUR);
  const named = (topic) => run.of("signal").flatMap((event) => (event.topic === topic ? event.name : []));
  const ended = run.value("vars.ended");
  expect([ended, named("nav.arrived").length, named("nav.failed")]).toEqual(
    ended === "success" ? ["success", 1, []] : ["failure", 0, [run.value("nav.failure")]],
  );
  const points = named("nav.waypoint").flatMap((name) => /^point (\d)/.exec(name)?.[1] ?? []);
  expect(points).toEqual(["1", "2", "3", "4"].slice(0, points.length));
  return ended;
}

const numRuns = 50;

test("a journey arrives, or fails with a reason, once, and reaches no point of its route twice", () => {
  fc.assert(
    fc.property(rowsOf(ACTIONS, 0.2), journeys, (rows, journey) => void travel(rows, journey)),
    { numRuns },
  );
});

test("where there is a way, a journey that recovers arrives under rows that leave the character in place", () => {
  const passable = journeys.filter(({ type, obstacle }) => /moveTo|followPath|wander/.test(type) && obstacle !== "pen");
  const property = fc.property(rowsOf(STANDING, 0.2), passable, (rows, journey) => {
    expect(travel(rows, journey)).toBe("success");
  });
  fc.assert(property, { numRuns });
});

test("an interrupted journey is the same whether or not idle frames are left out", async () => {
  const property = fc.asyncProperty(rowsOf(ACTIONS, 0.2), journeys, async (rows, journey) => {
    const graph = journeyGraph(rows, journey);
    expect(await runGraph(graph)).toEqual(play(graph).until(HOUR).host.result());
  });
  await fc.assert(property, { numRuns: 10 });
});

test("an opener ends, with each of its spells cast once and in order", () => {
  const spells = fc.shuffledSubarray(["Jab", "Bolt", "Flick", "Slam"], { minLength: 1 });
  // A row that always comes back before a cast can end leaves nothing to be done.
  const property = fc.property(rowsOf(STANDING, 3), spells, latencies, (rows, names, latency) => {
    const opener = node(
      "opener",
      { patience: HOUR, eachCombat: false },
      names.map((name) => cast(name)),
    );
    const graph = graphFor(rows, opener, { latency, units: [dummy()], player: { target: "Dummy" } });
    const run = play(graph).until(HOUR);
    const released = run.of("released").flatMap(({ name }) => (names.includes(name) ? name : []));
    expect([released, run.value("vars.ended")]).toEqual([names, expect.stringMatching(/success|failure/)]);
  });
  fc.assert(property, { numRuns });
});

test("looting ends, opens no corpse that is open, takes each item once, and misses none", () => {
  const spots = fc.subarray(
    [
      [4, 1],
      [22, -2],
      [26, 7],
      [40, 0],
    ],
    { minLength: 1 },
  );
  const fetchers = fc.constantFrom(...Object.keys(FETCHERS));
  const property = fc.property(rowsOf(ACTIONS, 0.2), fetchers, spots, journeys, (rows, fetcher, places, where) => {
    const { obstacle, x, latency } = where;
    const none = node("check", { condition: `!${CORPSES}.any` });
    const task = node("retry", { attempts: -1 }, [
      node("fallback", {}, [none, node("fail", {}, [FETCHERS[fetcher]()])]),
    ]);
    const scenario = { latency, terrain: { walls: OBSTACLES[obstacle](x) }, units: places.map((at) => corpse(at)) };
    const run = looting(graphFor(rows, task, scenario)).until(HOUR);
    // A corpse is opened again only if the game has refused something about it since, or it was given up.
    const open = new Set();
    for (const { type, topic, targetId } of run.events) {
      if (type === "refused" || topic === "loot.gaveUp") open.delete(targetId);
      if (type !== "interact") continue;
      expect(open.has(targetId)).toBe(false);
      open.add(targetId);
    }
    const taken = run
      .sent("takeLoot")
      .filter(({ order }) => order.state === "done" || /nothing to do|holds none/.test(order.reason));
    expect(run.value("vars.ended")).toBe("success");
    expect(taken.length).toBe(new Set(taken.map(({ unitId, itemId }) => `${unitId} ${itemId}`)).size);
    if (obstacle !== "pen" && rows.every(({ action }) => action in STANDING))
      expect(run.of("looted").filter(({ name }) => /Fang|Pelt/.test(name))).toHaveLength(2 * places.length);
  });
  fc.assert(property, { numRuns });
});
