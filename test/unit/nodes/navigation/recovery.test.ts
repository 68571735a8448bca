import { describe, expect, test } from "vitest";
import { arenaGraph } from "../../adapters/arena.ts";
import { debug } from "../../debugger/sessions.ts";
import { graphOf, messagesOf, node, play } from "../../graphs.ts";
import { box, endOf, goTo, hidden, walk, walkAmong } from "./walks.ts";
import { course, travelGraph } from "./worlds.ts";

const fence = [hidden(10, -30, 10.5, 30, { height: 1 })];
const rock = [hidden(10, -2, 13, 2)];
const deadEnd = [hidden(18, -7, 19, 7), hidden(10, -7, 18, -6), hidden(10, 6, 18, 7)];
const pen = (wall) => [wall(20, -4, 21, 4), wall(28, -4, 29, 4), wall(20, -4, 29, -3), wall(20, 3, 29, 4)];
const manoeuvresOf = ({ states }) => states.flatMap((state) => state.split("recovering.")[1] ?? []);

describe("the default ladder", () => {
  test.each([
    ["jumps a fence", fence, ["jumping"]],
    ["steps round a rock", rock, ["jumping", "probing", "strafing"]],
    ["backs out of a dead end", deadEnd, ["jumping", "probing", "backtracking"]],
  ])("%s", (_, walls, manoeuvres) => {
    for (const latency of [0, 0.1, 0.3]) {
      const run = walkAmong(walls, goTo("30, 0"), { latency });
      expect([run.status, endOf(run), manoeuvresOf(run).slice(0, manoeuvres.length)]).toEqual([
        "success",
        [30, 0, 0],
        manoeuvres,
      ]);
    }
    expect(walkAmong(walls, goTo("30, 0", { recover: false })).failure).toBe("max_stuck_exceeded");
  });

  test.each([
    [hidden(15, -9, 17, 9), "40, 0"],
    [hidden(10, -9, 10.5, 9), "30, 0"],
    [hidden(17, -7, 20, 11), "40, 4"],
    [hidden(15, -12, 15.5, 6), "40, -5"],
    [hidden(-9, 12, 9, 13), "0, 30"],
  ])("gets round an 18 yd wall at 300 ms in at most twice the time: %#", (wall, to) => {
    const [prompt, late] = [0, 0.3].map((latency) => walkAmong([wall], goTo(to), { latency }));
    expect([prompt.status, late.status]).toEqual(["success", "success"]);
    expect(prompt.seconds).toBeLessThanOrEqual(13);
    expect(late.seconds).toBeLessThanOrEqual(2 * prompt.seconds);
  });

  test("remembers a dead end, so that the next trip keeps out of it", () => {
    const run = walkAmong(deadEnd, node("sequence", {}, [goTo("30, 0"), goTo("0, 0"), goTo("30, 0")]));
    const again = run.when("arrived")[1];
    expect([run.status, run.when("stuck").filter((time) => time > again)]).toEqual(["success", []]);
    expect(run.value("nav.avoids(point(18, 0))")).toBe(true);
  });

  test("takes the other gap when a door shuts, and needs none of that if it is through in time", () => {
    const wall = (closesAt) => [
      box(20, -40, 21, -2),
      box(20, 2, 21, 14),
      box(20, 18, 21, 40),
      box(20, -2, 21, 2, { closesAt }),
    ];
    const [late, early] = [2, 4].map((closesAt) => walkAmong(wall(closesAt), goTo("30, 0")));
    expect([late.status, late.track.some(({ x, y }) => x > 20 && x < 21 && y > 14)]).toEqual(["success", true]);
    expect([early.metrics.distance, early.metrics.stuck]).toEqual([30, 0]);
  });

  test("arrives on at least 99% of 500 random courses, and with recovery off on few", () => {
    const arrivals = (length, params) =>
      Array.from({ length }, (_, index) =>
        play(travelGraph(course(index + 1), params))
          .until(600)
          .host.result(),
      ).filter(({ status }) => status === "success").length;
    expect(arrivals(500, {})).toBeGreaterThanOrEqual(495);
    // The benchmark walks all 500 this way too.
    expect(arrivals(100, { recover: false })).toBeLessThan(20);
  }, 300_000);
});

test("stuck goes by position: the game still reports full speed against a wall", () => {
  const run = play(graphOf(goTo("30, 0"), { scenario: { terrain: { walls: rock } } }));
  expect(run.until(2.3).host.game.frame.player.velocity).toEqual({ x: 7, y: 0, z: 0 });
  expect(run.until(2.5).value("[nav.stuck, nav.fullState == 'navigating.recovering.jumping' ? 1 : 0]")).toEqual([1, 1]);
  // It passed 9.1 at 1.3 s and 9.8, the last half yard, at 1.4 s. The window is 1 s.
  expect(walkAmong(rock, goTo("30, 0")).when("stuck")).toEqual([2.4]);
  expect(walkAmong(rock, goTo("30, 0", { stuckSeconds: 3 })).when("stuck")).toEqual([4.4]);
});

