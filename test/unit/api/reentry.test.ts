import { expect, test } from "vitest";
import { createRunner } from "../../../api/create-runner.ts";

const leaf = (type, name) => ({ id: name, type, params: { name } });
const parent = (type, ...children) => ({ id: type, type, children });
const [WORK, URGENT, ASK] = [leaf("action", "work"), leaf("action", "urgent"), leaf("condition", "ask")];

/** Both actions run for ever, and `ask` holds from time 1. `hooks` are called with the runner, by the call's name. */
function rig(root, hooks) {
  const calls = [];
  const note = (call) => {
    calls.push(call);
    hooks[call]?.(runner);
  };
  const action = (name) => ({
    tick({ starting }) {
      note(`${starting ? "start" : "resume"} ${name}`);
      return "running";
    },
    halt: () => note(`halt ${name}`),
  });
  const ask = ({ time }) => {
    note(`ask at ${time}`);
    return time >= 1;
  };
  const runner = createRunner(
    { format: "bough", version: 1, main: "main", variables: { count: { initial: 0 } }, trees: { main: { root } } },
    { actions: { work: action("work"), urgent: action("urgent") }, conditions: { ask } },
  );
  const callsOfTick = (time) => {
    runner.tick(time);
    return calls.splice(0);
  };
  return { runner, calls, callsOfTick };
}

const halt = (runner) => runner.halt();
const PARENTS = ["sequence", "reactiveSequence", "memorySequence", "fallback", "priority", "parallel", "invert"];
const INTERRUPTED = parent("priority", parent("sequence", ASK, URGENT), WORK);

test.each([WORK, ...PARENTS.map((type) => parent(type, WORK))])("an action halts its runner, under $type", (root) => {
  const first = rig(root, { "start work": halt });
  expect([0, 1].map(first.callsOfTick)).toEqual(Array(2).fill(["start work", "halt work"]));
  const later = rig(root, { "resume work": halt });
  expect([0, 1, 2].map(later.callsOfTick)).toEqual([["start work"], ["resume work", "halt work"], ["start work"]]);
});

test("a halt from a condition comes at the end of the tick", () => {
  const { callsOfTick } = rig(INTERRUPTED, { "ask at 0.5": halt });
  expect([0, 0.5, 0.75].map(callsOfTick)).toEqual([
    ["ask at 0", "start work"],
    ["ask at 0.5", "resume work", "halt work"],
    ["ask at 0.75", "start work"],
  ]);
});

test("a halt from an interrupted action's halt stops the action that took over", () => {
  const { callsOfTick } = rig(INTERRUPTED, { "halt work": halt });
  callsOfTick(0);
  expect(callsOfTick(1).toSorted()).toEqual(["ask at 1", "halt urgent", "halt work", "start urgent"]);
  expect(callsOfTick(2)).toEqual(["ask at 2", "start urgent"]);
});

test("a halt during a halt adds nothing", () => {
  const { runner, callsOfTick } = rig(parent("parallel", WORK, URGENT), { "halt work": halt });
  callsOfTick(0);
  runner.halt();
  expect(callsOfTick(1)).toEqual(["halt work", "halt urgent", "start work", "start urgent"]);
  expect(callsOfTick(2)).toEqual(["resume work", "resume urgent"]);
});

test("a halt is carried out even if the tick then throws", () => {
  const { runner, calls } = rig(parent("parallel", WORK, URGENT), {
    "start work": halt,
    "start urgent": () => JSON.parse(""),
  });
  expect(() => runner.tick(0)).toThrow('node "urgent"');
  expect(calls).toEqual(["start work", "start urgent", "halt work"]);
});

test.each(["ask at 0", "start work", "halt work"])("a tick from a callback is an error: %s", (call) => {
  const { runner } = rig(INTERRUPTED, { [call]: (own) => own.tick(5) });
  expect(() => {
    runner.tick(0);
    runner.halt();
  }).toThrow(/^node "\w+" at 0 s: tick\(\) cannot be called/);
});

test("the rest of the tick sees a variable that a callback sets", () => {
  const root = parent("parallel", WORK, { ...URGENT, when: "vars.count == 1" });
  const { callsOfTick } = rig(root, { "start work": (runner) => runner.setVariable("count", 1) });
  expect(callsOfTick(0)).toEqual(["start work", "start urgent"]);
});
