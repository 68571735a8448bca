import { describe, expect, test } from "vitest";
import { arenaGraph, aura, wait } from "../../adapters/arena.ts";
import { cast, idle, node } from "../../graphs.ts";
import { box, endOf, goTo, hidden, walk } from "./walks.ts";

const fence = [hidden(10, -60, 10.5, 60, { height: 1 })];
const rock = [hidden(10, -2, 13, 2)];
const pen = [hidden(-3, -3, -2, 3), hidden(2, -3, 3, 3), hidden(-3, -3, 3, -2), hidden(-3, 2, 3, 3)];

const count = (name) => node("setVariable", { name, value: `vars.${name} + 1` });
const every = (seconds, child = count("rows")) => node("every", { seconds }, [child]);
const later = (seconds, child) => node("after", { seconds }, [child]);
const once = (child) => node("runOnce", { countFailure: true }, [child]);
const kill = () => node("damage", { amount: 1e9 });

/** A journey that is made once, under some higher rows. */
function under(rows, journey, { walls = [], latency = 0, scenario = {}, beside = [], ...graph } = {}) {
  const root = node("sideBySide", {}, [node("priority", {}, [...rows, once(journey)]), ...beside]);
  const run = walk(
    arenaGraph(root, {
      spells: [
        { name: "Ward", target: "self", effects: [aura("Warded")] },
        { name: "Chant", target: "self", castTime: 2, effects: [aura("Warded")] },
      ],
      auras: [{ name: "Warded", duration: 1 }],
      scenario: { duration: 40, units: [], player: {}, latency, terrain: { walls }, ...scenario },
      graph: { variables: { rows: { initial: 0 }, steps: { initial: 0 } }, ...graph },
    }),
  );
  const endings = run.of("signal").filter(({ topic }) => topic === "nav.arrived" || topic === "nav.failed");
  return { ...run, endings: endings.map(({ topic, name }) => (topic === "nav.failed" ? name : "arrived")) };
}

describe.each([0, 0.3])("at a latency of %d s", (latency) => {
  test.each([
    ["sets a variable each second", () => every(1)],
    ["sets one five times a second", () => every(0.2)],
    ["casts", () => every(2.2, cast("Ward"))],
    ["pauses movement", () => every(0.9, node("pauseMovement", { seconds: 0.3 }))],
    ["stops and then fails, on every tick", () => node("fail", {}, [node("stop")])],
    ["arrives where it is and then fails", () => node("fail", {}, [node("moveDirect", { to: "player" })])],
  ])("a higher row that %s does not keep it from a jump or a sidestep", (_, row) => {
    for (const walls of [fence, rock]) {
      const run = under([row()], goTo("20, 0"), { walls, latency });
      expect([endOf(run), run.metrics.stuck, run.when("failed"), run.when("path.requested").length]).toEqual([
        [20, 0, 0],
        1,
        [],
        1,
      ]);
    }
  });

  test.each([
    ["moveTo", { to: "point(30, 0)", maxStuck: 3 }, 4],
    ["moveTo", { to: "point(30 + time % 2, 0)", maxStuck: 3 }, 4],
    ["moveDirect", { to: "point(30, 0)" }, 1],
    ["followPath", { points: "[point(1, 0), point(30, 0)]", maxStuck: 3 }, 4],
    ["wander", { around: "point(50, 0)", radius: 5, maxStuck: 3 }, 4],
  ])("%s in a pen keeps its counts, and fails once: %j", (type, params, stuck) => {
    const run = under([every(0.7)], node(type, params), { walls: pen, latency, scenario: { duration: 60 } });
    expect([run.endings, run.metrics.stuck]).toEqual([["max_stuck_exceeded"], stuck]);
  });

  test("a recovery of one's own goes on from its step, and does none twice", () => {
    const steps = [count("steps"), cast("Ward"), wait(2), node("moveDirect", { to: "point(9, 6)" }), count("steps")];
    const trees = { "default recovery": { root: node("sequence", {}, steps) } };
    const run = under([every(0.4)], goTo("20, 0"), { walls: rock, latency, trees });
    expect([run.endings, run.value("vars.steps"), run.metrics.casts]).toEqual([["arrived"], 2, 1]);
  });

  test("a journey that is always pulled back fails", () => {
    const back = node("after", { seconds: 1, once: false }, [node("backtrack", { distance: 12 })]);
    for (const type of ["moveTo", "moveDirect"]) {
      const run = under([back], node(type, { to: "point(40, 0)" }), { latency, scenario: { duration: 90 } });
      expect(run.endings).toEqual(["max_repath_exceeded"]);
    }
  });

  test("Kite goes on to its full distance, and Flee notices that it cannot move", () => {
    const scenario = { units: [{ name: "Statue", position: [-5, 0], passive: true, combat: true }] };
    const run = under([every(0.3)], node("kite"), { latency, scenario });
    expect([run.endings, run.value("unit('Statue').distance >= 18")]).toEqual([["arrived"], true]);
    const root = node("priority", {}, [every(0.3, wait(0)), once(node("flee"))]);
    const lame = walk(
      arenaGraph(root, { hero: { speed: 0 }, scenario: { ...scenario, player: {}, latency, duration: 9 } }),
    );
    expect([lame.failure, lame.when("failed").length]).toEqual(["max_stuck_exceeded", 1]);
  });

  test("a crossing neither turns back nor waits for ever", () => {
    const strip = (name, from, to) => ({
      name,
      corners: [
        [from, -9],
        [to, -9],
        [to, 9],
        [from, 9],
      ],
    });
    const legs = [
      {
        zone: "Wood",
        points: [
          [2, 0],
          [4, 0],
        ],
      },
      { zone: "Plain", points: [] },
    ];
    const cross = (border) =>
      under([every(1)], node("followPath", { route: "way" }), {
        latency,
        scenario: { zones: [strip("Wood", -9, border), strip("Plain", border, 900)] },
        routes: { way: { crossing: true, legs } },
      }).endings;
    expect([cross(40), cross(800)]).toEqual([["arrived"], ["crossing_timeout"]]);
  });

  test.each([
    ["on the way", [], [later(2, kill())]],
    ["in a recovery", [], [later(3.5, kill())]],
    ["under a higher row", [later(1, idle())], [later(2, kill())]],
    [
      "with a row for the dead",
      [node("wait", { seconds: 99 }, undefined, { when: "!player.alive" })],
      [later(2, kill())],
    ],
  ])("death %s is a reason, told once", (_, rows, beside) => {
    const run = under(rows, node("retry", { attempts: -1 }, [goTo("60, 0")]), { walls: rock, latency, beside });
    expect([run.endings, run.value("nav.state"), run.failure]).toEqual([["died"], "failed", "died"]);
  });
});

