import "../no-eval.ts";
import { mockDebugTarget } from "../../adapters/mock/debug-target.ts";
import { mappedOnly } from "../../adapters/mock/paths/layout.ts";
import { loadMesher, mesher } from "../../adapters/mock/paths/mesher.ts";
import { DebugHost } from "../../debugger/debug-host.ts";
import type { ToHost } from "../../debugger/messages.ts";
import { loadZoneMaps } from "../../game/graph/zone-maps.ts";
import type { TerrainPlan } from "../../game/terrain/terrain.ts";
import { library } from "../../nodes/index.ts";
import type { BuiltMesh } from "../world/meshes.ts";

/** The longest stretch of work before messages are looked at again. */
const SLICE_MS = 12;
const REST_MS = 4;
/** After a longer gap, such as a computer's sleep, the run does not rush to catch up. */
const LONGEST_GAP_MS = 250;

const target = mockDebugTarget(library);
const host = new DebugHost(target, (message) => postMessage(message));
let working = false;

function work(since: number): void {
  const now = performance.now();
  host.work(Math.min(now - since, LONGEST_GAP_MS) / 1000, () => performance.now() - now > SLICE_MS);
  working = host.busy;
  if (working) setTimeout(work, REST_MS, now);
}

/** A mesh that the page has had built already. */
export type MeshMessage = { type: "mesh"; terrain: TerrainPlan; tiles: BuiltMesh["tiles"] };

async function receive(message: ToHost | MeshMessage): Promise<void> {
  if (message.type === "mesh") {
    await loadMesher();
    const { tiles } = mesher().navMeshCacheOf(mappedOnly(message.terrain));
    for (const [key, tile] of message.tiles) tiles.set(key, tile);
    return;
  }
  if ("graph" in message) await target.load(message.graph);
  // A recording's graph is not known until it has been read.
  if (message.type === "open") await loadZoneMaps();
  host.receive(message);
  if (!working) work(performance.now());
}

/** Messages keep their order while one waits for a download. */
let queue = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<ToHost | MeshMessage>) => {
  queue = queue.then(() => receive(data)).catch(reportError);
});
