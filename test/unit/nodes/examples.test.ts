import { expect, test } from "vitest";
import { loadMesher } from "../../../adapters/mock/paths/mesher.ts";
import { prepareMock } from "../../../adapters/mock/prepare.ts";
import { startMock } from "../../../adapters/mock/start.ts";
import { StepTracer } from "../../../debugger/step-tracer.ts";
import { library } from "../../../nodes/index.ts";
import { OVERLAY } from "../../../nodes/overlay/marks.ts";
import { node } from "../graphs.ts";
import { battlefieldGraph } from "./battlefield.ts";
import { nodeExamples, writtenOut } from "./examples.ts";
import { deathGraph, NOW, sceneGraph, terrainGraph } from "./scene.ts";

await loadMesher();

const END = 5;
const embedding = { actions: { open: { tick: () => "success" } }, conditions: { near: () => true } };
const remember = {
  params: [{ name: "value", type: "number" }],
  root: node("setVariable", { name: "n", value: "value" }),
};

const withIds = ({ type, params, children, ...more }) => node(type, params, children?.map(withIds), more);

test("every node type has an example", () => {
  expect(Object.keys(nodeExamples).sort()).toEqual([...library.nodes.keys()].sort());
});

test.each(Object.entries(nodeExamples))(
  "the example of %s",
  (type, { after, gives, logs, shows, again, press, parent, travelling, inBattle, dead, warns }) => {
    const example = withIds(writtenOut(type));
    const placed = parent ? node(parent, {}, [example]) : example;
    const branch = again ? node("untilFailure", {}, [node("succeed", {}, [placed])]) : placed;
    const more = { variables: { n: { initial: 0 } }, trees: { remember } };
    const inputs = press ? [{ type: "press", at: NOW, button: press }] : [];
    const graph = dead
      ? deathGraph(branch, more, dead === "corpse")
      : (travelling ? terrainGraph : inBattle ? battlefieldGraph : sceneGraph)(branch, more, inputs);
    graph.scenario.expect = after ? [{ at: END, that: after }] : [];
    const prepared = prepareMock(graph, { library, embedding });
    const tracer = new StepTracer();
    const lines = [];
    const host = startMock(prepared, { inspect: tracer.inspect, onLog: ({ message }) => lines.push(message) });
    while (host.nextTime <= (shows ? NOW : END)) host.step();

    const seen = {
      problems: prepared.problems,
      after: host.result().checks.every(({ passed }) => passed),
      gives: tracer.steps.findLast(({ key }) => key === example.id)?.status,
      logs: lines[0],
      shows: [...host.engine.run.memory.of(OVERLAY).values()][0],
    };
    const outcome = after ? { after: true } : gives ? { gives } : logs ? { logs } : { shows };
    expect(seen).toMatchObject({ problems: warns ? [{ message: expect.stringContaining(warns) }] : [], ...outcome });
  },
);
