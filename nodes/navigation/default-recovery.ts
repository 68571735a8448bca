import type { Tree } from "../../runtime/graph/graph.ts";

/** The default recovery. A graph that has a tree of its name runs that instead. */
export const DEFAULT_RECOVERY_TREE: Tree = {
  note: "Runs when a Move To is stuck. The first rung that works ends it, and the journey goes on.",
  root: {
    id: "ladder",
    type: "fallback",
    label: "Try each rung",
    children: [
      { id: "ladder-jump", type: "jump" },
      {
        id: "ladder-round",
        type: "sequence",
        label: "Step round it",
        children: [
          { id: "ladder-probe", type: "probe" },
          { id: "ladder-strafe", type: "strafe" },
        ],
      },
      {
        id: "ladder-away",
        type: "sequence",
        label: "Take another way",
        children: [
          { id: "ladder-backtrack", type: "backtrack", params: { distance: "3 + nav.stuck" } },
          { id: "ladder-avoid", type: "avoidZone", params: { radius: "2 + floor(nav.stuck / 4)" } },
          { id: "ladder-replan", type: "replan" },
        ],
      },
    ],
  },
};
