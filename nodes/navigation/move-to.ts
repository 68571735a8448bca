import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { Point } from "../../runtime/game/frame.ts";
import { positionOf } from "../../runtime/game/geometry.ts";
import { cancelOrder, MISSING, type Ordering, statusOfOrder } from "../orders.ts";
import { isPaused } from "./pause-movement.ts";

export const moveTo = defineNode({
  type: "moveTo",
  title: "Move To",
  category: "navigation",
  icon: "footprints",
  help: "Walks in a straight line to a point, or to where a unit stands when it starts. Runs while walking, and succeeds on arrival. Fails at a wall, or if the unit is missing.",
  children: NO_CHILDREN,
  needs: "movement",
  params: {
    to: { kind: "expression", type: "place", label: "To", placeholder: "point(12, 30)" },
    within: { kind: "expression", type: "number", label: "Stop within, in yards", min: 0, default: 0 },
  },
  sentence: ({ to = "…" }) => `Move to ${to}`,
  state: (): Ordering & { to: Point | null } => ({ order: null, to: null }),
  tick(node) {
    const { params, scope, state, run } = node;
    if (!node.running) {
      const place = params.to(scope);
      state.to = place && { ...positionOf(place) };
      state.order = null;
    }
    if (state.to === null) return node.fail(MISSING);
    if (isPaused(run) && (state.order?.state ?? "running") === "running") {
      if (state.order) run.cancel(state.order);
      state.order = null;
      return "running";
    }
    state.order ??= run.send({ type: "move", to: state.to, within: params.within(scope) }, node.key);
    return statusOfOrder(node);
  },
  halt: (node) => cancelOrder(node),
});
