import { defineGameNode } from "../../game/define.ts";
import { centreDistance, groundDistance, isUnit, positionOf } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { STUCK_PARAMS, statusOf, TRAVEL_PARAMS, WITHIN } from "./travel.ts";
import { journeyTo, tripBehaviour } from "./trip.ts";

const TO = { kind: "expression", type: "place", label: "To", placeholder: "point(12, 30)" } as const;
/** A unit that is followed gets a new path once it is this many yards from the end of the last. */
const DRIFT = 2;

export const moveTo = defineGameNode({
  type: "moveTo",
  title: "Move To",
  category: "navigation",
  icon: "footprints",
  help: "Follows a path to a point, or to where a unit stands. It waits for a cast, takes a new path when it is off the old, and runs a recovery tree when it is stuck. After a halt it goes on with the same journey. Succeeds on arrival. Fails with the reason in nav.failure, or if the unit is missing.",
  children: NO_CHILDREN,
  needs: "paths",
  simpler: "moveDirect",
  params: {
    to: TO,
    within: WITHIN,
    follow: { kind: "boolean", label: "Follow a unit as it moves", default: false },
    ...TRAVEL_PARAMS,
  },
  sentence: ({ to = "…" }) => `Move to ${to}`,
  ...tripBehaviour,
  tick(node) {
    const { params, scope, state } = node;
    const ongoing = node.running ? state.journey : null;
    const place = ongoing === null || params.follow ? params.to(scope) : null;
    if (place === null) return ongoing ? statusOf(ongoing) : node.fail(MISSING);
    const within = params.within(scope);
    // A path leads to where a unit was, so one that is on the move is caught up with only by going all the way.
    const isChase = params.follow && isUnit(place) && place.moving;
    const goal = { to: { ...positionOf(place) }, within: isChase ? 0 : within };
    const journey = ongoing ?? journeyTo(node, place, goal);
    if (isChase && centreDistance(goal.to, node.run.game.frame.player.position) <= within) return journey.arrive();
    if (groundDistance(goal.to, journey.follower.latestGoal.to) > DRIFT) journey.follower.pursue(goal);
    return statusOf(journey);
  },
});

export const moveDirect = defineGameNode({
  type: "moveDirect",
  title: "Move Direct",
  category: "navigation",
  icon: "move-right",
  help: "Walks in a straight line, with no path and no recovery. Succeeds on arrival. Fails when it is stuck, or if the unit is missing.",
  children: NO_CHILDREN,
  needs: "movement",
  params: { to: TO, within: WITHIN, ...STUCK_PARAMS },
  sentence: ({ to = "…" }) => `Go straight to ${to}`,
  ...tripBehaviour,
  tick(node) {
    const { params, scope, state } = node;
    if (node.running && state.journey) return statusOf(state.journey);
    const place = params.to(scope);
    if (place === null) return node.fail(MISSING);
    return statusOf(
      journeyTo(node, place, { to: { ...positionOf(place) }, within: params.within(scope), direct: true }),
    );
  },
});
