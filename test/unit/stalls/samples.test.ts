import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { runGraph } from "../../../api/index.ts";
import { sample } from "../graphs.ts";

/** Seconds. */
const LONGEST = 300;

const names = readdirSync("samples", { recursive: true }).flatMap(
  (file) => /^(.*)\.bough\.json$/.exec(file)?.[1] ?? [],
);

test.each(names)("%s has no stall", async (name) => {
  const graph = sample(name);
  const own = typeof graph.scenario === "string" ? { base: graph.scenario } : graph.scenario;
  const cut = own.duration > LONGEST && { duration: LONGEST };
  for (const [seed, latency] of [0, 0.3].entries()) {
    const { stalls } = await runGraph({ ...graph, scenario: { ...own, ...cut, latency } }, { seed });
    expect(stalls).toEqual([]);
  }
});
