import { create } from "zustand";
import { isPackLoaded } from "../../adapters/mock/built-in-packs.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { errorAt } from "../../runtime/problem.ts";
import { keepingLatest } from "../document/latest.ts";
import { usePackStatus } from "../document/pack-loading.ts";
import { present, useDocument, useGraph } from "../document/store.ts";
import { textOf } from "../document/text.ts";
import { indexOf } from "../edits/change.ts";
import { useLibraries } from "../libraries/state.ts";
import { liveTerms, useLive } from "../live/store.ts";
import { examine, type Findings } from "./examine.ts";
import { graphToCheck, usePostponed } from "./postponing.ts";
import type { Request } from "./worker.ts";

/** A graph of more nodes is checked in a worker, a moment after each edit. A smaller one is checked at once. */
const MOST_AT_ONCE = 400;
const DELAY_MS = 200;

export const NOT_CHECKED_YET: Findings = {
  problems: [],
  problemsByNode: new Map(),
  blockers: [],
  unbound: [],
  names: [],
  unboundByNode: new Map(),
  hasActors: false,
};

const isBig = (graph: Graph) => indexOf(graph).byId.size > MOST_AT_ONCE;
const examined = keepingLatest(examine);
const useOfBig = create(() => NOT_CHECKED_YET);

/** Nothing can be said of a graph without its pack, and it cannot run. */
const WITHOUT_PACK: Findings = { ...NOT_CHECKED_YET, blockers: [errorAt(["pack"], "Its pack has not arrived.")] };

/** They are up to date, however long that takes. */
export const findingsOf = (graph: Graph) =>
  isPackLoaded(graph) ? examined(graph, liveTerms(), useLibraries.getState().shelf) : WITHOUT_PACK;

/** Those of a big graph may be an edit or two behind. */
export function useFindings(): Findings {
  const graph = graphToCheck(useGraph(), usePostponed());
  const terms = useLive(liveTerms);
  const shelf = useLibraries((state) => state.shelf);
  const ofBig = useOfBig();
  if (usePackStatus() !== "ready") return WITHOUT_PACK;
  return isBig(graph) ? ofBig : examined(graph, terms, shelf);
}

let worker: Worker | undefined;

function examineInWorker(graph: Graph): Promise<Findings> {
  worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const asked = worker;
  return new Promise((resolve, reject) => {
    asked.onmessage = ({ data }: MessageEvent<Findings>) => resolve(data);
    asked.onerror = (event) => {
      event.preventDefault();
      asked.terminate();
      worker = undefined;
      reject(event);
    };
    asked.postMessage({
      text: textOf(graph),
      terms: liveTerms(),
      shelf: useLibraries.getState().shelf,
    } satisfies Request);
  });
}

let isPlanned = false;
let turn: Promise<void> = Promise.resolve();

async function check(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, DELAY_MS));
  isPlanned = false;
  const { serial } = useDocument.getState();
  const { graph } = present();
  // Without its worker, the page does the work itself.
  const findings = isBig(graph) ? await examineInWorker(graph).catch(() => findingsOf(graph)) : NOT_CHECKED_YET;
  if (serial === useDocument.getState().serial) useOfBig.setState(findings, true);
}

function planCheck(): void {
  if (!isBig(present().graph)) useOfBig.setState(NOT_CHECKED_YET, true);
  else if (!isPlanned) {
    isPlanned = true;
    turn = turn.then(check).catch(reportError);
  }
}

export function checkBigGraphs(): void {
  useDocument.subscribe((now, before) => {
    if (now.serial !== before.serial) useOfBig.setState(NOT_CHECKED_YET, true);
    if (now.serial !== before.serial || now.present.graph !== before.present.graph) planCheck();
  });
  useLive.subscribe((now, before) => liveTerms(now) === liveTerms(before) || planCheck());
  useLibraries.subscribe(planCheck);
}
