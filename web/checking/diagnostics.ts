import { create } from "zustand";
import { isPackLoaded } from "../../adapters/mock/built-in-packs.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { errorAt } from "../../runtime/problem.ts";
import { memoizeLast } from "../document/memoize.ts";
import { usePackStatus } from "../document/pack-loading.ts";
import { present, useDocument, useGraph } from "../document/store.ts";
import { textOf } from "../document/text.ts";
import { indexOf } from "../edits/change.ts";
import { useLibraries } from "../libraries/state.ts";
import { liveGame, useLive } from "../live/store.ts";
import { graphToCheck, useDeferredCheck } from "./deferred-check.ts";
import { type Diagnostics, diagnose } from "./diagnose.ts";
import type { Request } from "./worker.ts";

/** A graph of more nodes is checked in a worker, a moment after each edit. A smaller one is checked at once. */
const MAX_SYNC_NODES = 400;
const DELAY_MS = 200;

export const NOT_CHECKED_YET: Diagnostics = {
  problems: [],
  problemsByNode: new Map(),
  blockers: [],
  unbound: [],
  names: [],
  unboundByNode: new Map(),
  hasActors: false,
};

const isLarge = (graph: Graph) => indexOf(graph).byId.size > MAX_SYNC_NODES;
const cachedDiagnose = memoizeLast(diagnose);
const useWorkerDiagnostics = create(() => NOT_CHECKED_YET);

/** Nothing can be said of a graph without its pack, and it cannot run. */
const WITHOUT_PACK: Diagnostics = { ...NOT_CHECKED_YET, blockers: [errorAt(["pack"], "Its pack has not arrived.")] };

/** Always up to date, because it checks synchronously. */
export const diagnosticsOf = (graph: Graph) =>
  isPackLoaded(graph) ? cachedDiagnose(graph, liveGame(), useLibraries.getState().libraryMap) : WITHOUT_PACK;

/** For a large graph, the diagnostics may be an edit or two behind. */
export function useDiagnostics(): Diagnostics {
  const graph = graphToCheck(useGraph(), useDeferredCheck());
  const game = useLive(liveGame);
  const libraryMap = useLibraries((state) => state.libraryMap);
  const fromWorker = useWorkerDiagnostics();
  if (usePackStatus() !== "ready") return WITHOUT_PACK;
  return isLarge(graph) ? fromWorker : cachedDiagnose(graph, game, libraryMap);
}

let worker: Worker | undefined;

function diagnoseInWorker(graph: Graph): Promise<Diagnostics> {
  worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const asked = worker;
  return new Promise((resolve, reject) => {
    asked.onmessage = ({ data }: MessageEvent<Diagnostics>) => resolve(data);
    asked.onerror = (event) => {
      event.preventDefault();
      asked.terminate();
      worker = undefined;
      reject(event);
    };
    asked.postMessage({
      text: textOf(graph),
      game: liveGame(),
      libraryMap: useLibraries.getState().libraryMap,
    } satisfies Request);
  });
}

let isScheduled = false;
let queue: Promise<void> = Promise.resolve();

async function check(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, DELAY_MS));
  isScheduled = false;
  const { serial } = useDocument.getState();
  const { graph } = present();
  // Without its worker, the page does the work itself.
  const diagnostics = isLarge(graph)
    ? await diagnoseInWorker(graph).catch(() => diagnosticsOf(graph))
    : NOT_CHECKED_YET;
  if (serial === useDocument.getState().serial) useWorkerDiagnostics.setState(diagnostics, true);
}

function scheduleCheck(): void {
  if (!isLarge(present().graph)) useWorkerDiagnostics.setState(NOT_CHECKED_YET, true);
  else if (!isScheduled) {
    isScheduled = true;
    queue = queue.then(check).catch(reportError);
  }
}

export function checkLargeGraphsInWorker(): void {
  useDocument.subscribe((now, before) => {
    if (now.serial !== before.serial) useWorkerDiagnostics.setState(NOT_CHECKED_YET, true);
    if (now.serial !== before.serial || now.present.graph !== before.present.graph) scheduleCheck();
  });
  useLive.subscribe((now, before) => liveGame(now) === liveGame(before) || scheduleCheck());
  useLibraries.subscribe(scheduleCheck);
}
