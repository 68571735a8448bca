import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createRunner, parseGraph } from "../../api/index.ts";
import { scriptedActions } from "../unit/graphs.ts";

const file = new URL("../../../shared/corpus/semantics/traces.jsonl", import.meta.url);
const traces = readFileSync(file, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test("all 200 traces are there", () => {
  expect(traces).toHaveLength(200);
});

test.each(traces)("$id ticks as BehaviorTree.CPP did", ({ graph, scripts, ticks }) => {
  const { actions, take } = scriptedActions(scripts);
  const runner = createRunner(parseGraph(JSON.stringify(graph)), { actions });
  expect(ticks.map(({ at }) => ({ at, status: runner.tick(at), ...take() }))).toEqual(ticks);
});
