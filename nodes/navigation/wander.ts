import { defineGameNode } from "../../game/define.ts";
import type { Point } from "../../game/frame.ts";
import { pointAlong, positionOf } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { abandon, setOut, statusOf, TRAVEL_PARAMS, type Travelling } from "./travel.ts";

const MOST_DRAWS = 20;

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
    radius: { kind: "expression", type: "number", label: "Radius, in yards", min: 0, default: 15 },
    ...TRAVEL_PARAMS,
  },
  sentence: ({ radius, around }) => `Wander within ${radius} yd${around ? ` of ${around}` : ""}`,
  state: (): Travelling & { home: Point | null; draws: number } => ({ journey: null, home: null, draws: 0 }),
  tick(node) {
    const { params, scope, state, run } = node;
    state.home ??= { ...run.game.frame.player.position };
    if (!node.running) Object.assign(state, { journey: null, draws: 0 });
    for (let outcome = state.journey?.tick(); ; outcome = state.journey?.tick()) {
      const isInVain = typeof outcome === "object" && outcome.reason === "unreachable" && state.draws < MOST_DRAWS;
      if (state.journey && !isInVain) return statusOf(state.journey, outcome);
      const centre = params.around ? params.around(scope) : state.home;
      if (centre === null) {
        abandon(node);
        return node.fail(MISSING);
      }
      state.draws++;
      const to = pointAlong(positionOf(centre), 360 * run.random(), params.radius(scope) * Math.sqrt(run.random()));
      setOut(node, { to, within: 0 });
    }
  },
  halt: (node) => abandon(node),
});
