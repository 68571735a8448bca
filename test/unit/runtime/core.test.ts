import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createRunner } from "../../../api/index.ts";
import { Breakpoints } from "../../../debugger/breakpoints.ts";
import { Explainer } from "../../../debugger/explain.ts";
import { GraphDescriber } from "../../../debugger/graph-describer.ts";
import { StepTracer } from "../../../debugger/step-tracer.ts";
import { EMPTY_CATALOG } from "../../../game/catalog.ts";
import { flowEntries, flowNodes } from "../../../nodes/flow/index.ts";
import { bareEnvironment } from "../../../runtime/compile/bare-environment.ts";
import { compileGraph } from "../../../runtime/compile/compile.ts";
import { createLibrary } from "../../../runtime/compile/library.ts";
import { Engine } from "../../../runtime/engine/engine.ts";
import { Run } from "../../../runtime/engine/run.ts";
import { graphOf, node } from "../graphs.ts";

const library = createLibrary(flowNodes, flowEntries);
const compile = (graph, more) =>
  compileGraph(graph, { library, environment: bareEnvironment(graph, library), ...more });
const log = (message) => node("log", { message });

/** Ticks a runner at each time, and gives its log. `before` is called ahead of each tick. */
function logOf(root, times, before = () => {}) {
  const lines = [];
  const runner = createRunner(graphOf(root), { onLog: ({ time, message }) => lines.push(`${time} ${message}`) });
  for (const time of times) {
    before(runner, time);
    runner.tick(time);
  }
  return lines;
}

test("the runtime names nothing of a game", () => {
  const files = readdirSync("runtime", { recursive: true }).filter((path) => path.endsWith(".ts"));
  expect(files.length).toBeGreaterThan(30);
  const naming = files.filter((path) => /spell|aura|squad|loot/i.test(readFileSync(join("runtime", path), "utf8")));
  expect(naming).toEqual([]);
});

test("timers run with no game, and Set Trigger stops one", () => {
  const root = node("sideBySide", {}, [
    node("every", { seconds: 2, name: "beat" }, [log("beat")]),
    node("after", { seconds: 5 }, [node("setTrigger", { name: "beat" })]),
    node("watch", { condition: "time >= 3" }, [log("late")]),
  ]);
  expect(logOf(root, [0, 1, 2, 3, 4, 5, 6, 7, 8])).toEqual(["2 beat", "3 late", "4 beat"]);
});

test("an emitted event reaches On Event at the next tick, however late that is", () => {
  const root = node("onEvent", { event: "alarm.*" }, [log("{event.type}")]);
  const emit = (runner, time) => {
    if (time === 60) for (const event of ["alarm.fire", "lunch", "alarm.thief"]) runner.emit(event);
  };
  expect(logOf(root, [0, 60, 61], emit)).toEqual(["60 alarm.fire", "60 alarm.thief"]);
});

test("For Each and Pick take any list", () => {
  const root = node("sequence", {}, [
    node("forEach", { units: "['a', 'bb']", as: "word", all: true }, [log("{vars.word}")]),
    node("pick", { units: "[3, 9, 5]", as: "near", by: "n => abs(n - 6)" }),
    log("{vars.near + 1}"),
  ]);
  expect(logOf(root, [0])).toEqual(["0 a", "0 bb", "0 6"]);
});

test.each([
  [node("forEach", { units: "3" }, [log("x")]), "Expected a list, but this is a number."],
  [node("setTrigger", { name: "none" }), 'There is no trigger "none".'],
])("a mistake with no game is refused: %#", (root, message) => {
  expect(() => createRunner(graphOf(root))).toThrow(message);
});

test("agents that share a program keep their own state", () => {
  const root = node("sequence", {}, [
    node("setVariable", { name: "n", value: "vars.n + 1" }),
    node("wait", { seconds: 2 }),
  ]);
  const { program } = compile(graphOf(root));
  const [early, late] = [0, 1].map(() => new Engine(program, new Run(null)));
  expect([early.tick(0), late.tick(1), early.tick(2), late.tick(2), early.tick(3)]).toEqual([
    "running",
    "running",
    "success",
    "running",
    "running",
  ]);
  expect([early.run.variables, late.run.variables]).toEqual([[2], [1]]);
});

test("the debugger explains, breaks and forces in a run with no world", () => {
  const chase = node("log", { message: "chase" }, undefined, { when: "time > 5" });
  const idle = node("wait", { seconds: 10 });
  const graph = graphOf(node("priority", {}, [chase, idle]));
  const prepared = compile(graph, { probed: true });
  const tracer = new StepTracer();
  const engine = new Engine(prepared.program, new Run(null, { inspect: tracer.inspect }));
  const breakpoints = new Breakpoints();
  breakpoints.arm([{ nodeId: idle.id, on: ["halt"] }], { tracer, prepared }, graph);
  const describer = new GraphDescriber({ graph, outlines: prepared.program.outlines }, library, EMPTY_CATALOG);
  const explain = (time, { id }) => {
    tracer.reset();
    engine.tick(time);
    return new Explainer(describer, { steps: tracer.steps, readings: tracer.readings() }).explain(id).sentence;
  };

  expect(explain(1, chase)).toMatch(/^It did not fire: its condition was false, because time.* 1\b/);
  expect(breakpoints.take()).toBeNull();
  expect(explain(6, idle)).toMatch(/^It was halted by .* took over\.$/);
  expect(breakpoints.take()).toMatchObject({ key: idle.id, event: "halt" });
  expect(tracer.logs.map(({ message }) => message)).toEqual(["chase"]);
  engine.run.forces = new Map([[chase.id, "failure"]]);
  expect(explain(7, chase)).toBe("It was forced to fail.");
});
