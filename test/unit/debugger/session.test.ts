import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DebugHost } from "../../../debugger/debug-host.ts";
import { DEFAULT_SETTINGS } from "../../../debugger/messages.ts";
import { cast, graphOf, node, sample } from "../graphs.ts";
import { anyRotation, debug, venue } from "./sessions.ts";

const bolt = cast("Frostbolt", { id: "bolt" });
const lance = (when) => cast("Ice Lance", { id: "lance", when });
const rows = (...children) => graphOf(node("priority", {}, children, { id: "root" }));
const step = (by, direction = 1) => ({ type: "step", by, direction });
const edit = (graph) => ({ type: "edit", graph });
const change = (details) => ({ type: "intervene", change: details });

describe("control", () => {
  test("speed scales the clock", () => {
    expect([0.25, 32].map((speed) => debug(rows(bolt), { speed }).play(1).time())).toEqual([0.25, 32]);
  });

  test("stepping by action and by firing goes both ways, across chunks", () => {
    const run = debug(rows(lance("time > 19 && time < 21"), bolt));
    expect([step("action"), step("action"), step("action", -1)].map((command) => run.send(command).time())).toEqual([
      2.5, 5, 2.5,
    ]);
    run.play(40);
    expect(run.send({ type: "seekFiring", key: "lance", direction: -1 }).time()).toBe(20);
    expect(() => run.send({ type: "seekFiring", key: "lance", direction: 1 })).toThrow("no later firing");
  });

  test("stepping by node walks through a tick and into the next", () => {
    const run = debug(rows(lance("false"), bolt));
    const places = Array.from({ length: 4 }, () => run.send(step("node")).view());
    expect(places.map(({ moment, step: index }) => `${moment.tick} ${moment.record.steps[index].key}`)).toEqual([
      "0 root",
      "0 lance",
      "0 bolt",
      "1 root",
    ]);
  });

  test.each([
    [{ nodeId: "lance", on: ["start"] }, 5],
    [{ nodeId: "lance", on: ["success"] }, 6.5],
    [{ nodeId: "lance", on: ["failure"], condition: "time >= 1" }, 1],
    [{ nodeId: "bolt", on: ["halt"] }, 5],
    [{ nodeId: "bolt", on: ["start"], fromHit: 3 }, 6.5],
    [{ nodeId: "bolt", on: ["start"], condition: "time > 1", fromHit: 3 }, 9],
    [{ nodeId: "bolt", on: ["start"], condition: "nonsense >" }, 60],
  ])("the breakpoint %j stops at %f s", (breakpoint, time) => {
    const run = debug(rows(lance("time >= 5 && time < 6"), bolt), { breakpoints: [breakpoint] });
    expect(run.play().time()).toBe(time);
    expect(run.view().hit?.key).toBe(time < 60 ? breakpoint.nodeId : undefined);
  });

  test("a breakpoint's condition can read the parameters of its subtree", () => {
    const trees = { gate: { params: [{ name: "least", type: "number" }], root: bolt } };
    const graph = graphOf(node("subtree", { tree: "gate", args: { least: 6 } }), { trees });
    const run = debug(graph, { breakpoints: [{ nodeId: "bolt", on: ["start"], condition: "time >= least" }] });
    expect(run.play().time()).toBe(7.5);
  });

  test("a node forced to succeed wins without acting, whatever its condition", () => {
    const run = debug(rows(lance("false"), bolt), { forces: [["lance", "success"]] }).play(1);
    expect([run.view().moment.record.frame.units[0].cast, run.why("lance").sentence, run.why("bolt").causeKey]).toEqual(
      [null, "It was forced to succeed.", "lance"],
    );
  });

  test("a forced node gives its status without acting, and a running one is halted first", () => {
    const run = debug(rows(bolt, lance())).play(1);
    run.send({ type: "configure", settings: { forces: [["bolt", "failure"]] } }).play(1);
    expect([run.casts(), run.why("bolt").sentence]).toEqual([
      ["0 Frostbolt", "1.5 Ice Lance"],
      "It was forced to fail.",
    ]);
  });

  test("a watch has a past as soon as it is added", () => {
    const run = debug(rows(bolt)).play(12);
    const [mana, wrong] = run
      .send({ type: "configure", settings: { watches: ["player.power", "player.pwoer"] } })
      .view().watches;
    expect([mana.value, mana.plot[0], wrong.error]).toEqual([
      5545,
      [0, 6000],
      expect.stringContaining('Did you mean "power"?'),
    ]);
  });
});

