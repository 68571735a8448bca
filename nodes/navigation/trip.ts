import { centreDistance, isUnit, type Place } from "../../game/geometry.ts";
import type { GameNode } from "../../game/run.ts";
import type { Goal } from "./goal.ts";
import type { Journey } from "./journey.ts";
import { interruptTravel, newJourney, type TravelState } from "./travel.ts";

// For a node that is given a place each time it starts, and has to tell whether it was on its way there before.

/** A point within this many yards of the one that a halted node was heading for is the same goal, which has moved. */
const SAME_GOAL = 5;
/** A node under a For Each may be given other goals before it comes back to the one that it was halted on. */
const MAX_KEPT = 4;

export interface TripState extends TravelState {
  /** Its latest journeys, the last first, each with the id of the unit that it leads to. */
  kept: { journey: Journey; unitId: string | null }[];
}

export const tripBehaviour = {
  state: (): TripState => ({ journey: null, kept: [] }),
  halt: (node: GameNode<unknown, TripState>) => interruptTravel(node),
};

/** For a node that starts: its interrupted journey to this place, or else a new one. */
export function journeyTo(node: GameNode<object, TripState>, place: Place, goal: Goal): Journey {
  const { state } = node;
  const unitId = isUnit(place) ? place.id : null;
  const yardsOff = ({ follower }: Journey) => centreDistance(follower.latestGoal.to, goal.to);
  const same = state.kept.find(
    (one) => one.journey.canResume && one.unitId === unitId && (unitId !== null || yardsOff(one.journey) <= SAME_GOAL),
  );
  const journey = same?.journey ?? newJourney(node, goal);
  if (yardsOff(journey) > 0 || journey.follower.latestGoal.within !== goal.within) journey.follower.pursue(goal);
  const others = state.kept.filter((one) => one !== same && one.journey.canResume).slice(0, MAX_KEPT - 1);
  for (const one of state.kept) if (one !== same && !others.includes(one)) one.journey.discard();
  Object.assign(state, { journey, kept: [{ journey, unitId }, ...others] });
  return journey;
}
