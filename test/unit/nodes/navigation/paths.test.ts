import fc from "fast-check";
import { expect, test } from "vitest";
import { mappedOnly } from "../../../../adapters/mock/paths/layout.ts";
import { mesher } from "../../../../adapters/mock/paths/mesher.ts";
import { needsMesh } from "../../../../adapters/mock/prepare.ts";
import { library } from "../../../../nodes/index.ts";
import { cast, graphOf, idle, node, sample } from "../../graphs.ts";
import { avoidsWalls, box, endOf, goTo, walk, walkAmong } from "./walks.ts";
import { maze, travelGraph } from "./worlds.ts";

const bridge = [
  box(18, -3, 22, 3, { base: 3, height: 0.5 }),
  box(18, -10, 22, -3, { height: 3.5, ramp: "+y" }),
  box(18, 3, 22, 10, { height: 3.5, ramp: "-y" }),
];

test("Move To goes round a mapped wall, by a way that is nearly the shortest", () => {
  const run = walkAmong([box(10, -8, 11, 8)], goTo("21, 0"));
  expect([run.status, endOf(run), run.metrics.stuck]).toEqual(["success", [21, 0, 0], 0]);
  expect(run.metrics.distance).toBeGreaterThan(2 * Math.hypot(10, 8) + 1);
  expect(run.metrics.distance).toBeLessThan(28);
  expect(run.states).toEqual(["awaiting_path", "following_path", "arrived"]);
});

test("one path leads under a bridge, and another on to it", () => {
  const under = walkAmong(bridge, goTo("40, 0"));
  expect([under.metrics.distance, Math.max(...under.track.map(({ z }) => z))]).toEqual([40, 0]);
  const over = walkAmong(bridge, goTo("20, 0, 3.5"), { player: { position: [20, 0] } });
  expect([over.status, endOf(over), over.metrics.stuck]).toEqual(["success", [20, 0, 3.5], 0]);
});

test("a 512 by 512 maze is walked from corner to corner", () => {
  const { grid, start, goal } = maze(512, 8);
  const run = walk(travelGraph({ terrain: { grid, enclosed: true }, start, goal }, {}, { duration: 9000 }));
  expect([run.status, endOf(run), run.metrics.stuck]).toEqual(["success", [...goal, 0], 0]);
  expect(avoidsWalls(run.track, grid)).toBe(true);
});

test("where all is mapped, a path is walked without getting stuck, at any latency", () => {
  const property = fc.property(
    fc.nat(99),
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom(0, 0.1, 0.3),
    (seed, wide, latency) => {
      const { grid, start, goal } = maze(21, wide, seed);
      const run = walk(travelGraph({ terrain: { grid, enclosed: true }, start, goal }, {}, { latency }));
      expect([run.status, run.metrics.stuck, avoidsWalls(run.track, grid)]).toEqual(["success", 0, true]);
    },
  );
  fc.assert(property, { numRuns: 30 });
});

test("the mesh is wanted only where a path may have to bend, and is built once for a terrain", () => {
  const terrain = { grid: [], cell: 1, enclosed: false, walls: [box(7, -8, 8, 9, { base: 0, mapped: true })] };
  const wanted = [
    sample("auto-loot"),
    graphOf(idle(), { scenario: { terrain } }),
    graphOf(goTo("9, 0"), { scenario: { terrain } }),
  ].map((graph) => needsMesh(graph, library));
  expect(wanted).toEqual([false, false, true]);
  const built = ["20, 0", "20, 3", "30, -2"].map((to) => {
    const { host } = walkAmong(terrain.walls, goTo(to));
    return mesher().navMeshCacheOf(mappedOnly(host.game.paths.scenario.terrain)).built;
  });
  expect(built[0]).toBeGreaterThan(0);
  expect(new Set(built).size).toBe(1);
});

test("a slow service is waited for, and one that is down for a while is asked again", () => {
  const slow = walkAmong([], goTo("7, 0"), { pathService: { delay: 1.5 } });
  expect([slow.seconds, slow.when("path.received")]).toEqual([2.5, [1.5]]);
  const down = walkAmong([], goTo("7, 0"), { pathService: { outages: [{ until: 3 }] } });
  expect([down.status, down.when("service.retrying"), down.when("service.up")]).toEqual(["success", [2], [4]]);
  const faulty = walkAmong([], goTo("7, 0"), { pathService: { outages: [{ until: 0.2, answer: "error" }] } });
  expect([faulty.when("service.error"), faulty.when("path.received")]).toEqual([[0], [0.5]]);
});

test("movement waits for a cast, and goes on after it", () => {
  const run = walkAmong([], node("parallel", {}, [cast("Frostbolt"), goTo("-7, 0")]), { base: "training-dummy" });
  expect([run.times("released", "Frostbolt"), run.times("interrupted"), endOf(run)]).toEqual([[2.5], [], [-7, 0, 0]]);
  expect(run.states).toEqual(["deferred", "awaiting_path", "following_path", "arrived"]);
});

test("Move To can keep after a unit that moves", () => {
  const units = [{ name: "Hare", side: "friend", position: [10, 0], patrol: [[10, 20]] }];
  const chase = (follow) => endOf(walkAmong([], node("moveTo", { to: "unit('Hare')", follow, within: 1 }), { units }));
  expect([chase(false)[1], Math.round(chase(true)[1] / 5)]).toEqual([0, 4]);
});

test("an avoid zone bends later paths until it runs out or is forgotten", () => {
  const avoid = (more = {}) => node("avoidZone", { at: "point(10, 0)", radius: 4, ...more });
  const lengthAfter = (...steps) => walkAmong([], node("sequence", {}, [...steps, goTo("20, 0")])).metrics.distance;
  expect(lengthAfter(avoid())).toBeGreaterThan(21.6);
  expect(lengthAfter(avoid({ seconds: 1 }), node("wait", { seconds: 2 }))).toBe(20);
  expect(lengthAfter(avoid(), node("forgetZones", { at: "point(9, 0)" }))).toBe(20);
  expect(walkAmong([], node("sequence", {}, [avoid(), node("forgetZones", { at: "point(0, 0)" })])).status).toBe(
    "failure",
  );
});

test("Can Reach gives the length of a path without walking it", () => {
  const pen = [box(20, -3, 21, 3), box(26, -3, 27, 3), box(20, -3, 27, -2), box(20, 2, 27, 3)];
  const ask = (to) => walkAmong(pen, node("canReach", { to }));
  expect([ask("point(3, 4)").value("vars.pathLength"), ask("point(23, 0)").status]).toEqual([5, "failure"]);
});

test("a chase keeps to its old path while a slow service finds the new one", () => {
  const units = [{ name: "Hare", type: "Hare", side: "friend", position: [30, 0], patrol: [[30, 900]] }];
  const pack = { player: "Hero", units: [{ name: "Hero" }, { name: "Hare", speed: 3 }] };
  const chase = node("moveTo", { to: "unit('Hare')", follow: true, within: 5 });
  for (const delay of [0.3, 1]) {
    const run = walkAmong([], chase, { units, pathService: { delay } }, { pack });
    expect([run.status, run.seconds < 15, run.value("unit('Hare').distanceToLiteral(player)") <= 7.5]).toEqual([
      "success",
      true,
      true,
    ]);
  }
});

test("a goal that cannot be stood on is reached by coming within range", () => {
  for (const [wall, to] of [
    [box(37, -3, 43, 3), "40, 0"],
    [box(37, -3, 43, 3, { height: 3 }), "40, 0, 3"],
  ])
    expect(endOf(walkAmong([wall], goTo(to, { within: 10 })))).toEqual([31, 0, 0]);
});
