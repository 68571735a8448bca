import { defineGameNode } from "../../game/define.ts";
import type { Point, Unit } from "../../game/frame.ts";
import type { Order } from "../../game/game.ts";
import { centreDistance } from "../../game/geometry.ts";
import { MISSING, outcomeOfOrder } from "../../game/orders.ts";
import type { GameNode } from "../../game/run.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { interruptTravel, statusOf, TRAVEL_PARAMS } from "../navigation/travel.ts";
import { journeyTo, type TripState, tripBehaviour } from "../navigation/trip.ts";
import { quantity } from "../shorthand.ts";
import {
  failGivenUp,
  givesUp,
  holdsLoot,
  isAtHand,
  isHindered,
  isInSight,
  ROUNDS,
  recordOf,
  updateRecord,
} from "./giving-up.ts";
import { CORPSE, NOTHING_TO_LOOT } from "./loot.ts";
import { tryToOpen } from "./tries.ts";

/** Yards from where a walk ended within which the character is still there. */
const SAME_SPOT = 1;

interface State extends TripState {
  unitId: string | null;
  /** The `within` of the walk that is under way, if one is. */
  walk: number | null;
  /** Where the last walk ended. It outlasts a halt, so that the corpse is not walked to twice. */
  arrival: { unitId: string; within: number; at: Point } | null;
  order: Order | null;
}

type Walker = GameNode<object, State>;

function isThere({ run: { game }, state: { arrival } }: Walker, unit: Unit, within: number): boolean {
  const { position } = game.frame.player;
  if (centreDistance(position, unit.position) <= within) return true;
  return arrival?.unitId === unit.id && arrival.within <= within && centreDistance(position, arrival.at) <= SAME_SPOT;
}

/** Succeeds when the character is as near as it need be, or as it can get. */
function approach(node: Walker, unit: Unit, within: number): Status {
  const { run, state } = node;
  const underWay = state.walk === null ? null : state.journey;
  if (underWay === null && isThere(node, unit, within)) return "success";
  state.walk ??= within;
  const status = statusOf(underWay ?? journeyTo(node, unit, { to: { ...unit.position }, within }));
  if (status === "running") return status;
  const arrival = { unitId: unit.id, within: state.walk, at: { ...run.game.frame.player.position } };
  state.walk = null;
  if (status === "failure" && !isAtHand(run, unit)) return status;
  state.arrival = arrival;
  return "success";
}

export const walkAndOpen = defineGameNode({
  type: "walkAndOpen",
  title: "Walk and Open",
  category: "loot",
  icon: "package-open",
  help: "Follows a path to a corpse or a chest, as Move To does, and opens it for Sort Loot. It makes one try a round, and walks right up to one that is out of sight or that a try has failed on. Succeeds once it is open. Fails if there is nothing to loot, or gives up: when there is no way there, or its rounds are used up.",
  children: NO_CHILDREN,
  needs: "paths",
  simpler: "loot",
  params: {
    unit: { ...CORPSE, needs: "loot" },
    within: quantity("Stop within, in yards", 3),
    rounds: ROUNDS,
    ...TRAVEL_PARAMS,
  },
  sentence: ({ unit }) => `Walk to and open ${unit}`,
  state: (): State => ({ ...tripBehaviour.state(), unitId: null, walk: null, arrival: null, order: null }),
  halt: (node) => interruptTravel(node),
  outcome: ({ state }) => outcomeOfOrder(state.order),
  tick(node) {
    const { params, scope, run, state } = node;
    if (!node.running) Object.assign(state, { unitId: params.unit(scope)?.id ?? null, walk: null, order: null });
    const unit = run.game.unit(state.unitId);
    if (state.order === null) {
      if (unit === null || !holdsLoot(unit) || givesUp(run, unit)) {
        if (state.walk !== null) state.journey?.discard();
        if (unit === null) return node.fail(MISSING);
        return holdsLoot(unit) ? failGivenUp(node, unit) : node.fail(NOTHING_TO_LOOT, unit.name);
      }
      const { rounds, maxRounds, roundEndsAt, tooFar, reason } = recordOf(run, unit);
      if (maxRounds !== params.rounds) updateRecord(run, unit, { maxRounds: params.rounds });
      const mayStopShort = rounds === 0 && tooFar === null && isInSight(run, unit);
      const status = approach(node, unit, mayStopShort ? params.within(scope) : 0);
      if (status !== "success") return status;
      if (run.game.frame.player.health <= 0) return node.fail("dead");
      if (isHindered(run)) return node.wait("the character to stand still and be free");
      if (rounds > 0 && run.time < roundEndsAt) return node.wait("the next round", `${unit.name}: ${reason}`);
      const order = tryToOpen(node, unit);
      if (order === "failure") return node.wait("the next round", `${unit.name}: ${reason}`);
      state.order = order;
    }
    if (state.order.state === "running") return node.wait("the game's answer");
    const isShut = unit !== null && holdsLoot(unit) && unit.loot === null;
    if (state.order.state === "done" && !isShut) return "success";
    const { reason } = state.order;
    state.order = null;
    return node.wait("the next round", reason);
  },
});