describe("editing while it runs", () => {
  test("untouched nodes keep their state", () => {
    const counted = (more) =>
      graphOf(
        node("priority", {}, [...more, node("cooldown", { seconds: 30 }, [lance()], { id: "rest" }), bolt], {
          id: "root",
        }),
      );
    const run = debug(counted([])).play(2);
    run.send(edit(counted([cast("Flurry", { when: "time > 6 && time < 7" })]))).play(7);
    expect(run.casts()).toEqual(["0 Ice Lance", "1.5 Frostbolt", "4 Frostbolt", "6.5 Flurry", "8 Frostbolt"]);
  });

  test("a sequence stays with its running step when rows come and go around it", () => {
    const steps = (...children) => graphOf(node("sequence", {}, children, { id: "root" }));
    const run = debug(steps(lance(), bolt)).play(2);
    run.send(edit(steps(cast("Flurry"), cast("Frost Bomb"), bolt, lance()))).play(3);
    expect(run.casts()).toEqual(["0 Ice Lance", "1.5 Frostbolt", "4 Ice Lance"]);
  });

  test("variables keep their values", () => {
    const counting = (variables) =>
      graphOf(node("setVariable", { name: "n", value: "vars.n + 1" }, undefined, { id: "add" }), { variables });
    const run = debug(counting({ n: {} }))
      .play(1)
      .send(edit(counting({ first: {}, n: {} })))
      .send(step("tick"));
    expect(run.view().moment.record.variables.map(({ value }) => value)).toEqual([0, 22]);
  });

  test("a removed running node is halted", () => {
    const run = debug(rows(bolt, lance()))
      .play(1)
      .send(edit(rows(lance())))
      .send(step("tick"));
    const { steps, events } = run.view().moment.record;
    expect([steps[0], events[0].type]).toEqual([{ key: "bolt", depth: 0, status: "halted" }, "interrupted"]);
  });

  test("an invalid edit leaves the last good graph running, and says so until it is mended", () => {
    const run = debug(rows(bolt))
      .play(1)
      .send(edit(rows(lance("tmie > 1"), bolt)))
      .play(2);
    expect([run.casts(), run.view().refusedEdit]).toEqual([
      ["0 Frostbolt", "2.5 Frostbolt"],
      expect.objectContaining({ nodeId: "lance" }),
    ]);
    expect(run.send(edit(rows(bolt))).view()).toMatchObject({ refusedEdit: null, edited: "nothing" });
  });

  test("an edit lets a run go on after a fault", () => {
    const waiting = (seconds) => rows(node("wait", { seconds }, undefined, { id: "pause" }));
    const run = debug(waiting("1 - time * 2")).play();
    expect(run.view().outcome.fault).toEqual({ key: "pause", message: expect.stringContaining("at least 0") });
    expect(
      run
        .send(edit(waiting(1)))
        .play()
        .time(),
    ).toBe(60);
  });

  test("the past is explained by the graph that ran then", () => {
    const run = debug(rows(lance("time > 50"), bolt))
      .play(1)
      .send(edit(rows(lance("time > 40"), bolt)))
      .play(1);
    expect([run.why("lance").short, run.send({ type: "seek", to: { time: 1 } }).why("lance").short]).toEqual([
      "false: 2 > 40",
      "false: 1 > 50",
    ]);
  });

  test("after any edit, nothing is left running unseen", () => {
    const property = fc.property(anyRotation, anyRotation, fc.nat(40), (first, second, tenths) => {
      const run = debug(first)
        .play(tenths / 10)
        .send(edit(second))
        .send(step("tick"));
      const ticked = run
        .view()
        .moment.record.steps.filter(({ status }) => status === "running")
        .map(({ key }) => key);
      const running = [...run.run.host.engine.nodes.values()].filter((active) => active.running).map(({ key }) => key);
      expect(run.view().outcome.fault).toBeNull();
      expect(ticked).toEqual(expect.arrayContaining(running));
    });
    fc.assert(property, { numRuns: 300 });
  });
});

