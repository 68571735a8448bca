import { expect, test, vi } from "vitest";
import { meshOf } from "../../../web/world/meshes.ts";

test("a mesh is built again after its worker failed, and kept once it is built", async () => {
  const built = { outline: "M0 0z", tiles: new Map() };
  const replies = [(worker) => worker.onerror(), (worker) => worker.onmessage({ data: built })];
  vi.stubGlobal(
    "Worker",
    class {
      postMessage = () => queueMicrotask(() => replies.shift()(this));
      terminate() {}
    },
  );
  const terrain = { grid: ["#"], cell: 1 };
  expect([await meshOf(terrain), await meshOf(terrain), await meshOf(terrain)]).toEqual([null, built, built]);
});
