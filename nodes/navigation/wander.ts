import { defineGameNode } from "../../game/define.ts";
import type { Point } from "../../game/frame.ts";
import { groundDistance, pointAlong, positionOf } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { quantity } from "../shorthand.ts";
import { interruptTravel, ongoingJourney, startTravel, statusOf, TRAVEL_PARAMS, type TravelState } from "./travel.ts";

const MAX_DRAWS = 20;

export const wander = defineGameNode({
  type: "wander",
  title: "Wander",
  category: "navigation",
  icon: "shuffle",
  help: "Follows a path to a point drawn at random within a circle, and succeeds there. It draws again if there is no path, but not after a halt. Fails as Move To does.",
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
  state: (): TravelState & { home: Point | null; draws: number } => ({ journey: null, home: null, draws: 0 }),
  tick(node) {
    const { params, scope, state, run } = node;
    state.home ??= { ...run.game.frame.player.position };
    let journey = ongoingJourney(node);
    const centre = () => (params.around ? params.around(scope) : state.home);
    if (journey !== null && !node.running) {
      const place = centre();
      const yards = place && groundDistance(positionOf(place), journey.follower.destination);
      // The circle may have moved since the halt.
      if (yards === null || yards > 2 * params.radius(scope)) journey = null;
    }
    if (journey === null) state.draws = 0;
    for (let outcome = journey?.tick(); ; outcome = journey.tick()) {
      const shouldRedraw = typeof outcome === "object" && outcome.reason === "unreachable" && state.draws < MAX_DRAWS;
      if (journey && !shouldRedraw) return statusOf(journey, outcome);
      const place = centre();
      if (place === null) return journey ? statusOf(journey, outcome) : node.fail(MISSING);
      state.draws++;
      const to = pointAlong(positionOf(place), 360 * run.random(), params.radius(scope) * Math.sqrt(run.random()));
      if (journey === null) journey = startTravel(node, { to, within: 0 });
      else journey.follower.setGoal({ to, within: 0 });
    }
  },
  halt: (node) => interruptTravel(node),
});
