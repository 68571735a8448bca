import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseGraph, runGraph, serializeGraph } from "../../api/index.ts";
import { Explainer } from "../../debugger/explain.ts";
import { GraphDescriber } from "../../debugger/graph-describer.ts";
import { readRecording } from "../../debugger/recording/file.ts";
import { library } from "../../nodes/index.ts";
import { graphOfLink } from "../../tools/sharing/link.ts";

// What users have stored must always open. These files are never made again: a new format gets a new folder.

test("a version 1 graph opens whole and runs", async () => {
  const text = readFileSync("test/fixtures/v1/graph.bough.json", "utf8");
  expect(serializeGraph(parseGraph(text))).toBe(text);
  expect((await runGraph(parseGraph(text))).checks).toEqual([{ that: "vars.lances > 0", passed: true }]);
});

test("a version 1 graph with a pack, sides, squads and a director opens whole and runs", async () => {
  const text = readFileSync("test/fixtures/v1/squads.bough.json", "utf8");
  const { checks } = await runGraph(parseGraph(text));
  expect([serializeGraph(parseGraph(text)), new Set(checks.map(({ passed }) => passed))]).toEqual([
    text,
    new Set([true]),
  ]);
});

test("a version 1 link gives its graph", () => {
  const [link, text] = ["link.txt", "graph.bough.json"].map((name) => readFileSync(`test/fixtures/v1/${name}`, "utf8"));
  expect(serializeGraph(graphOfLink(link))).toBe(text);
});

test("a version 2 recording with a director and spawned units opens whole", () => {
  const { recording, warning } = readRecording(readFileSync("test/fixtures/v2/actors.bough-run"));
  const { actors } = recording.moment(recording.lastTick).record;
  expect([warning, recording.lastTime, actors.length > 1]).toEqual([null, 6, true]);
});

test("a version 1 recording opens whole and explains", () => {
  const { recording, outcome, warning } = readRecording(readFileSync("test/fixtures/v1/run.bough-run"));
  const { record } = recording.moment(recording.tickAt(1));
  const words = new GraphDescriber(recording.edition(record.edition), library, recording.setting.catalog);
  const [{ rows }] = new Explainer(words, record).explain("end/steps").breakdowns;
  expect([warning, recording.lastTime, outcome.result.seconds]).toEqual([null, 12, 12]);
  expect(rows.map(({ text, value }) => [text, value])).toEqual([
    ["below(foe, 99)", false],
    ["foe", "Training Dummy"],
  ]);
});

test("a version 2 recording opens whole, with its items, journeys and memory", () => {
  const { recording, outcome, warning } = readRecording(readFileSync("test/fixtures/v2/run.bough-run"));
  const { record } = recording.moment(recording.lastTick);
  const words = new GraphDescriber(recording.edition(record.edition), library, recording.setting.catalog);
  expect([warning, outcome.result.metrics.looted, outcome.result.metrics.stuck]).toEqual([null, 3, 2]);
  expect(record.frame.inventory.stacks).toEqual([{ itemId: "Jelly", count: 3, charges: 1 }]);
  expect(new Explainer(words, record).explain("mend").breakdowns[0].rows.map(({ text }) => text)).toContain(
    "player.hp",
  );
});

test("a version 1 recording of Move To, which had no recovery tree then, explains every tick", () => {
  const { recording } = readRecording(readFileSync("test/fixtures/v1/walk.bough-run"));
  const words = new GraphDescriber(recording.edition(recording.outline(0).edition), library, recording.setting.catalog);
  const verdicts = new Set();
  for (let tick = 0; tick <= recording.lastTick; tick++)
    verdicts.add(new Explainer(words, recording.moment(tick).record).explain("go").verdict);
  expect([...verdicts]).toEqual(["fired", "running", "succeeded"]);
});
