import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromWorld, toWorld } from "../../../../game/graph/routes.ts";
import { heuristicOrder } from "../../../../nodes/navigation/tour.ts";
import { randomStream } from "../../../../runtime/random.ts";
import { cast, graphOf, idle, messagesOf, node, play } from "../../graphs.ts";
import { box, endOf, goTo, walkAmong } from "./walks.ts";

const follow = (params = {}) => node("followPath", { route: "way", within: 0, ...params });
const along = (points, root, scenario = {}) =>
  walkAmong([], root, scenario, { routes: { way: { legs: [{ points }] } } });
const reached = (run) =>
  run
    .of("signal")
    .flatMap(({ name }) => /^point (\d)/.exec(name)?.[1] ?? [])
    .join("");
const square = [
  [7, 0],
  [7, 7],
  [0, 7],
  [0, 0],
];

test.each([
  ["Elwynn Forest", [47.29, 39.81], [-8861.02, -105.94]],
  ["westfall", [57.6, 53.8], [-10655.33, 1000.67]],
])("a point of %s's map is converted, and back", (zone, percent, [x, y]) => {
  const leg = { zone, percent: true, points: [percent] };
  const point = play(graphOf(idle(), { routes: { way: { legs: [leg] } } })).value("route('way').first");
  expect([point.x.toFixed(2), point.y.toFixed(2)].map(Number)).toEqual([x, y]);
  expect(fromWorld(leg, toWorld(leg, percent))).toEqual(percent);
});

test.each([
  [{ legs: [{ percent: true, points: [] }] }, 'Percentages need a "zone" to be percentages of.'],
  [
    { legs: [{ zone: "Westfal", percent: true, points: [] }] },
    'The map of "Westfal" is not known. Did you mean "Westfall"?',
  ],
  [{ crossing: true, legs: [{ points: [] }] }, 'A crossing has two legs, each with its "zone".'],
])("a faulty route is a problem: %#", (way, message) => {
  expect(messagesOf(graphOf(follow(), { routes: { way } }))).toEqual([message]);
});

describe("Follow Path", () => {
  test("goes once, there and back, or in a loop", () => {
    expect(along(square, follow())).toMatchObject({ status: "success", seconds: 4 });
    expect(reached(along(square, follow({ mode: "there and back" })))).toBe("1234321");
    expect(reached(along(square, follow({ mode: "loop" }), { duration: 6.5 }))).toBe("123412");
    expect(reached(along(square, follow({ start: "nearest" }), { player: { position: [6, 8] } }))).toBe("234");
  });

  test("takes repeated points and a single one, even in a loop", () => {
    expect(
      along(
        [
          [7, 0],
          [7, 0],
          [7, 0],
          [14, 0],
        ],
        follow(),
      ),
    ).toMatchObject({ status: "success", seconds: 2 });
    const still = along([[7, 0]], follow({ mode: "loop" }), { duration: 3 });
    expect([still.status, endOf(still)]).toEqual(["running", [7, 0, 0]]);
  });

  test("does not stop at each point under latency, or with a slow path service", () => {
    const dense = Array.from({ length: 30 }, (_, index) => [2 * index + 2, 0]);
    for (const scenario of [{ latency: 0.1 }, { pathService: { delay: 0.3 } }])
      expect(along(dense, follow({ within: 0.5 }), scenario).seconds).toBeLessThan(9.7);
  });

  test("a point in a wall is warned about, and can be passed over", () => {
    const terrain = { walls: [box(4, 4, 10, 10)] };
    const run = (skip) => along(square, follow({ skip }), { terrain });
    expect([run(false).failure, reached(run(true))]).toEqual(["unreachable", "134"]);
    expect(
      messagesOf(graphOf(follow(), { routes: { way: { legs: [{ points: square }] } }, scenario: { terrain } })),
    ).toEqual(["Point 2 of this route, (7, 7, 0), is inside a wall."]);
  });

  test("progress runs from 0 to 1 over the whole route", () => {
    const run = play(graphOf(follow(), { routes: { way: { legs: [{ points: [[0, 0], ...square] }] } }, scenario: {} }));
    expect([1.5, 3].map((time) => run.until(time).value("[nav.progress, nav.remaining, nav.routePoint]"))).toEqual([
      [0.375, 17.5, 2],
      [0.75, 7, 4],
    ]);
  });

  test("a fight pre-empts it, and it goes on toward the same point", () => {
    const units = [{ name: "Wolf", position: [7, 20], health: 300, appearsAt: 1.5, combat: true }];
    const fight = node("sequence", {}, [node("setTarget"), node("untilFailure", {}, [cast("Ice Lance")])], {
      when: "enemies.any",
    });
    const root = node("priority", {}, [node("fail", {}, [fight]), follow()]);
    const run = along(square, root, { units });
    expect([run.metrics.kills, reached(run), run.metrics.distance, run.states.includes("idle")]).toEqual([
      1,
      "1234",
      28,
      true,
    ]);
  });
});

