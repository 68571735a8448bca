import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { prepareMock } from "../../../adapters/mock/prepare.ts";
import { startMock } from "../../../adapters/mock/start.ts";
import { runGraph } from "../../../api/index.ts";
import { MOST_STALLS, StallLog } from "../../../game/host/stalls/stall-log.ts";
import { library } from "../../../nodes/index.ts";
import { node } from "../graphs.ts";
import { cast, DELIBERATE, first, go, PENNED_IN, PLANTED, row, scene, steps, wait, withLatency } from "./cases.ts";

/** With every frame ticked and inspected, as in a recorded run. */
const stallsWhenInspected = (graph) =>
  startMock(prepareMock(graph, { library }), { seed: 1, inspect: () => {} }).finish().stalls;

describe.each([0, 0.3])("at %s s of latency", (latency) => {
  test.each(Object.entries(PLANTED))("%s is a stall", async (_, [planted, nodeId, kind, reason]) => {
    const graph = withLatency(planted, latency);
    const { stalls, seconds } = await runGraph(graph);
    expect(stalls).toMatchObject([
      {
        nodeId: expect.stringMatching(nodeId),
        kind: expect.stringMatching(kind),
        reason: expect.stringMatching(reason),
        until: seconds,
      },
    ]);
    expect(stalls[0].from).toBeLessThan(20);
    expect(stallsWhenInspected(graph)).toEqual(stalls);
  });

  test.each(Object.entries(DELIBERATE))("%s is none", async (_, graph) => {
    expect((await runGraph(withLatency(graph, latency))).stalls).toEqual([]);
  });
});

test("a stall has its start, its end and its place", async () => {
  const door = { from: [50, -9], to: [51, 9], closesAt: 0, opensAt: 40 };
  const graph = scene(row("go", "moveDirect", { to: "point(90, 0)" }), { terrain: { walls: [door] } });
  const [stall, ...others] = (await runGraph(graph)).stalls;
  expect([stall.from, stall.until, stall.position[0], others]).toEqual([
    expect.closeTo(7.5, -0.5),
    expect.closeTo(40, -0.5),
    expect.closeTo(50, -0.5),
    [],
  ]);
});

test("a stall in a subtree has the key of its call, and one of a unit its name", async () => {
  const called = scene(row("call", "subtree", { tree: "trip" }), PENNED_IN, {
    trees: { trip: { root: go("go", "40, 0") } },
  });
  expect((await runGraph(called)).stalls).toMatchObject([{ nodeId: "go", key: "call/go" }]);
  expect((await runGraph(PLANTED["a unit with a tree of its own"][0])).stalls).toMatchObject([{ unit: "Ogre" }]);
});

test("a recovery that only creeps along a long wall is a stall, though its ground is new", async () => {
  const wall = { from: [15, -900], to: [17, 900], mapped: false };
  const { stalls } = await runGraph(scene(go("go", "40, 0"), { duration: 150, terrain: { walls: [wall] } }));
  expect(stalls).toMatchObject([{ nodeId: "go", kind: "blocked", until: 150 }]);
  expect(stalls[0].from).toBeLessThan(30);
});

test("damage ends a stall", async () => {
  const root = first(cast("zap", "Zap", "time % 20 < 1"), cast("stab", "Stab"));
  const scenario = { player: { target: "Dummy" }, units: [{ name: "Dummy", position: [20, 0], passive: true }] };
  const { stalls } = await runGraph(scene(root, scenario));
  expect(stalls).toMatchObject([0, 20, 40].map((at) => ({ nodeId: "stab", from: expect.closeTo(at, 0) })));
});

test("a run keeps only so many stalls, and a crowd's do not push out the player's", () => {
  const log = new StallLog();
  for (const unit of ["Ogre", undefined]) for (let from = 0; from < 5000; from++) log.add({ from, unit });
  const ofPlayer = log.all().filter(({ unit }) => unit === undefined);
  expect([ofPlayer.length, log.all().length]).toEqual([
    MOST_STALLS.ofPlayer,
    MOST_STALLS.ofPlayer + MOST_STALLS.ofOthers,
  ]);
});

test("any rotation has the same stalls whether or not its idle frames are skipped", () => {
  const seconds = fc.integer({ min: 1, max: 900 }).map((hundredths) => hundredths / 100);
  const when = fc.oneof(
    fc.constant(undefined),
    seconds.map((phase) => `fightRemains % 11 < ${phase}`),
    fc.constantFrom("!player.buff('Warded')", "player.buff('Warded')", "target.debuffRemains('Cursed') < 2.3"),
  );
  const leaf = fc.oneof(
    fc.tuple(fc.constantFrom("Zap", "Stab", "Bolt", "Nuke", "Blast", "Curse", "Ward", "Chant"), when).map(
      ([spell, condition]) =>
        () =>
          node("cast", { spell }, undefined, { when: condition }),
    ),
    fc.tuple(seconds, when).map((given) => () => wait(...given)),
    fc.constantFrom(
      () => node("autoAttack"),
      () => node("cancelAura", { aura: "Warded" }),
      () => node("useItem", { item: "Bread" }, undefined, { when: "player.alive" }),
    ),
  );
  const rows = fc.array(fc.array(leaf, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 4 });
  const world = fc.record({
    list: fc.constantFrom("priority", "fallback", "actionList"),
    type: fc.constantFrom("Hero", "Mage"),
    target: fc.constantFrom("Dummy", "Golem"),
    yards: fc.constantFrom(20, 50),
    latency: fc.constantFrom(0, 0.13),
    decisions: fc.constantFrom(undefined, "events"),
  });
  let stalled = 0;
  fc.assert(
    fc.property(rows, world, (makers, { list, type, target, yards, latency, decisions }) => {
      const children = makers.map((made) => (made.length === 1 ? made[0]() : steps(...made.map((make) => make()))));
      const units = [{ name: target, position: [yards, 0], passive: true }];
      const graph = scene(node(list, {}, children), { duration: 50, latency, player: { type, target }, units });
      graph.pack = { ...graph.pack, rules: { decisions } };
      const { stalls } = startMock(prepareMock(graph, { library }), { seed: 1 }).finish();
      stalled += Number(stalls.length > 0);
      expect(stallsWhenInspected(graph)).toEqual(stalls);
    }),
    { numRuns: 80 },
  );
  expect(stalled).toBeGreaterThan(10);
});
