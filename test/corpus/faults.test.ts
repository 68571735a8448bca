import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseGraph, runGraph } from "../../api/index.ts";

const folder = new URL("../../../shared/corpus/faults/", import.meta.url);
/** It needs a better graph, which is the Full loop sample. */
const SUPERSEDED = "full-loop-for-half-an-hour.bough.json";
const names = readdirSync(folder).filter((name) => name.endsWith(".bough.json") && name !== SUPERSEDED);

test("the graphs are there", () => {
  expect(names.length).toBeGreaterThanOrEqual(18);
});

test.each(names)("%s meets its expectations", async (name) => {
  const { checks } = await runGraph(parseGraph(readFileSync(new URL(name, folder), "utf8")));
  expect(checks).not.toEqual([]);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
});
