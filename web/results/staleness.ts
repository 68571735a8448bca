import { useMemo } from "react";
import { impactOfEdit } from "../../debugger/edit-impact.ts";
import { library } from "../../nodes/index.ts";
import type { Variant } from "../../tools/simulation/job.ts";
import { useGraph } from "../document/store.ts";

/** Whether the open graph would now run in another way than the one that some figures are of. */
export function useIsStale(variant: Variant | undefined): boolean {
  const graph = useGraph();
  const theirs = variant?.graph ?? graph;
  return useMemo(() => theirs !== graph && impactOfEdit(theirs, graph, library) !== "nothing", [theirs, graph]);
}
