import { type Point, type Unit, ZERO_VELOCITY } from "../../../game/frame.ts";
import {
  angleBetween,
  centreDistance,
  groundDistance,
  groundSpeed,
  headingTo,
  isUnit,
  type Place,
  positionOf,
} from "../../../game/geometry.ts";
import type { GameObserver, GameRun } from "../../../game/run.ts";
import { hasSight } from "../../../game/sight.ts";
import type { MemoryKey } from "../../../runtime/engine/memory.ts";
import { roundTime } from "../../../runtime/time.ts";
import { ENDLESS, flag, numeric, unit } from "./shorthand.ts";

/** A stretch of time in which a unit kept its velocity. */
interface Leg {
  since: number;
  from: Point;
  velocity: Point;
}

const MOTION_HISTORY: MemoryKey<readonly Leg[]> = { name: "courses", perUnit: true, common: true };
/** A change of velocity by less than this share of it starts no new leg. That is a turn of 5°. */
const DRIFT = 0.09;
/** Half of them go at once, so that a recording seldom has to store the list anew. */
const MAX_LEGS = 60;

export const motionObserver: GameObserver = {
  common: true,
  isNeededBy: (used) => "name" in used && (used.name === "movingToward" || used.name === "movingAwayFrom"),
  onFrame({ game, memory, time }) {
    const history = memory.of(MOTION_HISTORY);
    for (const { id, moving, position, velocity } of game.frame.units) {
      if (!moving && history.size === 0) continue;
      const legs = history.get(id) ?? [];
      const last = legs.at(-1)?.velocity ?? ZERO_VELOCITY;
      if (last === velocity || groundDistance(last, velocity) <= DRIFT * groundSpeed(last)) continue;
      const kept = legs.length < MAX_LEGS ? legs : legs.slice(MAX_LEGS / 2);
      history.set(id, [...kept, { since: time, from: { ...position }, velocity }]);
    }
  },
};

function ahead(from: Point, { x, y, z }: Point, seconds: number): Point {
  return { x: roundTime(from.x + x * seconds), y: roundTime(from.y + y * seconds), z: roundTime(from.z + z * seconds) };
}

const predicted = (self: Unit, seconds: number) => ahead(self.position, self.velocity, seconds);

function positionAt(run: GameRun, place: Place, time: number): Point {
  const legs = isUnit(place) ? run.memory.of(MOTION_HISTORY).get(place.id) : undefined;
  const leg = legs?.findLast(({ since }) => since <= time);
  return leg ? ahead(leg.from, leg.velocity, time - leg.since) : (legs?.[0]?.from ?? positionOf(place));
}

function moves(name: string, turn: number, help: string, example: string) {
  return unit({
    name,
    params: [
      { name: "place", type: "place" },
      { name: "angle", type: "number", optional: true },
      { name: "seconds", type: "number", optional: true },
    ],
    returns: "boolean",
    help: `${help} The angle is the largest deviation, 30 if not given. With seconds, it has been for that long.`,
    example,
    read(self, place, angle = 30, seconds = 0, { run }) {
      const heads = (velocity: Point, from: Point, to: Point) =>
        groundSpeed(velocity) > 0 &&
        angleBetween(headingTo(ZERO_VELOCITY, velocity), headingTo(from, to) + turn) <= angle;
      if (!heads(self.velocity, self.position, positionOf(place))) return false;
      if (seconds <= 0) return true;
      const start = roundTime(run.time - seconds);
      const legs = run.memory.of(MOTION_HISTORY).get(self.id) ?? [];
      const first = legs.findLastIndex(({ since }) => since <= start);
      const held = ({ since, velocity }: Leg) => {
        const time = Math.max(since, start);
        return heads(velocity, positionAt(run, self, time), positionAt(run, place, time));
      };
      return first >= 0 && legs.slice(first).every(held);
    },
  });
}

const SECONDS = { name: "seconds", type: "number" } as const;
const FROM = [SECONDS, { name: "unit", type: "unit", optional: true }] as const;

export const motionEntries = [
  flag("moving", "Whether it is moving.", "focus.moving && !player.moving", (self) => self.moving),
  numeric("speed", "Yards a second over the ground.", "focus.speed == 7 && player.speed == 0", (self) =>
    roundTime(groundSpeed(self.velocity)),
  ),
  flag("airborne", "Whether it is jumping or falling.", "!player.airborne", (self) => self.airborne),
  flag("mounted", "Whether it is riding.", "unit('Merchant').mounted && !player.mounted", (self) => self.mounted),
  moves(
    "movingToward",
    0,
    "Whether it is moving toward a unit or a point.",
    "focus.movingToward(player, 30, 3) && !focus.movingToward(player, 30, 4) && !focus.movingToward(target)",
  ),
  moves(
    "movingAwayFrom",
    180,
    "Whether it is moving away from a unit or a point.",
    "focus.movingAwayFrom(point(0, -60)) && !focus.movingAwayFrom(player)",
  ),
  unit({
    name: "predictPosition",
    params: [SECONDS],
    returns: "point",
    help: "Where it will be in that many seconds, if it goes straight on.",
    example: "focus.predictPosition(1) == point(0, -8.5)",
    read: (self, seconds) => (Number.isFinite(seconds) ? predicted(self, seconds) : null),
  }),
  unit({
    name: "predictDistance",
    params: FROM,
    returns: "number",
    missing: ENDLESS,
    help: "Its distance from the player or that unit in that many seconds, if both go straight on. Reaches are taken off.",
    example: "focus.predictDistance(1) == 5.5",
    read(self, seconds, given, { run }) {
      const other = given ?? run.game.frame.player;
      const apart = centreDistance(predicted(self, seconds), predicted(other, seconds));
      return Math.max(0, apart - self.reach - other.reach);
    },
  }),
  unit({
    name: "predictLos",
    params: FROM,
    returns: "boolean",
    needs: "sight",
    help: "Whether it and the player or that unit will see each other in that many seconds, if both go straight on.",
    example: "focus.predictLos(1) && !focus.predictLos(6)",
    read: (self, seconds, other, { run: { game } }) =>
      hasSight(game, predicted(self, seconds), predicted(other ?? game.frame.player, seconds)),
  }),
];
