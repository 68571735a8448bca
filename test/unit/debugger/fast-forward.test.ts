import { expect, test } from "vitest";
import { readRecording, writeRecording } from "../../../debugger/recording/file.ts";
import { cast, graphOf, node } from "../graphs.ts";
import { debug } from "./sessions.ts";

const round = [cast("Frostbolt", { id: "bolt" }), node("wait", { seconds: "[3, 5, 8].random" })];
const graph = graphOf(node("sequence", {}, round), {
  scenario: {
    duration: 330,
    units: [{ name: "Post", position: [9, 0], health: 1e9, passive: true }],
    player: { target: "Post" },
  },
});

function goTo(time, settings = {}, mustYield = () => false) {
  const driver = debug(graph, settings);
  driver.session.goTo(time);
  driver.session.work(0, mustYield);
  return driver;
}

test("a late moment is as in the run that is recorded whole, though the start is left out", () => {
  const whole = debug(graph)
    .send({ type: "finish" })
    .send({ type: "seek", to: { time: 320 } });
  const { session, view } = goTo(320, { breakpoints: [{ nodeId: "bolt", on: ["start"] }] });
  const { activity, moment, range, outcome, hit } = view();
  const expected = whole.view();
  expect([activity, hit, moment.tick, outcome]).toEqual(["paused", null, expected.moment.tick, expected.outcome]);
  expect([moment.record, moment.counts]).toEqual([expected.moment.record, expected.moment.counts]);
  expect(range.firstTime).toBeCloseTo(200, 0);
  const saved = readRecording(Buffer.concat(writeRecording(session.recording, outcome)));
  expect([saved.warning, saved.recording.firstTick]).toEqual([null, range.firstTick]);
});

test("an early moment keeps the run's start, and breakpoints work from there on", () => {
  const driver = goTo(20, { breakpoints: [{ nodeId: "bolt", on: ["start"] }] });
  expect([driver.time(), driver.view().range.firstTick]).toEqual([20, 0]);
  expect(driver.send({ type: "finish" }).view().hit.key).toBe("bolt");
});

test("it tells how far it has got, and a pause stops it there", () => {
  let ticks = 0;
  const driver = goTo(320, {}, () => ++ticks > 1000);
  const { reached, target } = driver.view().fastForward;
  expect([reached > 30 && reached < 60, target]).toEqual([true, 320]);
  driver.send({ type: "pause" });
  expect([driver.time(), driver.view().fastForward]).toEqual([reached, undefined]);
  expect(driver.play(1).time()).toBeCloseTo(reached + 1, 0);
});
