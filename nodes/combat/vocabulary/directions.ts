import type { Unit } from "../../../game/frame.ts";
import { angleBetween, groundDistance, headingTo, isFacing, pointAlong, positionOf } from "../../../game/geometry.ts";
import { roundTime } from "../../../runtime/time.ts";
import { numeric, relation, unit } from "./shorthand.ts";

const OTHER = { name: "unit", type: "unit" } as const;
const ROTATION = { name: "rotation", type: "number", optional: true } as const;
const ORIGIN = { x: 0, y: 0, z: 0 };

/** How far a unit stands ahead of another and to one side of it, if that one were turned by some degrees. */
function offsetFrom(self: Unit, other: Unit, rotation: number) {
  const way = pointAlong(ORIGIN, other.heading + rotation, 1);
  const x = self.position.x - other.position.x;
  const y = self.position.y - other.position.y;
  return { ahead: roundTime(x * way.x + y * way.y), aside: Math.abs(roundTime(y * way.x - x * way.y)) };
}

export const directionEntries = [
  numeric("heading", "Where it faces, in degrees from +x toward +y.", "focus.heading == 90", (self) => self.heading),
  unit({
    name: "facing",
    params: [
      { name: "place", type: "place" },
      { name: "angle", type: "number", optional: true },
    ],
    returns: "boolean",
    help: "Whether a unit or a point is in the cone before it. The angle is the cone's whole width, 180 if not given.",
    example: "player.facing(point(10, 9)) && !player.facing(point(10, 9), 60)",
    read: (self, place, angle) => isFacing(self, positionOf(place), angle),
  }),
  relation(
    "behind",
    "Whether it is in the half of the world behind that unit.",
    "player.behind(target) && !target.behind(player)",
    (self, other) => !isFacing(other, self.position),
  ),
  relation(
    "inFront",
    "Whether it is in the half of the world before that unit.",
    "target.inFront(player) && !player.inFront(target)",
    (self, other) => isFacing(other, self.position),
  ),
  unit({
    name: "inArcOf",
    params: [OTHER, { name: "size", type: "number" }, { name: "arc", type: "number" }, ROTATION],
    returns: "boolean",
    help: "Whether its centre is in a cone before that unit: size yards long, arc degrees wide, and turned to the left by rotation degrees.",
    example: "unit('Squire').inArcOf(player, 5, 20, 90) && !unit('Squire').inArcOf(player, 5, 170)",
    read(self, other, size, arc, rotation = 0) {
      const yards = groundDistance(self.position, other.position);
      const off = angleBetween(headingTo(other.position, self.position), other.heading + rotation);
      return yards <= size && (yards === 0 || off <= arc / 2);
    },
  }),
  unit({
    name: "inRectangleOf",
    params: [OTHER, { name: "width", type: "number" }, { name: "length", type: "number" }, ROTATION],
    returns: "boolean",
    help: "Whether its centre is in a strip that starts at that unit and runs ahead of it, turned to the left by rotation degrees.",
    example: "target.inRectangleOf(player, 2, 30) && !target.inRectangleOf(player, 2, 40, 5)",
    read(self, other, width, length, rotation = 0) {
      const { ahead, aside } = offsetFrom(self, other, rotation);
      return ahead >= 0 && ahead <= length && aside <= width / 2;
    },
  }),
];