describe("changing the game by hand", () => {
  test("health, resources, auras, places and new enemies all reach the graph", () => {
    const watches = ["player.health", "player.power", "player.buff('Icy Veins')", "target.position.y", "enemies.count"];
    const run = debug(rows(bolt), { watches }).play(1);
    run.send(change({ type: "health", unitId: "player", value: 50 }));
    run.send(change({ type: "power", unitId: "player", kind: "mana", value: -5 }));
    run.send(change({ type: "addAura", unitId: "player", auraId: "12472" }));
    run.send(change({ type: "move", unitId: "unit-1", to: { x: 0, y: 9, z: 0 } }));
    run.send(change({ type: "spawn", name: "Wolf", at: { x: 3, y: 0, z: 0 } }));
    expect(run.view().watches.map(({ value }) => value)).toEqual([50, 0, true, 9, 2]);
    expect(run.play(9).view().watches[0].value).toBe(0);
  });

  test("the past cannot be changed", () => {
    const run = debug(rows(bolt)).play(1).send(step("tick", -1));
    expect(() => run.send(change({ type: "health", unitId: "player", value: 1 }))).toThrow("latest tick");
  });
});

describe("replay with my edit", () => {
  const replay = (graph) => ({ type: "replay", graph });

  test("shows the first decision that differs, and goes on from the same moment", () => {
    const run = debug(rows(lance("time > 30"), bolt))
      .play(12)
      .send(replay(rows(lance("time > 4"), bolt)));
    expect(run.view().comparison.difference).toMatchObject({
      time: 5,
      before: { key: "bolt", text: "cast Frostbolt on Training Dummy" },
      after: { key: "lance", text: "cast Ice Lance on Training Dummy" },
    });
    expect([run.time(), run.view().range.lastTime]).toEqual([5, 12]);
  });

  test("finds no difference without an edit, and repeats what was done by hand", () => {
    const graph = sample("frost-mage");
    const run = debug(graph, { forces: [["veins", "failure"]] }).play(3);
    run.send(change({ type: "spawn", name: "Wolf", at: { x: 5, y: 0, z: 0 } })).play(3);
    run.send({ type: "configure", settings: { forces: [] } }).play(9);
    const before = run.view().moment.record;
    expect(run.send(replay(graph)).view()).toMatchObject({
      comparison: { until: 15, difference: null },
      moment: { record: before },
    });
  });

  test("leaves out what was done by hand after the moment on show", () => {
    const graph = rows(bolt);
    const run = debug(graph)
      .play(1)
      .send(change({ type: "spawn", name: "Wolf", at: { x: 5, y: 0, z: 0 } }))
      .play(5);
    expect(
      run
        .send(replay(graph))
        .send({ type: "seek", to: { time: 0.5 } })
        .send(replay(graph))
        .view().moment.record.frame.units,
    ).toHaveLength(2);
  });
});

test("the host sends no new view until the last is drawn, however much has happened", () => {
  const sent = [];
  const host = new DebugHost(venue, (message) => sent.push(message));
  host.receive({ type: "start", graph: rows(bolt), seed: 1, saved: {}, paused: false, settings: DEFAULT_SETTINGS });
  for (let slice = 0; slice < 10; slice++) host.work(1, () => false);
  host.receive({ type: "drawn" });
  host.receive({ type: "drawn" });
  expect(sent.map(({ view, edition }) => [view.moment.record.frame.time, edition?.number])).toEqual([
    [0, 1],
    [10, undefined],
  ]);
});
