import { PAST_LIMIT } from "../../game/directives.ts";
import type { Point, Unit } from "../../game/frame.ts";
import type { Command, Order } from "../../game/game.ts";
import { isUnit, type Place, pointAlong, positionOf } from "../../game/geometry.ts";
import type { GameNode, GameRun } from "../../game/run.ts";
import { membersOf } from "../../game/squad.ts";
import { randomPointIn } from "../../game/zone.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import type { HaltOutcome } from "../../runtime/engine/halt-outcome.ts";
import type { Status } from "../../runtime/engine/run.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import { causingEvents } from "../flow/events/chain.ts";
import { unitsOf } from "./zones.ts";

/** The state of a node that sends several commands at once. */
export interface CommandsState {
  orders: Order[];
}

type CommandNode = GameNode<unknown, CommandsState>;

/** Halted orders count if the game carries out any of them all the same. */
function outcomeOfAll(orders: readonly Order[]): HaltOutcome {
  const isAny = (wanted: Order["state"]) => orders.some(({ state }) => state === wanted);
  return { expected: "success", result: () => (isAny("running") ? null : isAny("done") ? "success" : "cancelled") };
}

export const DIRECTOR_COMMAND = {
  category: "director",
  children: NO_CHILDREN,
  state: (): CommandsState => ({ orders: [] }),
  halt({ state, run }: CommandNode) {
    for (const order of state.orders) if (order.state === "running") run.cancel(order);
  },
  outcome: ({ state }: CommandNode) => outcomeOfAll(state.orders),
} as const;

export const ARMY_COMMAND = { ...DIRECTOR_COMMAND, needs: "armies" } as const;

export const unitsParam = (fallback: string, label = "Whom") =>
  ({
    kind: "expression",
    type: "units",
    label,
    default: fallback,
    help: "A unit, a squad, or a list of them.",
  }) as const;

/** The units that a parameter names, with each squad's men in its place. */
export function expandUnits(
  { run, scope }: GameNode<unknown, unknown>,
  units: Evaluate<Unit | readonly Unit[] | null>,
) {
  return membersOf(run.game, unitsOf(run, units(scope)));
}

export function throwUnitLimit(): never {
  throw new Error(`It cannot spawn more: ${PAST_LIMIT}. Corpses count, unless their type has "corpseSeconds".`);
}

export function sendAll({ run, key, state }: CommandNode, commands: readonly Command[]): void {
  state.orders = causingEvents(run, () => commands.map((command) => run.send(command, key)));
  if (state.orders.some(({ reason }) => reason === PAST_LIMIT)) throwUnitLimit();
}

/** It succeeds once all are over, if any was carried out. */
export function statusOfAll(node: CommandNode): Status {
  const { orders } = node.state;
  const [first] = orders;
  if (first === undefined) return node.fail("there is nobody");
  if (orders.some(({ state }) => state === "running")) return "running";
  return orders.some(({ state }) => state === "done") ? "success" : node.fail(first.state, first.reason);
}

/** At its start the node sends what `start` gives, or fails instead. From then on it returns their status. */
export function tickCommands(node: CommandNode, start: () => readonly Command[] | "failure"): Status {
  if (!node.running) {
    const commands = start();
    if (commands === "failure") return commands;
    sendAll(node, commands);
  }
  return statusOfAll(node);
}

/** Yards between neighbours on a spiral, and the turn in degrees that keeps it even. */
const SPREAD = 1.5;
const GOLDEN_ANGLE = 137.5;
const TRIES = 12;

/** Where one of several goes: anywhere in a zone, or else close around the place. It is in no wall, if that can be helped. */
export function spawnPointFor(run: GameRun, place: Place, index: number): Point {
  const zone = isUnit(place) && place.kind === "zone" && (place.corners || place.reach > 0) ? place : null;
  const centre = positionOf(place);
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const spot = zone
      ? randomPointIn(zone, () => run.random())
      : pointAlong(centre, GOLDEN_ANGLE * (index + attempt), SPREAD * Math.sqrt(index));
    if (run.game.heightsAt(spot).length > 0) return spot;
  }
  return { ...centre };
}
