import { expect, test } from "vitest";
import { loadMesher } from "../../../adapters/mock/paths/mesher.ts";
import { prepareMock } from "../../../adapters/mock/prepare.ts";
import { startMock } from "../../../adapters/mock/start.ts";
import { library } from "../../../nodes/index.ts";
import { sample } from "../graphs.ts";

await loadMesher();

const loop = sample("full-loop");

// The benchmark `loop` plays 8 hours on 20 seeds.
test.each([0, 0.3])("at %s s of latency, the Full loop keeps going for half an hour", (latency) => {
  const graph = { ...loop, scenario: { ...loop.scenario, duration: 1800, latency } };
  const host = startMock(prepareMock(graph, { library }), { seed: 7 });
  const counts = { bought: 0, resurrection: 0, appeared: 0 };
  host.engine.onEvent = ({ type }) => type in counts && counts[type]++;
  const { checks, stalls, metrics } = host.finish();
  expect([checks.filter(({ passed }) => !passed), stalls]).toEqual([[], []]);
  expect(counts.bought).toBeGreaterThan(5);
  expect(counts.appeared).toBeGreaterThan(60);
  expect(counts.resurrection).toBe(metrics.deaths - Number(!host.game.frame.player.alive));
  expect(host.game.frame.units).toHaveLength(1 + loop.scenario.units.length);
});
