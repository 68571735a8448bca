import { describe, expect, test } from "vitest";
import { idle, node } from "../../graphs.ts";
import { box, endOf, goTo, walkAmong } from "./walks.ts";

const statue = { units: [{ name: "Statue", position: [-5, 0], passive: true, combat: true }] };

test("Flee runs straight away until it is far enough", () => {
  // 25 yards between two reaches of 1.5 are 28 between the centres.
  expect(endOf(walkAmong([], node("flee"), statue))).toEqual([23.1, 0, 0]);
});

test("Flee steers round a wall, and fails when it is cornered", () => {
  const round = walkAmong([box(6, -6, 7, 6)], node("flee"), statue);
  expect([round.status, round.value("unit('Statue').distance >= 25")]).toEqual(["success", true]);
  const cell = [box(1, -2, 2, 2), box(-3, 1, 2, 2), box(-3, -2, 2, -1)];
  expect(walkAmong(cell, node("flee"), statue).failure).toBe("cornered");
  const room = [box(-9, -9, 9, -8), box(-9, 8, 9, 9), box(-9, -8, -8, 8), box(8, -8, 9, 8)];
  const trapped = walkAmong(room, node("flee"), statue);
  expect([trapped.failure, trapped.seconds < 5]).toEqual(["cornered", true]);
});

describe("Flee from several", () => {
  const statues = (positions) => ({ units: positions.map((position) => ({ ...statue.units[0], position })) });
  const ring = (radius, degrees) =>
    degrees.map((turn) => [Math.cos, Math.sin].map((part) => radius * part((turn * Math.PI) / 180)));

  test.each([
    ["two on either side", ring(6, [0, 180]), 6],
    ["two ahead", ring(6, [40, -40]), 6],
    ["a ring, by its gap", ring(12, [0, 45, 90, 135, 180, 225]), 10],
    ["an even ring", ring(15, [0, 90, 180, 270]), 10],
  ])("it gets clear of %s, and passes none closely", (_, positions, berth) => {
    for (const latency of [0, 0.3]) {
      const run = walkAmong([], node("flee", { from: "enemies" }), { ...statues(positions), latency });
      const nearest = Math.min(...run.track.flatMap((at) => positions.map(([x, y]) => Math.hypot(at.x - x, at.y - y))));
      expect([run.status, run.value("enemies.nearest.distance >= 25"), run.seconds < 7]).toEqual([
        "success",
        true,
        true,
      ]);
      expect(nearest).toBeGreaterThan(berth - 0.01);
    }
  });

  test("it takes points too, fails on an empty list, and is cornered in a corridor that they close", () => {
    const from = "[point(-6, 0), point(6, 0)]";
    expect(Math.abs(endOf(walkAmong([], node("flee", { from, distance: 10 })))[1])).toBeGreaterThan(9);
    expect(walkAmong([], node("flee", { from: "enemies" })).status).toBe("failure");
    const corridor = [box(-9, 1, 9, 2), box(-9, -2, 9, -1), box(-10, -2, -9, 2), box(9, -2, 10, 2)];
    expect(walkAmong(corridor, node("flee", { from })).failure).toBe("cornered");
  });
});

test("Kite keeps a slower foe off, faces it, and stays in the area", () => {
  const units = [{ name: "Slug", position: [9, 0], combat: true }];
  const pack = { player: "Hero", units: [{ name: "Hero" }, { name: "Slug", speed: 3, melee: { damage: 10 } }] };
  const run = walkAmong([], node("priority", {}, [node("kite"), idle()]), { units, duration: 60 }, { pack });
  expect([run.metrics.damageTaken, run.value("player.facing(unit('Slug'))")]).toEqual([0, true]);
  expect(Math.max(...run.track.map(({ x, y }) => Math.hypot(x, y)))).toBeLessThan(35);
});

test("Wander stays in its circle, and goes somewhere new each time", () => {
  const run = walkAmong([], node("wander", { radius: 10 }), { stopWhenDone: false, duration: 60 });
  expect(Math.max(...run.track.map(({ x, y }) => Math.hypot(x, y)))).toBeLessThanOrEqual(10);
  expect(
    new Set(
      run
        .of("signal")
        .filter(({ topic }) => topic === "nav.arrived")
        .map(({ name }) => name),
    ).size,
  ).toBeGreaterThan(20);
});

test("Wander draws again when its point is in a wall", () => {
  expect(walkAmong([box(1, -12, 12, 12)], node("repeat", { times: 20 }, [node("wander", { radius: 10 })])).status).toBe(
    "success",
  );
});

test("Stop ends a journey from outside", () => {
  const later = node("sequence", {}, [node("wait", { seconds: 1 }), node("stop")]);
  const run = walkAmong([], node("parallel", {}, [goTo("70, 0"), later]));
  expect([run.status, endOf(run), run.value("nav.state")]).toEqual(["failure", [7, 0, 0], "idle"]);
  expect([run.failure, run.when("failed")]).toEqual(["stopped", [1.05]]);
});

test("a navigation event starts a branch, by its name or by a pattern", () => {
  const count = (event) =>
    node("succeed", {}, [node("onEvent", { event }, [node("setVariable", { name: "n", value: "vars.n + 1" })])]);
  const heard = (event) => {
    const root = node("parallel", {}, [
      node("sequence", {}, [goTo("7, 0"), idle()]),
      node("untilFailure", {}, [count(event)]),
    ]);
    return walkAmong([], root, { duration: 3 }, { variables: { n: { initial: 0 } } }).value("vars.n");
  };
  // Three changes of state, a path asked for and received, and the arrival.
  expect(["nav.arrived", "nav.path.*", "nav.*"].map(heard)).toEqual([1, 2, 6]);
});
