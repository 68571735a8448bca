import { defineGameNode } from "../../game/define.ts";
import type { Point } from "../../game/frame.ts";
import {
  type Circle,
  edgeDistance,
  groundDistance,
  headingTo,
  isUnit,
  type Place,
  pointAlong,
  positionOf,
} from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { Status } from "../../runtime/engine/run.ts";
import { hasPassed } from "../../runtime/time.ts";
import { rounded } from "../../runtime/wording.ts";
import { advanced, quantity } from "../shorthand.ts";
import { type Coroutine, castRays, resume } from "./coroutine.ts";
import { abandon, startTravel, type TravelState } from "./travel.ts";

/** Degrees from straight away, the best first. */
const TURNS = [0, 30, -30, 60, -60, 90, -90, 120, -120];
/** Yards to look ahead, to keep from a wall, and that make a way worth taking. */
const LOOK = 9;
const CLEARANCE = 1;
const SHORTEST = 1.5;
/** Seconds before it looks again. */
const STEER = 0.5;
/** A yard beyond the leash counts against a way as this many yards nearer to the threat. */
const LEASH_WEIGHT = 2;

interface EvadeState extends TravelState {
  coroutine: Coroutine<Status> | null;
}

interface EvadeOptions {
  threat(): Place | null;
  /** Yards from the threat at which it is done. */
  safe: number;
  /** It keeps facing the threat, and near to a spot. */
  leash?: Circle;
}

/** The open spot near by that is furthest from the threat. Null when there is none. */
function* findEscape(run: GameRun, threat: Point, leash: Circle | undefined): Coroutine<Point | null> {
  const from = { ...run.game.frame.player.position };
  const rays = TURNS.map((turn) => ({ from, heading: headingTo(threat, from) + turn, yards: LOOK }));
  const lengths = yield* castRays(run, rays);
  const spots = rays.flatMap(({ heading }, index) => {
    const yards = (lengths[index] ?? 0) - CLEARANCE;
    const spot = pointAlong(from, heading, yards);
    // Kiting may pass the threat. Fleeing toward it would only oscillate.
    const gains = leash !== undefined || groundDistance(spot, threat) >= groundDistance(from, threat) + CLEARANCE;
    return yards >= SHORTEST && gains ? [spot] : [];
  });
  const score = (spot: Point) =>
    groundDistance(spot, threat) - (leash ? LEASH_WEIGHT * Math.max(0, groundDistance(spot, leash) - leash.radius) : 0);
  return spots.reduce<Point | null>((best, spot) => (best && score(best) >= score(spot) ? best : spot), null);
}

function* evade(node: GameNode<object, EvadeState>, { threat, safe, leash }: EvadeOptions): Coroutine<Status> {
  const { run, key } = node;
  const { player } = run.game.frame;
  const follower = startTravel(node, { to: { ...player.position }, within: 0, direct: true });
  let looking: Coroutine<Point | null> | null = null;
  let steeredAt = Number.NEGATIVE_INFINITY;
  for (let place = threat(); place !== null && edgeDistance(player, place) < safe; place = threat()) {
    if (isUnit(place) && place.health <= 0) break;
    if (hasPassed(STEER, steeredAt, run.time)) looking ??= findEscape(run, { ...positionOf(place) }, leash);
    const to = looking?.next().value;
    if (to === null) return follower.fail({ reason: "cornered", detail: "no open way leads further off" });
    if (to !== undefined) {
      [looking, steeredAt] = [null, run.time];
      if (leash) run.send({ type: "face", heading: headingTo(player.position, positionOf(place)) }, key);
      follower.setGoal({ to, within: 0, direct: true, blind: true, sideways: leash !== undefined });
    }
    const outcome = follower.tick();
    if (typeof outcome === "object") return follower.fail(outcome);
    yield;
  }
  return follower.arrive();
}

const FROM = { kind: "expression", type: "place", label: "From", default: "enemies.nearest" } as const;

export const flee = defineGameNode({
  type: "flee",
  title: "Flee",
  category: "navigation",
  icon: "rabbit",
  help: "Runs from a unit or a point, steering round what is in the way. Succeeds once it is far enough, or the unit is gone. Fails if it is missing or far enough at the start, or when the character is cornered.",
  children: NO_CHILDREN,
  needs: "terrain",
  params: { from: FROM, distance: quantity("Until it is this many yards away", 25) },
  sentence: ({ from, distance }) => `Flee ${distance} yd from ${from}`,
  state: (): EvadeState => ({ follower: null, coroutine: null }),
  halt: (node) => abandon(node),
  tick: (node) =>
    resume(node, function* () {
      const { params, scope, run } = node;
      const [place, safe] = [params.from(scope), params.distance(scope)];
      if (place === null) return node.fail(MISSING);
      if (edgeDistance(run.game.frame.player, place) >= safe) return node.fail("far enough already");
      return yield* evade(node, { threat: () => params.from(scope), safe });
    }),
});

export const kite = defineGameNode({
  type: "kite",
  title: "Kite",
  category: "navigation",
  icon: "orbit",
  help: "When a unit is too near, backs away while facing it, so that instant spells still work, and curves to stay in the area. Succeeds once there is room again. Fails while the unit is not too near, so that a priority goes on past it.",
  children: NO_CHILDREN,
  needs: "terrain",
  params: {
    from: FROM,
    near: quantity("When it is nearer than, in yards", 8),
    far: quantity("Until it is this far", 18),
    around: {
      kind: "expression",
      type: "place",
      label: "Stay around",
      optional: true,
      advanced: true,
      placeholder: "where it first starts",
    },
    radius: advanced(quantity("Within, in yards", 25)),
  },
  sentence: ({ from, near, far }) => `Kite ${from} from ${near} to ${far} yd`,
  state: (): EvadeState & { home: Point | null } => ({ follower: null, coroutine: null, home: null }),
  halt: (node) => abandon(node),
  tick: (node) =>
    resume(node, function* () {
      const { params, scope, run, state } = node;
      const { player } = run.game.frame;
      const place = params.from(scope);
      if (place === null) return node.fail(MISSING);
      const apart = edgeDistance(player, place);
      if (apart >= params.near(scope)) return node.fail("not too near", node.traced ? `${rounded(apart, 1)} yd` : "");
      state.home ??= { ...player.position };
      const leash = { ...positionOf(params.around?.(scope) ?? state.home), radius: params.radius(scope) };
      return yield* evade(node, { threat: () => params.from(scope), safe: params.far(scope), leash });
    }),
});
