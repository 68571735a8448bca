import type { ActiveNode } from "../../../../runtime/engine/active-node.ts";
import { showValue } from "../../../../runtime/expression/value.ts";
import { rounded } from "../../../../runtime/wording.ts";
import { isDisabling } from "../../../control.ts";
import type { Point, Unit } from "../../../frame.ts";
import { centreDistance } from "../../../geometry.ts";
import type { Setback } from "../efforts.ts";
import { nameOf, typeOf } from "../nodes.ts";

/** The failures that can come before the first step, with what to do about each. */
const NO_PATH: Readonly<Record<string, string>> = {
  unreachable: "Choose a place that has a path, or let the graph give this one up.",
  server_timeout: "Check the game's path service.",
  wrong_zone: "Go to the zone that the route starts in first.",
  cornered: "Add a row for when there is no way out.",
};

export const isNoPath = (why: string) => Object.hasOwn(NO_PATH, why);

/** The crowd control that keeps a unit from walking, if any. */
export const holdOn = ({ controls }: Unit) =>
  controls.find((control) => isDisabling(control) || control.kind === "root");

/** What has happened to a journey since its last headway. */
export interface JourneyFacts {
  destination: Point | null;
  /** In how many ticks it has walked, and waited for each thing. */
  ticks: { walk: number; pause: number; cast: number; path: number };
  failure: { why: string; detail: string } | null;
  cutShort: number;
  cutBy: ActiveNode | null;
  /** Another node that has moved the character in between. */
  rival: ActiveNode | null;
}

interface Surroundings {
  player: Unit;
  /** The nodes that last paused movement, and cast. */
  pauser: ActiveNode | null;
  caster: ActiveNode | null;
}

/** The likeliest reason why a journey gets no further. */
export function setbackOfJourney(journey: JourneyFacts, { player, pauser, caster }: Surroundings): Setback {
  const { ticks, failure, cutShort, cutBy, rival, destination } = journey;
  const hold = holdOn(player);
  const goal = destination === null ? "" : ` toward ${showValue(destination)}`;
  const failed = failure === null ? "" : `${failure.why}${failure.detail && ` (${failure.detail})`}`;
  if (hold !== undefined && ticks.walk > 0)
    return {
      kind: "held",
      cause: `cannot move the character, because of a crowd control (${hold.kind}) that does not end`,
      advice: "Add a row that breaks it.",
    };
  if (failure !== null && isNoPath(failure.why) && ticks.walk <= ticks.path + 1)
    return { kind: "noPath", cause: `keeps failing with ${failed}`, advice: NO_PATH[failure.why] ?? "" };
  if (rival !== null && cutShort > 0 && failure === null)
    return {
      kind: "undone",
      cause: `keeps setting out${goal}, and ${nameOf(rival)} keeps taking the character back`,
      advice: "Change their conditions, so that one of them can finish for good.",
    };
  if (cutShort > 1 && cutBy !== null && typeOf(cutBy) === "stop")
    return {
      kind: "undone",
      cause: `keeps setting out${goal}, and ${nameOf(cutBy)} keeps stopping it`,
      advice: "Let that row stop the character only when it has something to do.",
    };
  if (pauser !== null && ticks.pause > ticks.walk)
    return {
      kind: "held",
      cause: `cannot go on, because ${nameOf(pauser)} keeps pausing movement`,
      advice: "Limit how often that row runs.",
    };
  if (ticks.cast > 4 * ticks.walk)
    return {
      kind: "held",
      cause: `cannot go on, because it keeps waiting for the casts of ${caster ? nameOf(caster) : "the character"}`,
      advice: "Give those casts a condition that leaves time to walk.",
    };
  if (ticks.path > 4 * ticks.walk && cutShort < 2)
    return { kind: "noPath", cause: "keeps waiting for a path", advice: NO_PATH.server_timeout ?? "" };
  const left = destination === null ? "" : `, ${rounded(centreDistance(player.position, destination), 0)} yd away`;
  const cause = `makes no headway${goal}${left}${failed && `, and fails with ${failed}`}`;
  if (cutShort > 1 && cutBy !== null)
    return {
      kind: "blocked",
      cause: `${cause}, while ${nameOf(cutBy)} keeps interrupting it`,
      advice: "Look for an obstacle there, and make that row act less often.",
    };
  return { kind: "blocked", cause, advice: "Look for an obstacle there, or let the graph give this goal up." };
}
