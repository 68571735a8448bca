import { useMemo } from "react";
import { impactOfEdit } from "../../debugger/edit-impact.ts";
import { library } from "../../nodes/index.ts";
import type { Variant } from "../../tools/simulation/job.ts";
import { useGraph } from "../document/store.ts";

/** Whether the open graph would now behave differently from the simulated variant. */
export function useIsStale(variant: Variant | undefined): boolean {
  const graph = useGraph();
  const theirs = variant?.graph ?? graph;
  return useMemo(() => theirs !== graph && impactOfEdit(theirs, graph, library) !== "nothing", [theirs, graph]);
}
