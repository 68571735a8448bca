import { defineGameNode } from "../../game/define.ts";
import type { Point } from "../../game/frame.ts";
import { edgeDistance, headingTo, isUnit, type Place, positionOf } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import type { GameNode } from "../../game/run.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { Status } from "../../runtime/engine/run.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import { hasPassed } from "../../runtime/time.ts";
import { rounded } from "../../runtime/wording.ts";
import { advanced, quantity } from "../shorthand.ts";
import { type Coroutine, type CoroutineState, resume } from "./coroutine.ts";
import { type Escape, findEscape } from "./escape.ts";
import { interruptTravel, startTravel, type TravelState } from "./travel.ts";

/** Seconds before it looks again. */
const STEER = 0.5;
/** Seconds of running in which it must get a yard further than ever from threats that stand still. */
const PATIENCE = 15;
/** After a halt of up to this many seconds it goes on. After a longer one, the threat is judged anew. */
const BRIEF = 5;

type EvadeState = TravelState & CoroutineState;
type Evader = GameNode<{ from: Evaluate<Place | readonly Place[] | null> }, EvadeState>;

const goesOn = ({ running, state: { journey } }: Evader) =>
  running || (journey !== null && journey.interruptedFor <= BRIEF);

/** The threats, with how far off they are, the nearest first. */
function threatsTo({ params, scope, run }: Evader): { place: Place; yards: number }[] {
  const places = [params.from(scope) ?? []].flat();
  run.spend(places.length);
  return places
    .filter((place) => place !== null)
    .map((place) => ({ place, yards: edgeDistance(run.game.frame.player, place) }))
    .sort((a, b) => a.yards - b.yards);
}

function* evade(node: Evader, way: Escape): Coroutine<Status> {
  const { run, key } = node;
  const { player } = run.game.frame;
  const journey = startTravel(node as GameNode<object, EvadeState>, {
    to: { ...player.position },
    within: 0,
    direct: true,
  });
  const { follower } = journey;
  const cornered = (detail: string) => journey.fail({ reason: "cornered", detail });
  let looking: Coroutine<Point | null> | null = null;
  let steeredAt = Number.NEGATIVE_INFINITY;
  let furthest = { yards: Number.NEGATIVE_INFINITY, since: 0 };
  for (; ; yield) {
    const threats = threatsTo(node).filter(({ place }) => !isUnit(place) || place.health > 0);
    const [nearest] = threats;
    if (nearest === undefined || nearest.yards >= way.safe) return journey.arrive();
    const isChased = threats.some(({ place, yards }) => yards < way.safe && isUnit(place) && place.moving);
    if (isChased || nearest.yards >= furthest.yards + 1)
      furthest = { yards: nearest.yards, since: follower.secondsWalked };
    if (hasPassed(PATIENCE, furthest.since, follower.secondsWalked)) return cornered("it gets no further off");
    if (journey.isDisplaced) looking = null;
    if (hasPassed(STEER, steeredAt, run.time))
      looking ??= findEscape(
        run,
        threats.map(({ place }) => ({ ...positionOf(place) })),
        way,
      );
    const to = looking?.next().value;
    if (to === null) return cornered("no open way leads further off");
    if (to !== undefined) {
      [looking, steeredAt] = [null, run.time];
      if (way.leash) run.send({ type: "face", heading: headingTo(player.position, positionOf(nearest.place)) }, key);
      follower.pursue({ to, within: 0, direct: true, sideways: way.leash !== undefined });
    }
    const outcome = journey.tick();
    if (typeof outcome === "object") return journey.fail(outcome);
  }
}

const FROM = {
  kind: "expression",
  type: "places",
  label: "From",
  default: "enemies.nearest",
  help: "A unit, a point, or a list of either, such as enemies.",
} as const;

export const flee = defineGameNode({
  type: "flee",
  title: "Flee",
  category: "navigation",
  icon: "rabbit",
  help: "Runs from a unit, a point or several, steering round what is in the way. Succeeds once it is far enough from all, or they are gone. Fails if there is none or it is far enough at the start, or when the character is cornered.",
  children: NO_CHILDREN,
  needs: "terrain",
  params: { from: FROM, distance: quantity("Until it is this many yards away", 25) },
  sentence: ({ from, distance }) => `Flee ${distance} yd from ${from}`,
  state: (): EvadeState => ({ journey: null, coroutine: null }),
  halt: (node) => interruptTravel(node),
  tick(node) {
    function* start(): Coroutine<Status> {
      const [[nearest], safe] = [threatsTo(node), node.params.distance(node.scope)];
      if (nearest === undefined) return node.fail(MISSING);
      if (nearest.yards >= safe) return node.fail("far enough already");
      return yield* evade(node, { safe });
    }
    return resume(node, start, goesOn(node));
  },
});

export const kite = defineGameNode({
  type: "kite",
  title: "Kite",
  category: "navigation",
  icon: "orbit",
  help: "When a unit, or one of several, is too near, backs away while facing the nearest, so that instant spells still work, and curves to stay in the area. Succeeds once there is room again. Fails while the unit is not too near, so that a priority goes on past it.",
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
  state: (): EvadeState & { home: Point | null } => ({ journey: null, coroutine: null, home: null }),
  halt: (node) => interruptTravel(node),
  tick(node) {
    function* start(): Coroutine<Status> {
      const { params, scope, run, state } = node;
      const [nearest] = threatsTo(node);
      if (nearest === undefined) return node.fail(MISSING);
      if (nearest.yards >= params.near(scope))
        return node.fail("not too near", node.traced ? `${rounded(nearest.yards, 1)} yd` : "");
      state.home ??= { ...run.game.frame.player.position };
      const leash = { ...positionOf(params.around?.(scope) ?? state.home), radius: params.radius(scope) };
      return yield* evade(node, { safe: params.far(scope), leash });
    }
    return resume(node, start, goesOn(node));
  },
});
