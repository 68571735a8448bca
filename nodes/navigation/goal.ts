import type { Point } from "../../game/frame.ts";
import type { FAILURES } from "./state.ts";

export interface Goal {
  to: Point;
  within: number;
  /** It goes in a straight line, unless a recovery asks for a path. */
  direct?: boolean;
  /** The point only gives a direction, so there is no path to it and no progress toward it. */
  bearing?: boolean;
  /** It never counts as stuck or off the path. */
  blind?: boolean;
  /** It keeps facing as it does. */
  sideways?: boolean;
  /** Of a point in a route: the yards of the route before the stretch to it and after it, and the next few points. */
  route?: { index: number; before: number; after: number; upcoming: readonly Point[] };
}

export interface Failure {
  reason: (typeof FAILURES)[number];
  detail: string;
}

export type Outcome = "running" | "reached" | Failure;