test.each([0, 0.3])("a ghost travels, and afterwards a route starts afresh at its nearest point: %d s", (latency) => {
  const steps = [node("release"), node("moveTo", { to: "player.corpse", within: 20 }), node("resurrect")];
  const corpseRun = node("sequence", {}, steps, { when: "!player.alive" });
  const route = node("followPath", {
    points: "[point(7, 0), point(28, 0), point(42, 0), point(70, 0)]",
    start: "nearest",
  });
  const run = under([corpseRun], route, { latency, beside: [later(7.5, kill())], scenario: { duration: 60 } });
  const points = run.of("signal").flatMap(({ name }) => /^point (\d)/.exec(name)?.[1] ?? []);
  expect([run.endings, points.join(""), run.value("player.alive")]).toEqual([
    ["died", "arrived", "arrived"],
    "123234",
    true,
  ]);
});

test("death after the arrival fails no journey", () => {
  expect(under([], goTo("7, 0"), { beside: [later(2, kill())] }).endings).toEqual(["arrived"]);
});

test("a path service that is slower than the higher row still answers, or times out", () => {
  const slow = { scenario: { pathService: { delay: 1.5 } } };
  const tour = node("memorySequence", {}, [
    node("planRoute", { points: "[point(14, 0), point(7, 0)]" }),
    node("canReach", { to: "point(3, 4)" }),
    node("followPath", { points: "plan.points", within: 0 }),
  ]);
  const run = under([every(0.5)], tour, slow);
  expect([run.endings, endOf(run), run.value("vars.pathLength")]).toEqual([["arrived"], [14, 0, 0], 5]);
  const down = { scenario: { pathService: { outages: [{}] } } };
  expect(under([every(0.5)], goTo("7, 0"), down).endings).toEqual(["server_timeout"]);
});

test("it takes a new path when a higher row has led it away, or has marked a zone to avoid", () => {
  const led = under([later(1, goTo("12, 12"))], goTo("30, 0"), { walls: [box(15, 3, 16, 20)] });
  expect([endOf(led), led.metrics.stuck]).toEqual([[30, 0, 0], 0]);
  const warned = under([later(1, node("avoidZone", { at: "point(20, 0)", radius: 4 }))], goTo("30, 0"));
  expect(Math.min(...warned.track.map(({ x, y }) => Math.hypot(x - 20, y)))).toBeGreaterThan(3.9);
});

test("a recovery is dropped when a higher row has led the character away", () => {
  const run = under([later(2.6, goTo("0, 20"))], goTo("30, 0"), { walls: rock });
  expect([endOf(run), run.states.includes("recovering.probing")]).toEqual([[30, 0, 0], false]);
});

test("a cast of the recovery's own is not cut short for the journey's sake", () => {
  const root = node("sequence", {}, [cast("Chant"), node("strafe", { distance: 3 })]);
  const run = under([], goTo("20, 0"), { walls: rock, trees: { "default recovery": { root } } });
  expect([run.endings, run.times("released").length]).toEqual([["arrived"], 1]);
});

test("a unit that moves behind a fence does not reset the stuck window", () => {
  const units = [
    {
      name: "Hare",
      side: "friend",
      position: [60, -3],
      patrol: [
        [90, 0],
        [60, -3],
      ],
    },
  ];
  const chase = node("moveTo", { to: "unit('Hare')", follow: true, within: 5, recover: false });
  const run = under([every(0.7)], chase, { walls: [hidden(10, -60, 11, 60)], scenario: { units, duration: 8 } });
  expect(run.endings).toEqual(["max_stuck_exceeded"]);
});

test("a For Each that tries a place with no path first comes back to the same journey", () => {
  const places = node("forEach", { units: "[point(0, 50), point(20, 0)]", as: "spot" }, [
    node("moveTo", { to: "vars.spot" }),
  ]);
  const run = under([every(0.7)], places, { walls: [...fence, box(-5, 45, 5, 55)] });
  expect([endOf(run), run.metrics.stuck]).toEqual([[20, 0, 0], 1]);
});

test("a move beside it takes the character over, and says so", () => {
  const run = under([], goTo("60, 0"), { beside: [later(1, goTo("7, 7"))] });
  expect([run.endings, endOf(run)]).toEqual([
    ["interrupted", "arrived"],
    [7, 7, 0],
  ]);
});

test("a Stop in its recovery gives the journey up", () => {
  const run = under([], goTo("20, 0"), { walls: rock, trees: { "default recovery": { root: node("stop") } } });
  expect([run.endings, run.value("player.moving")]).toEqual([["stopped"], false]);
});
