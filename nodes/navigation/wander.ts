import { defineGameNode } from "../../game/define.ts";
import type { Point } from "../../game/frame.ts";
import { pointAlong, positionOf } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { quantity } from "../shorthand.ts";
import { abandon, startTravel, statusOf, TRAVEL_PARAMS, type TravelState } from "./travel.ts";

const MAX_DRAWS = 20;

export const wander = defineGameNode({
  type: "wander",
  title: "Wander",
  category: "navigation",
  icon: "shuffle",
  help: "Follows a path to a point drawn at random within a circle, and succeeds there. It draws again if there is no path. Fails as Move To does.",
  children: NO_CHILDREN,
  needs: "paths",
  params: {
    around: {
      kind: "expression",
      type: "place",
      label: "Around",
      optional: true,
      placeholder: "where it first starts",
    },
    radius: quantity("Radius, in yards", 15),
    ...TRAVEL_PARAMS,
  },
  sentence: ({ radius, around }) => `Wander within ${radius} yd${around ? ` of ${around}` : ""}`,
  state: (): TravelState & { home: Point | null; draws: number } => ({ follower: null, home: null, draws: 0 }),
  tick(node) {
    const { params, scope, state, run } = node;
    state.home ??= { ...run.game.frame.player.position };
    if (!node.running) Object.assign(state, { follower: null, draws: 0 });
    for (let outcome = state.follower?.tick(); ; outcome = state.follower?.tick()) {
      const shouldRedraw = typeof outcome === "object" && outcome.reason === "unreachable" && state.draws < MAX_DRAWS;
      if (state.follower && !shouldRedraw) return statusOf(state.follower, outcome);
      const centre = params.around ? params.around(scope) : state.home;
      if (centre === null) {
        abandon(node);
        return node.fail(MISSING);
      }
      state.draws++;
      const to = pointAlong(positionOf(centre), 360 * run.random(), params.radius(scope) * Math.sqrt(run.random()));
      startTravel(node, { to, within: 0 });
    }
  },
  halt: (node) => abandon(node),
});
