import { expect, test } from "vitest";
import { createRunner, parseGraph, runGraph, serializeGraph } from "../../../api/index.ts";
import { logText } from "../../../debugger/recording/log-text.ts";
import { nextSetting } from "../../../runtime/graph/controls.ts";
import { debug } from "../debugger/sessions.ts";
import { cast, graphOf, idle, messagesOf, node, sample } from "../graphs.ts";

const controls = [
  { name: "lance", type: "toggle", default: false },
  { name: "limit", type: "slider", default: 0.2, min: 0, max: 0.35, step: 0.1 },
  { name: "mode", type: "choice", default: "a", options: ["a", "b"] },
];
const rotation = (more = {}) =>
  graphOf(node("priority", {}, [cast("Ice Lance", { when: "settings.lance" }), cast("Frostbolt")]), {
    controls,
    scenario: { base: "training-dummy", duration: 6 },
    ...more,
  });
const set = (control, value) => ({ type: "input", input: { type: "set", control, value } });

test("a hotkey moves a control to its next value, and from the last to the first", () => {
  const [toggle, slider, choice] = controls;
  expect([false, true].map((value) => nextSetting(toggle, value))).toEqual([true, false]);
  expect([0.2, 0.3, 0.35].map((value) => nextSetting(slider, value))).toEqual([0.3, 0.35, 0]);
  expect(["a", "b"].map((value) => nextSetting(choice, value))).toEqual(["b", "a"]);
});

test("controls are saved in their own order, and a default must fit", () => {
  expect(parseGraph(serializeGraph(rotation())).controls).toEqual(controls);
  expect(messagesOf(graphOf(idle(), { controls: [{ ...controls[1], default: 2 }] }))).toEqual([
    '"limit" takes a number from 0 to 0.35, not 2.',
  ]);
});

test("a program sets controls at the start or later, and a value that does not fit is refused", async () => {
  const runner = createRunner(graphOf(node("check", { condition: "settings.mode == 'b'" }), { controls }), {
    settings: { mode: "b" },
  });
  expect(runner.tick(0)).toBe("success");
  runner.setControl("mode", "a");
  expect(runner.tick(1)).toBe("failure");
  expect(() => runner.setControl("mode", "c")).toThrow('"mode" takes one of a, b, not "c".');
  expect(() => runner.setControl("mdoe", "a")).toThrow('Did you mean "mode"?');
  expect((await runGraph(rotation(), { settings: { lance: true } })).metrics.casts).toBe(4);
});

test("no node can set a control", () => {
  expect(messagesOf(graphOf(node("setVariable", { name: "settings.lance", value: true }), { controls }))[0]).toContain(
    "cannot be a name",
  );
});

test("a change during a run counts at once, stays in the past as it was, and is repeated by a replay", () => {
  const run = debug(rotation(), { watches: ["settings.lance"] })
    .play(1)
    .send(set("lance", true));
  expect(run.view().watches[0].value).toBe(true);
  const casts = run.play().casts();
  expect(casts).toEqual(["0 Frostbolt", "2.5 Ice Lance", "4 Ice Lance", "5.5 Ice Lance"]);
  expect(run.send({ type: "replay", graph: rotation() }).view().comparison.difference).toBeNull();
  expect(run.send({ type: "seek", to: { time: 0.5 } }).view().watches[0].value).toBe(false);
});

test("a scenario changes a control on time", () => {
  const scenario = {
    base: "training-dummy",
    duration: 5,
    inputs: [{ type: "set", at: 1, control: "LANCE", value: true }],
  };
  expect(debug(rotation({ scenario })).play().casts()).toEqual(["0 Frostbolt", "2.5 Ice Lance", "4 Ice Lance"]);
});

test("the past cannot be changed", () => {
  const run = debug(rotation())
    .play(2)
    .send({ type: "seek", to: { time: 1 } });
  expect(() => run.send(set("lance", true))).toThrow("This is the past");
});

test("a watch on the past knows what had been seen by then", () => {
  const run = debug(sample("pvp-hunter"), { watches: ["unit('Rogue').used('Stab', 1)", "lastSpell.name"] }).play(8);
  const at = (time) =>
    run
      .send({ type: "seek", to: { time } })
      .view()
      .watches.map(({ value }) => value);
  expect([at(1), at(3.5)[0]]).toEqual([[false, "'Volley'"], true]);
});

test("the saved log has each line's time, level and node, and one line stays one line", () => {
  const say = node("log", { level: "warning", message: "two\nlines" }, undefined, { id: "say" });
  const run = debug(graphOf(node("sequence", {}, [say, cast("Ice Lance", { id: "lance" }), idle()]))).play(0.1);
  expect(logText(run.session.recording).split("\n").slice(1, 3)).toEqual([
    "0.00 s game [lance] Frost Mage casts Ice Lance on Training Dummy",
    "0.00 s warning [say] two\\u000alines",
  ]);
});
