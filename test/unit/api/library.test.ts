import { describe, expect, test } from "vitest";
import { createRunner, InputError, NodeError, runGraph } from "../../../api/index.ts";
import { act, cast, graphOf, idle, node, sample } from "../graphs.ts";

describe("createRunner", () => {
  test("hands actions and conditions the time, the node and its params", () => {
    const seen = [];
    const root = node("sequence", {}, [
      node("condition", { name: "near" }),
      act("open", { params: { name: "open", door: 3 } }),
    ]);
    const record = (what) => (call) => {
      seen.push([what, call.time, call.nodeId, call.params.door, call.starting]);
      return "running";
    };
    const runner = createRunner(graphOf(root), {
      actions: { open: { tick: record("tick"), halt: record("halt") } },
      conditions: { near: () => true },
    });
    runner.tick(1);
    runner.tick(2);
    runner.halt();
    runner.halt();
    expect(seen).toEqual([
      ["tick", 1, "open", 3, true],
      ["tick", 2, "open", 3, false],
      ["halt", 2, "open", 3, false],
    ]);
  });

  test.each([
    [act("opne"), 'Did you mean "open"?'],
    [act("toString"), 'Nothing here supplies the action "toString"'],
    [cast("Frostbolt"), 'no node type "cast" that runs without a game'],
  ])("refuses %j before the first tick", (root, message) => {
    const start = () => createRunner(graphOf(root), { actions: { open: { tick: () => "success" } } });
    expect(start).toThrow(InputError);
    expect(start).toThrow(message);
  });

  test.each([
    [() => JSON.parse("{"), "JSON"],
    [() => undefined, "returned undefined"],
    [async () => "success", "returned [object Promise]"],
  ])("an action that goes wrong stops the run at its node, whatever is above it", (tick, message) => {
    const runner = createRunner(graphOf(node("succeed", {}, [act("a")])), { actions: { a: { tick } } });
    for (const time of [3, 4]) {
      expect(() => runner.tick(time)).toThrow(
        expect.objectContaining({ nodeId: "a", time: 3, message: expect.stringContaining(message) }),
      );
    }
    expect(() => runner.tick(5)).toThrow(NodeError);
  });

  test("a tick that does too much work stops at the node to blame", () => {
    const ten = "[0,1,2,3,4,5,6,7,8,9]";
    const condition = [..."abcdefg"].reduce((inner, name) => `${ten}.all(${name} => ${inner})`, "true");
    const runner = createRunner(
      graphOf(node("sequence", {}, [node("check", { condition }, undefined, { id: "greedy" })])),
    );
    expect(() => runner.tick(0)).toThrow(/node "greedy".*limit of 1,000,000/);
  });

  test("variables can be read and set, and persistent ones carried to the next runner", () => {
    const graph = graphOf(node("setVariable", { name: "best", value: "vars.best + vars.step" }), {
      variables: { best: { initial: 0, persist: true }, step: { initial: 1 } },
    });
    const first = createRunner(graph);
    first.setVariable("step", 5);
    first.tick(0);
    const second = createRunner(graph, { saved: { ...first.saved(), step: 100 } });
    second.tick(0);
    expect([first.saved(), second.getVariable("best")]).toEqual([{ best: 5 }, 6]);
    expect(() => second.setVariable("step", "x")).toThrow("holds a number");
    expect(() => second.getVariable("bset")).toThrow('Did you mean "best"?');
  });
});

describe("runGraph", () => {
  test("repeats exactly for a seed, and differs for another", async () => {
    const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => runGraph(sample("frost-mage"), { seed })));
    expect(first.metrics.damage).toBeGreaterThan(0);
    expect(again).toEqual(first);
    expect(other.metrics.damage).not.toBe(first.metrics.damage);
  });

  test("the sample beats the wolves", async () => {
    const result = await runGraph({
      ...sample("frost-mage"),
      scenario: { base: "wolf-pack", expect: [{ that: "player.alive" }] },
    });
    expect(result).toMatchObject({ metrics: { kills: 4 }, checks: [{ passed: true }] });
    expect(result.metrics.damageTaken).toBeGreaterThan(0);
    expect(result.seconds).toBeLessThan(120);
  });

  test("tests each expectation at its time, and fails one whose time never came", async () => {
    const checks = [
      { at: 0, that: "time == 0" },
      { at: 1.02, that: "time == 1" },
      { that: "time == 2" },
      { that: "false" },
      { at: 3, that: "true" },
    ];
    const result = await runGraph(
      graphOf(node("wait", { seconds: 2 }), { scenario: { stopWhenDone: true, expect: checks } }),
    );
    expect(result).toMatchObject({ status: "success", seconds: 2 });
    expect(result.checks).toEqual(checks.map(({ that }, index) => ({ that, passed: index < 3 })));
  });

  test("rejects when a node goes wrong", async () => {
    await expect(runGraph(graphOf(node("wait", { seconds: "time - 1" })))).rejects.toThrow(
      "Seconds must be at least 0, but is -1.",
    );
    await expect(runGraph(graphOf(idle()), { seed: 0.5 })).rejects.toThrow("whole number");
  });
});
