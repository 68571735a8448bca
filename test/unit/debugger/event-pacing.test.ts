import { beforeAll, expect, test } from "vitest";
import { loadPack } from "../../../adapters/mock/built-in-packs.ts";
import { nameIn } from "../../../game/catalog.ts";
import { cast, graphOf, node } from "../graphs.ts";
import { debug } from "./sessions.ts";

beforeAll(() => loadPack("classic-warrior"));

const stage = {
  pack: "classic-warrior",
  scenario: { base: "boss", duration: 20, player: { position: [20, 0], target: "Boss" } },
};
const rows = (...children) => graphOf(node("actionList", {}, children, { id: "root" }), stage);
const hamstring = cast("Hamstring", { id: "hamstring" });
const prepull = (when?) => node("prepull", { seconds: 2 }, [cast("Bloodrage", { id: "rage", when })]);

/** The view after each hundredth of a second of play. */
function watch(run, seconds) {
  run.send({ type: "resume" });
  return Array.from({ length: seconds * 100 }, () => {
    run.session.work(0.01, () => false);
    return run.view();
  });
}

test("during play the clock runs evenly, and no frame is shown early or over 50 ms late", () => {
  const run = debug(rows(hamstring));
  const views = watch(run, 10);
  const { recording } = run.session;
  expect(recording.lastTick).toBeLessThan(150);
  for (const [index, { clock, moment }] of views.entries()) {
    expect(clock).toBeCloseTo((index + 1) / 100);
    expect(moment.tick).toBeLessThanOrEqual(recording.tickAt(clock));
    expect(moment.tick).toBeGreaterThanOrEqual(recording.tickAt(clock - 0.05));
  }
});

test("playing at real speed changes neither the result nor where a breakpoint stops", () => {
  const breakpoints = [{ nodeId: "hamstring", on: ["start"], fromHit: 3 }];
  const [slow, fast] = [debug(rows(hamstring), { breakpoints }), debug(rows(hamstring), { breakpoints })];
  watch(slow, 20);
  fast.send({ type: "finish" });
  expect([slow.view().hit?.key, slow.view().moment.tick]).toEqual(["hamstring", fast.view().moment.tick]);

  for (const run of [slow, fast]) run.send({ type: "configure", settings: { breakpoints: [] } });
  watch(slow, 21);
  fast.play();
  expect(slow.view().outcome.result.metrics).toEqual(fast.view().outcome.result.metrics);
});

test("the timeline's first page holds the prepull, and a time before 0 s can be sought", () => {
  const run = debug(rows(prepull(), hamstring))
    .play(5)
    .send({ type: "seek", to: { time: -2, key: "rage" } });
  const { from, to, lanes } = run.view().timeline;
  expect([from, to, run.time(), run.why("rage").verdict]).toEqual([-2, 30, -2, "fired"]);
  expect(lanes.find(({ kind }) => kind === "casts").stretches[0]).toMatchObject({ from: -2, what: "Bloodrage" });
});

test("a replay finds a difference before 0 s", () => {
  const run = debug(rows(prepull(), hamstring))
    .play(5)
    .send({ type: "replay", graph: rows(prepull("false"), hamstring) });
  expect(run.view().comparison.difference).toMatchObject({ time: -2, before: { key: "rage" }, after: null });
});

test("an aura with no duration gets a lane if it is gained in the fight, but not if it was there from the start", () => {
  const { recording } = debug(rows(hamstring)).play().session;
  const lanes = recording.timeline.window(0, 20).lanes.filter(({ kind }) => kind === "aura");
  const names = lanes.map(({ name }) => nameIn(recording.setting.catalog.auras, name));
  expect(names).toContain("Flurry");
  expect(names).not.toContain("Berserker Stance");
});