describe("a crossing", () => {
  const strip = (name, from, to) => ({
    name,
    corners: [
      [from, -50],
      [to, -50],
      [to, 50],
      [from, 50],
    ],
  });
  const cross = (zones, after = [[40, 7]], walls = []) => {
    const legs = [
      {
        zone: "Wood",
        points: [
          [7, 0],
          [14, 0],
        ],
      },
      { zone: "Plain", points: after },
    ];
    return walkAmong(walls, follow(), { zones }, { routes: { way: { crossing: true, legs } } });
  };
  const both = [strip("Wood", -50, 27.9), strip("Plain", 27.9, 99)];

  test("walks its path, goes forward until the zone changes, and takes the next path if there is one", () => {
    expect([endOf(cross(both)), cross(both).value("zone")]).toEqual([[40, 7, 0], "Plain"]);
    expect(cross(both, [])).toMatchObject({ status: "success", seconds: 4 });
  });

  test("fails after 10 s with no change of zone", () => {
    expect(cross(both, [], [box(20, -90, 21, 90)])).toMatchObject({ failure: "crossing_timeout", seconds: 12 });
  });

  test("jumps a fence on the way, and walks through a gap between the zones", () => {
    expect(cross(both, [], [box(20, -90, 20.5, 90, { height: 1, mapped: false })]).status).toBe("success");
    expect(cross([both[0], strip("Plain", 29, 99)], []).status).toBe("success");
  });

  test("after an interruption it goes back to its last point, and a pause does not count toward the 10 s", () => {
    const legs = [
      {
        zone: "Wood",
        points: [
          [7, 0],
          [14, 0],
        ],
      },
      { zone: "Plain", points: [] },
    ];
    const gate = [box(26, -90, 27, -2), box(26, 2, 27, 90)];
    const crossWith = (root) =>
      walkAmong(
        gate,
        root,
        { zones: both, stopWhenDone: false, stopWhen: "zone == 'Plain'" },
        { routes: { way: { crossing: true, legs } } },
      );
    const aside = crossWith(node("priority", {}, [goTo("18, 12", {}, { when: "time == 2.5" }), follow()]));
    const pause = node("succeed", {}, [node("pauseMovement", { seconds: 12 }, undefined, { when: "time == 2.5" })]);
    const paused = crossWith(node("reactiveSequence", {}, [pause, follow()]));
    expect([aside.when("failed"), aside.metrics.stuck, paused.when("failed"), paused.seconds]).toEqual([[], 0, [], 16]);
  });

  test("fails on entering the wrong zone, and at once when it starts in one", () => {
    expect(cross([both[0], strip("Swamp", 27.9, 99)])).toMatchObject({ failure: "wrong_zone", seconds: 4 });
    expect(cross([strip("Plain", -50, 99)])).toMatchObject({ failure: "wrong_zone", seconds: 0 });
  });
});

describe("Plan Route", () => {
  const plan = (stops, params = {}, walls = []) =>
    walkAmong(
      walls,
      node("planRoute", { points: "route('way')", ...params }),
      {},
      { routes: { way: { legs: [{ points: stops }] } } },
    );
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const shortest = (at, left, home) =>
    left.length === 0
      ? home
        ? apart(at, home)
        : 0
      : Math.min(...left.map((stop, index) => apart(at, stop) + shortest(stop, left.toSpliced(index, 1), home)));
  const scatter = (seed, count) => {
    const random = randomStream(seed, "stops");
    return Array.from({ length: count }, () => [200 * random() - 100, 200 * random() - 100]);
  };

  test("is within 5% of the best order of up to 9 stops, and so is the method that it uses for many", () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 9 }), fc.boolean(), (seed, count, returns) => {
      const stops = scatter(seed, count);
      const best = shortest([0, 0], stops, returns && [0, 0]);
      const run = plan(stops, { returns });
      expect(run.value("plan.length")).toBeCloseTo(best, 4);
      expect(run.value("plan.order").toSorted()).toEqual([...stops.keys()]);
      const places = [[0, 0], ...stops];
      const order = heuristicOrder(count, (a, b) => apart(places[a], places[b]), returns);
      const visits = [0, ...order, ...(returns ? [0] : [])];
      const length = visits.reduce(
        (sum, place, index) => sum + apart(places[place], places[visits[index - 1] ?? 0]),
        0,
      );
      expect(length).toBeLessThanOrEqual(1.05 * best);
    });
    fc.assert(property, { numRuns: 60 });
  });

  test("plans 100 stops: on a circle it goes round", () => {
    const ring = Array.from({ length: 100 }, (_, index) => (2 * Math.PI * ((37 * index) % 100)) / 100);
    const run = plan(
      ring.map((angle) => [50 - 50 * Math.cos(angle), 50 * Math.sin(angle)]),
      { returns: true },
    );
    expect([run.status, new Set(run.value("plan.order")).size, run.value("plan.legs.count")]).toEqual([
      "success",
      100,
      101,
    ]);
    expect(run.value("plan.length")).toBeCloseTo(100 * 100 * Math.sin(Math.PI / 100), 3);
  });

  test("measures round walls, and leaves out what cannot be reached", () => {
    const walls = [box(2, -30, 3, 30), box(-30, -3, -20, 3)];
    const stops = [
      [5, 0],
      [-25, 0],
      [-9, 0],
    ];
    expect(plan(stops, {}, walls).value("plan.order")).toEqual([2, 0]);
    expect(plan(stops, { by: "straight lines" }, walls).value("plan.order")).toEqual([0, 2, 1]);
  });
});
