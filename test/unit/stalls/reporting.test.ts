import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { stallLines, stallWarning } from "../../../cli/run-stalls.ts";
import { DEFAULT_SETTINGS } from "../../../debugger/messages.ts";
import { readRecording, writeRecording } from "../../../debugger/recording/file.ts";
import { Session } from "../../../debugger/session.ts";
import { EMPTY_CATALOG } from "../../../game/catalog.ts";
import { rig } from "../adapters/live/rigs.ts";
import { debug, venue } from "../debugger/sessions.ts";
import { cast, PLANTED } from "./cases.ts";

const lasting = (duration, [graph]) => ({ ...graph, scenario: { ...graph.scenario, duration } });
const tooFar = lasting(25, PLANTED["a target out of range"]);

function stallsOfFile(parts) {
  const opened = readRecording(Buffer.concat(parts));
  return new Session(venue, opened, tooFar, DEFAULT_SETTINGS).view().stalls.near;
}

test("the debugger shows a stall while it lasts, and a recording keeps it, even one that is cut off", async () => {
  const driver = debug(tooFar).play(10);
  expect(driver.view().stalls).toEqual({ count: 0, near: [] });
  expect(driver.play(10.5).view().stalls).toMatchObject({ count: 1, near: [{ key: "zap", from: 0, until: 20 }] });
  const { stalls } = await runGraph(tooFar);
  expect(driver.play().view().stalls.near).toEqual(stalls);
  const parts = writeRecording(driver.session.recording, driver.session.outcome);
  expect([stallsOfFile(parts), stallsOfFile(parts.slice(0, -1))]).toEqual([stalls, stalls]);
});

test("an edit that mends a stall ends it", () => {
  const graph = lasting(40, PLANTED["a target at its back"]);
  const mended = { ...graph, trees: { main: { root: cast("zap", "Zap", undefined, { face: true }) } } };
  const driver = debug(graph).play(20.5).send({ type: "edit", graph: mended }).play();
  expect(driver.view().outcome.result.stalls).toMatchObject([{ from: 0, until: 20 }]);
});

test("a recording from before there were stalls has none", () => {
  expect(readRecording(readFileSync("test/fixtures/v2/run.bough-run")).outcome.result.stalls).toEqual([]);
});

test.each([
  "a straight walk into a wall",
  "a corpse behind a wall, which freezes travel",
  "two rows that swap the target",
])("%s is found in a live run, and told of at once", async (name) => {
  const [, nodeId, kind] = PLANTED[name];
  const told = [];
  const joined = await rig(lasting(28, PLANTED[name]), { onStall: (stall) => told.push(stall) }).play(24);
  expect([told, joined.session.view().stalls.near]).toMatchObject([[{ nodeId, kind }], [{ nodeId, kind }]]);
  expect((await joined.finish()).stalls).toMatchObject([{ nodeId, kind, until: 28 }]);
});

test("a live run that is paused does not stall", async () => {
  const joined = await rig(lasting(40, PLANTED["a target out of range"])).play(10);
  joined.session.handle({ type: "pause" });
  (await joined.play(20)).session.handle({ type: "resume" });
  expect((await joined.finish()).stalls).toEqual([]);
});

test("the command has a line for each of the first stalls", async () => {
  const [stall] = (await runGraph(tooFar)).stalls;
  const lines = stallLines(Array(12).fill(stall), tooFar, EMPTY_CATALOG);
  const reason =
    "It keeps being refused on Dummy: out of range (47 of 30 yd). Move nearer first, or choose another unit.";
  expect([lines[0], lines.slice(10), stallWarning(stall)]).toEqual([
    `stalled at “Cast Zap” [zap] from 0 s to 25 s, near (0, 0). ${reason}`,
    ["and 2 more stalls, which are in the result of --json"],
    `25.00 s warning [zap] Stalled since 0 s. ${reason}`,
  ]);
});
