import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { diff, patch } from "../../../debugger/recording/delta.ts";
import { readRecording, writeRecording } from "../../../debugger/recording/file.ts";
import { commonestReason } from "../../../debugger/recording/tally.ts";
import { cast, graphOf, node, sample } from "../graphs.ts";
import { anyRotation, debug } from "./sessions.ts";

const asJson = (value) => JSON.parse(JSON.stringify(value));
const fileOf = ({ session }) => Buffer.concat(writeRecording(session.recording, session.outcome));

test("a delta turns any value into any other, and leaves the first alone", () => {
  const key = fc.constantFrom("a", "b", "length", "0");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 0, 1, "", false),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(key, tie("value")),
    ),
  }));
  const property = fc.property(value, value, (before, after) => {
    const untouched = JSON.stringify(before);
    expect(patch(before, asJson({ delta: diff(before, after) }).delta)).toEqual(after);
    expect(JSON.stringify(before)).toBe(untouched);
  });
  fc.assert(property, { numRuns: 2000 });
});

test("the state after a seek equals the state first seen at that tick", () => {
  const property = fc.property(anyRotation, fc.array(fc.nat(), { minLength: 8, maxLength: 8 }), (graph, picks) => {
    const run = debug(graph, { watches: ["player.hp + vars.n"] });
    const look = () => asJson([run.view().moment, run.view().watches]);
    const seen = [look()];
    while (run.run.canStep) seen.push(run.send({ type: "step", by: "tick", direction: 1 }) && look());
    for (const tick of picks.map((pick) => pick % seen.length)) {
      run.send({ type: "seek", to: { tick } });
      expect(look()).toEqual(seen[tick]);
    }
  });
  fc.assert(property, { numRuns: 20 });
});

test("recording, breakpoints, watches and seeking do not change a run's result", async () => {
  const property = fc.asyncProperty(anyRotation, fc.nat(99), async (graph, seed) => {
    const breakpoints = ["filler", "r0"].map((nodeId) => ({
      nodeId,
      on: ["start", "success", "halt"],
      condition: "[1, 2].random == 1",
    }));
    const run = debug(graph, { breakpoints, watches: ["enemies.random.hp"] }, { seed });
    while (run.run.canStep) {
      run.play(2).why("filler");
      run.send({ type: "step", by: "tick", direction: -1 }).send({ type: "seek", to: "latest" });
    }
    expect(run.view().outcome.result).toEqual(await runGraph(graph, { seed }));
  });
  await fc.assert(property, { numRuns: 40 });
});

const whole = debug(sample("frost-mage")).play();

test("counts add up, and a wait is not named as the commonest reason while there is another", () => {
  const counts = new Map(whole.view().moment.counts);
  const casts = (spell) => whole.casts().filter((line) => line.endsWith(spell)).length;
  expect([counts.get("bolt").fired, counts.get("lance").fired, counts.get("blizzard").fired]).toEqual([
    casts("Frostbolt"),
    casts("Ice Lance"),
    0,
  ]);
  expect(counts.get("lance").reached).toBe(counts.get("lance").fired + counts.get("lance").failed);
  expect(counts.has("nova")).toBe(false);
  expect(
    commonestReason({
      reasons: [
        ["busy", 90],
        ["out of range", 2],
        ["on cooldown", 5],
      ],
    }),
  ).toBe("on cooldown");
  expect(commonestReason({ reasons: [["busy", 90]] })).toBe("busy");
});

test("a saved recording opens with the same graph, moments, timeline and result", () => {
  const { recording, outcome, warning } = readRecording(fileOf(whole));
  const contents = (one) =>
    asJson([
      one.edition(1),
      one.setting,
      one.timeline.window(0, 60),
      [0, 99, 100, 555, one.lastTick].map((tick) => one.moment(tick)),
    ]);
  expect(contents(recording)).toEqual(contents(whole.session.recording));
  expect([outcome, warning, recording.edition(1).graph]).toEqual([whole.view().outcome, null, sample("frost-mage")]);
});

test("a file cut anywhere opens up to the cut with a warning, or says that nothing is left", () => {
  const file = fileOf(whole);
  const shares = [0.2, 0.21, 0.5, 0.51, 0.98];
  const opened = shares.map((share) => readRecording(file.subarray(0, Math.floor(file.length * share))));
  for (const [index, { recording, warning }] of opened.entries()) {
    expect(warning).toMatch(/^This recording was cut off\. It is open up to [\d.]+ s\.$/);
    expect(recording.lastTime).toBeGreaterThan(60 * shares[index] - 6);
    expect(asJson(recording.moment(recording.lastTick))).toEqual(
      asJson(whole.session.recording.moment(recording.lastTick)),
    );
  }
  for (const length of [2, 30, 1500])
    expect(() => readRecording(file.subarray(0, length))).toThrow("was cut off before its first tick");
});

test("a damaged line ends it there, and a newer or foreign file is refused by name", () => {
  const lines = gunzipSync(fileOf(whole)).toString().split("\n");
  const reading = (index, line) => () => readRecording(gzipSync(lines.with(index, line).join("\n")));
  for (const line of [
    "{",
    "7",
    '{"delta":{"frame":{"units":[null]}}}',
    '{"delta":{"steps":[1e9,[]]}}',
    '{"delta":{"edition":9}}',
  ]) {
    expect(reading(49, line)().warning).toContain("is damaged at line 50");
  }
  expect(reading(0, lines[0].replace('"version":2', '"version":3'))).toThrow("format version 3");
  expect(reading(0, "hello")).toThrow("not a Bough recording");
});

test("past the cap the oldest part goes, and the rest still seeks, counts and saves", () => {
  const capped = debug(sample("frost-mage"), {}, { memoryCap: 70_000 }).play();
  const { recording } = capped.session;
  expect(recording.firstTick).toBeGreaterThan(0);
  expect(capped.send({ type: "seek", to: { time: 0 } }).view().moment.tick).toBe(recording.firstTick);
  for (const kept of [recording, readRecording(fileOf(capped)).recording]) {
    expect(asJson(kept.moment(recording.firstTick + 5))).toEqual(
      asJson(whole.session.recording.moment(recording.firstTick + 5)),
    );
  }
});

test("a large graph is still stored mostly as deltas", () => {
  const rows = Array.from({ length: 2000 }, () => cast("Frostbolt", { when: "target.hp < 0" }));
  const { recording } = debug(graphOf(node("priority", {}, rows))).play(1).session;
  expect([recording.lastTick, recording.chunks.length]).toEqual([20, 1]);
});