test("a recovery is any tree, and a graph's own default takes the built-in one's place", () => {
  const sidestep = { root: node("strafe", { side: "left", distance: 3 }) };
  for (const [name, params] of [
    ["mine", { recovery: "mine" }],
    ["default recovery", {}],
  ]) {
    const run = walkAmong(rock, goTo("30, 0", params), {}, { trees: { [name]: sidestep } });
    expect([run.status, manoeuvresOf(run), run.when("recovered").length]).toEqual(["success", ["strafing"], 1]);
  }
  expect(messagesOf(graphOf(goTo("1, 1"), { trees: { "default recovery": { root: goTo("2, 2") } } }))).toEqual([
    expect.stringContaining("In a recovery, use Move Direct"),
  ]);
});

test("the debugger explains each rung of the built-in ladder", () => {
  const session = debug(graphOf(goTo("30, 0", {}, { id: "go" }), { scenario: { terrain: { walls: rock } } }));
  const [jump] = session.play(2.5).view().moment.record.steps.slice(-1);
  expect(session.why(jump.key).sentence).toBe("It is still running.");
  expect(session.why("go").sentence).toBe("It is waiting for its recovery: it got stuck at (9.8, 0, 0).");
  session.play(2).send({ type: "seekFiring", key: jump.key.replace("jump", "probe"), direction: -1 });
  expect(session.why(jump.key).sentence).toBe("It failed: did not get past.");
});

describe("being thrown about", () => {
  const blast = { name: "Blast", trap: true, radius: 1, effects: [{ type: "knockback", yards: 8 }] };
  const mined = (positions, params = {}) =>
    walk(
      arenaGraph(goTo("60, 0", params), {
        areas: [blast],
        scenario: { stopWhenDone: true, player: {}, areas: positions.map((position) => ({ type: "Blast", position })) },
      }),
    );

  test("off the path, it takes a new one", () => {
    const run = mined([[20, 0.9]]);
    expect([run.status, run.metrics.stuck]).toEqual(["success", 0]);
    expect(run.topics.filter((topic) => /offPath|repath/.test(topic))).toEqual([
      "nav.offPath",
      "nav.repath.start",
      "nav.repath.done",
    ]);
  });

  test("too many new paths with no headway are max_repath_exceeded", () => {
    expect(mined([[20, 0.9]], { maxRepath: 0 }).failure).toBe("max_repath_exceeded");
    const nagging = node("parallel", {}, [goTo("600, 0"), node("untilFailure", {}, [node("replan")])]);
    expect(walkAmong([], nagging)).toMatchObject({ failure: "max_repath_exceeded", status: "failure" });
  });
});

describe("with no way through", () => {
  test("a mapped pen is unreachable at once", () => {
    expect(walkAmong(pen(box), goTo("24, 0"))).toMatchObject({ status: "failure", failure: "unreachable", seconds: 0 });
  });

  test("a service that never answers is server_timeout after three tries of 2 s", () => {
    const run = walkAmong([], goTo("7, 0"), { pathService: { outages: [{}] } });
    expect([run.failure, run.seconds, run.value("nav.service"), run.when("path.failed")]).toEqual([
      "server_timeout",
      6,
      "down",
      [6],
    ]);
  });

  test("a character that cannot move on bare ground is max_stuck_exceeded, and needs no mesh", () => {
    const run = walk(arenaGraph(goTo("9, 0"), { hero: { speed: 0 }, scenario: { stopWhenDone: true } }));
    expect([run.failure, run.metrics.stuck]).toEqual(["max_stuck_exceeded", 16]);
  });

  test("a course that is shut, in the mesh or not, ends with its reason well within its time", () => {
    for (let seed = 1; seed <= 25; seed++) {
      const { terrain, ...ends } = course(seed);
      const shut = (wall) => walk(travelGraph({ ...ends, terrain: { ...terrain, walls: [...terrain.walls, wall] } }));
      const [known, unknown] = [shut(box(60, 0, 61, 56)), shut(hidden(60, 0, 61, 56))];
      expect([known.failure, known.seconds, unknown.failure]).toEqual(["unreachable", 0, "max_stuck_exceeded"]);
      expect(unknown.seconds).toBeLessThan(400);
    }
  });
});

test("Move Direct fails at a wall, with no path and no recovery", () => {
  const run = walkAmong([box(10, -2, 13, 2)], node("moveDirect", { to: "point(30, 0)" }));
  expect([run.failure, endOf(run), run.when("path.requested")]).toEqual(["max_stuck_exceeded", [9.8, 0, 0], []]);
});

test.each([
  ["moveDirect", { to: "point(9, 4)" }],
  ["moveTo", { to: "point(9, 4)", recover: false }],
  ["flee", { from: "point(11, -2)", distance: 7 }],
])("a recovery may itself travel, by %s, and the journey then goes on", (type, params) => {
  const run = walkAmong(rock, goTo("30, 0"), {}, { trees: { "default recovery": { root: node(type, params) } } });
  expect([run.status, endOf(run), run.when("recovered").length > 0, run.when("arrived").length]).toEqual([
    "success",
    [30, 0, 0],
    true,
    1,
  ]);
});
