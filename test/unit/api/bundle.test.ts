import { expect, test } from "vitest";
import { runnerBundle } from "./runner-bundle.ts";

test("a game that imports only createRunner gets no simulator and no schemas, in 40 kB", async () => {
  const { kilobytes, modules } = await runnerBundle();
  expect(modules.filter((id) => /adapters|zod|recast/.test(id))).toEqual([]);
  expect(kilobytes).toBeLessThanOrEqual(40);
});
