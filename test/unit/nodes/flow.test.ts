import { describe, expect, test } from "vitest";
import { createRunner } from "../../../api/index.ts";
import { act, graphOf, node, scriptedActions } from "../graphs.ts";

/** One line a tick, a second apart: the status, the actions called, and after "!" those halted. */
function ticks(root, scripts, count, more = {}) {
  const { actions, take } = scriptedActions(scripts);
  const runner = createRunner(graphOf(root, more), { actions });
  return Array.from({ length: count }, (_, time) => {
    const status = runner.tick(time)[0].toUpperCase();
    const { called, halted } = take();
    return [status, ...called, ...halted.map((name) => `!${name}`)].join(" ");
  });
}

const a = act("a");
const b = act("b");
const c = act("c");

test.each([
  ["sequence", {}, [a, b], { a: "S", b: "RSF" }, ["R a b", "S b", "F a b"]],
  ["fallback", {}, [a, b], { a: "F", b: "RFS" }, ["R a b", "F b", "S a b"]],
  ["priority", {}, [a, b], { a: "FFRS", b: "R" }, ["R a b", "R a b", "R a !b", "S a"]],
  ["reactiveSequence", {}, [a, b], { a: "SF", b: "R" }, ["R a b", "F a !b"]],
  ["memorySequence", {}, [a, b], { a: "S", b: "FS" }, ["R a", "F b", "S b", "R a"]],
  ["parallel", {}, [a, b], { a: "S", b: "RS" }, ["R a b", "S b"]],
  ["parallel", { success: 1 }, [a, b], { a: "RS", b: "R" }, ["R a b", "S a !b"]],
  ["parallel", { success: 2, failure: 3 }, [a, b, c], { a: "F", b: "F", c: "S" }, ["F a b"]],
  ["ifElse", {}, [a, b, c], { a: "SF", b: "RS", c: "S" }, ["R a b", "S b", "S a c"]],
  ["whileElse", {}, [a, b, c], { a: "SF", b: "R", c: "R" }, ["R a b", "R a c !b"]],
  ["invert", {}, [a], { a: "SFR" }, ["F a", "S a", "R a"]],
  ["succeed", {}, [a], { a: "FR" }, ["S a", "R a"]],
  ["fail", {}, [a], { a: "SR" }, ["F a", "R a"]],
  ["untilFailure", {}, [a], { a: "SF" }, ["R a", "F a"]],
  ["repeat", { times: 3 }, [a], { a: "SRS" }, ["R a", "R a", "S a a"]],
  ["repeat", { times: -1 }, [a], { a: "SSSF" }, ["R a", "R a", "R a", "F a"]],
  ["repeat", { times: 0 }, [a], { a: "F" }, ["S"]],
  ["retry", { attempts: 2 }, [a], { a: "FFS" }, ["R a", "F a", "S a"]],
  ["timeout", { seconds: 2 }, [a], { a: "R" }, ["R a", "R a", "F !a", "R a"]],
  ["delay", { seconds: "1 + 1" }, [a], { a: "RS" }, ["R", "R", "R a", "S a", "R"]],
  ["guard", { condition: "time != 1" }, [a], { a: "R" }, ["R a", "F !a", "R a"]],
  ["cooldown", { seconds: 2 }, [a], { a: "FRS" }, ["F a", "R a", "S a", "F", "S a"]],
  ["rateLimit", { seconds: 3 }, [a], { a: "RF" }, ["R a", "F a", "F", "F a"]],
  ["runOnce", {}, [a], { a: "FRS" }, ["F a", "R a", "S a", "F", "F"]],
  ["runOnce", { afterwards: "succeed", countFailure: true }, [a], { a: "F" }, ["F a", "S"]],
  ["roundRobin", {}, [a, b, c], { a: "SF", b: "F", c: "RSF" }, ["S a", "R b c", "S c", "F a b c"]],
  ["wait", { seconds: 2 }, undefined, {}, ["R", "R", "S", "R"]],
  ["wait", { seconds: 0 }, undefined, {}, ["S"]],
  ["waitUntil", { condition: "time == 2" }, undefined, {}, ["R", "R", "S", "R"]],
  ["waitUntil", { condition: "false", timeout: 1 }, undefined, {}, ["R", "F", "R"]],
  ["check", { condition: "time > 0" }, undefined, {}, ["F", "S"]],
])("%s %j", (type, params, children, scripts, expected) => {
  expect(ticks(node(type, params, children), scripts, expected.length)).toEqual(expected);
});

