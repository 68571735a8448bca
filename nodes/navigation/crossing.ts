import type { ResolvedRoute } from "../../game/compile/routes.ts";
import type { Point } from "../../game/frame.ts";
import { groundDistance, headingTo, pointAlong } from "../../game/geometry.ts";
import type { GameRun } from "../../game/run.ts";
import { catalogKey } from "../../runtime/named.ts";
import type { Failure, Goal } from "./goal.ts";

export type Crossing = NonNullable<ResolvedRoute["crossing"]>;

/** Further than anyone goes while waiting for a border. */
const FAR = 1000;

export const isIn = ({ game }: GameRun, zone: string) => catalogKey(game.frame.place.zone) === catalogKey(zone);

export function wrongZone({ game }: GameRun, wanted: string): Failure {
  const { zone } = game.frame.place;
  return { reason: "wrong_zone", detail: `the character is in ${zone === "" ? "no zone" : zone}, not in ${wanted}` };
}

/** Straight on, as the last stretch before the border went. With no such stretch, as the character faces. */
export function goalBeyond({ game }: GameRun, before: readonly Point[], recovers: boolean): Goal {
  const { position, heading } = game.frame.player;
  const last = before.at(-1);
  const previous = last && before.findLast((point) => groundDistance(point, last) > 0);
  const to = pointAlong(position, last && previous ? headingTo(previous, last) : heading, FAR);
  return { to, within: 0, direct: true, bearing: true, blind: !recovers };
}