test("a switch follows its value, falls to the child with no case, and halts the one it leaves", () => {
  const root = node("switch", { value: "time" }, [act("c"), act("a", { case: 0 }), act("b", { case: "1 + 1" })]);
  expect(ticks(root, { a: "R", b: "R", c: "R" }, 3)).toEqual(["R a", "R c !a", "R b !c"]);
});

test("a switch with no matching child fails", () => {
  expect(ticks(node("switch", { value: "'x'" }, [act("a", { case: "'y'" })]), { a: "S" }, 1)).toEqual(["F"]);
});

describe("a random choice", () => {
  const root = node("random", {}, [act("a", { weight: 3 }), b, act("c", { weight: 0 })]);

  test("follows the weights", () => {
    const lines = ticks(root, { a: "S", b: "S", c: "S" }, 4000);
    expect(lines.filter((line) => line === "S a").length / 4000).toBeCloseTo(0.75, 1);
    expect(new Set(lines)).toEqual(new Set(["S a", "S b"]));
  });

  test("tries the others after a failure, and stays with a running child", () => {
    expect(new Set(ticks(root, { a: "F", b: "F", c: "S" }, 50))).toEqual(new Set(["F a b", "F b a"]));
    expect(new Set(ticks(root, { a: "R", b: "R", c: "R" }, 50)).size).toBe(1);
  });
});

test("`when` is tested at each start, and not while running", () => {
  expect(ticks(act("a", { when: "time == 1" }), { a: "RS" }, 4)).toEqual(["F", "R a", "S a", "F"]);
});

test("a disabled node is as if it were not there, and takes a bare decorator with it", () => {
  const off = { disabled: true };
  const root = node("sequence", {}, [act("a", off), node("invert", {}, [act("b", off)]), c]);
  expect(ticks(root, { c: "S" }, 1)).toEqual(["S c"]);
});

test("a timer is not fooled by binary fractions", () => {
  const runner = createRunner(graphOf(node("wait", { seconds: 0.2 })));
  expect([runner.tick(0.1), runner.tick(0.3)]).toEqual(["running", "success"]);
});

describe("subtrees", () => {
  const counter = {
    params: [
      { name: "step", type: "number" },
      { name: "tag", type: "text", default: "'none'" },
    ],
    variables: { sum: { initial: 0 } },
    root: node("sequence", {}, [
      node("setVariable", { name: "sum", value: "vars.sum + step" }),
      node("setVariable", { name: "calls", value: "vars.calls + 1" }),
      node("log", { message: "{tag} {{{vars.sum}}} {vars.calls}" }),
    ]),
  };
  const call = (args) => node("subtree", { tree: "counter", args });

  test("each call has its own arguments and variables, and all share the graph's", () => {
    const lines = [];
    const graph = graphOf(node("sequence", {}, [call({ step: 1, tag: "'x'" }), call({ step: "time + 10" })]), {
      trees: { counter },
    });
    const runner = createRunner(graph, { onLog: ({ message }) => lines.push(message) });
    runner.tick(0);
    runner.tick(1);
    expect(lines).toEqual(["x {1} 1", "none {10} 2", "x {2} 3", "none {21} 4"]);
  });

  test("a halt reaches into the called tree", () => {
    const root = node("timeout", { seconds: 1 }, [node("subtree", { tree: "inner" })]);
    expect(ticks(root, { a: "R" }, 2, { trees: { inner: { root: a } } })).toEqual(["R a", "F !a"]);
  });
});
