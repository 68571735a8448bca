import { defineGameNode } from "../../game/define.ts";
import type { Unit } from "../../game/frame.ts";
import { positionOf } from "../../game/geometry.ts";
import { assignedInScenario } from "../../game/graph/assignments.ts";
import { MISSING } from "../../game/orders.ts";
import type { GameNode } from "../../game/run.ts";
import { PACES, type Pace, type SquadOrder, squadOf } from "../../game/squad.ts";
import type { Status } from "../../runtime/engine/run.ts";
import type { Evaluate } from "../../runtime/expression/term.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { quantity } from "../shorthand.ts";
import { ARMY_COMMAND, type CommandsState, tickCommands, unitsParam } from "./commands.ts";
import { placeLabel } from "./spawn.ts";
import { featuresNamed, unitsOf } from "./zones.ts";

/** Left as it is, the setting means the squad whose tree this is. */
function warning(_: unknown, { node: { type, params = {} }, tree }: NodeLocation, graph: Graph) {
  const isOfNoSquad =
    tree === graph.main ||
    assignedInScenario(graph).some(({ path, tree: name }) => name === tree && path[1] === "director");
  const unitsParam = (type === "setRule" ? (params.side ?? params.units) : params.squad) ?? "squad";
  return isOfNoSquad && unitsParam === "squad"
    ? "Whoever runs this tree has no squad. Name one: squad('NAME')."
    : undefined;
}

const ORDER = { ...ARMY_COMMAND, category: "squads", warning } as const;
const SQUAD = {
  ...unitsParam("squad", "Squad"),
  help: "In a squad's own tree, leave it. Elsewhere: squad('NAME'), or a list.",
};
const WAIT = {
  kind: "boolean",
  label: "Run until it is carried out",
  default: true,
  help: "If not, it succeeds at once, and the squad goes on by itself.",
} as const;
const PACE = {
  kind: "choice",
  label: "Pace",
  options: PACES,
  default: "run",
  help: "A squad that walks is slower, and does not tire.",
} as const;
const RESULT_HELP = "Fails if the squad is routing or gone, or another order takes over. A halt makes the squad hold.";
const optional = (label: string, placeholder: string) =>
  ({ kind: "expression", type: "number", label, optional: true, placeholder }) as const;

type OrderNode = GameNode<
  { squad: Evaluate<Unit | readonly Unit[] | null>; pace?: Pace; wait?: boolean },
  CommandsState
>;

function giveOrder(node: OrderNode, orderOf: () => SquadOrder | null): Status {
  const { params, run, scope } = node;
  const status = tickCommands(node, () => {
    const order = orderOf();
    if (order === null) return node.fail(MISSING);
    const squads = new Set(unitsOf(run, params.squad(scope)).flatMap((unit) => squadOf(run.game, unit) ?? []));
    if (squads.size === 0) return node.fail("there is no such squad");
    return Array.from(squads, ({ id }) => ({ type: "order", unitId: id, order: { ...order, pace: params.pace } }));
  });
  return status === "running" && !params.wait ? "success" : status;
}

const orderLabel = (squad = "squad", verb: string) =>
  squad === "squad" ? verb : `${placeLabel(squad)}: ${verb.toLowerCase()}`;
const paceLabel = (pace: string | undefined) => (pace === "walk" ? ", at a walk" : "");
const finite = (value: number | undefined) => (value !== undefined && Number.isFinite(value) ? value : null);

export const orderMove = defineGameNode({
  ...ORDER,
  type: "orderMove",
  title: "Order: Move",
  icon: "move-right",
  help: `Marches a squad to a place, round walls and without stopping to fight. Succeeds when it has formed up there. ${RESULT_HELP}`,
  params: {
    squad: SQUAD,
    to: { kind: "expression", type: "place", label: "To" },
    bearing: optional("Then facing, in degrees", "the way it went"),
    width: { ...optional("Width of its front, in yards", "as it is"), min: 0 },
    pace: PACE,
    wait: WAIT,
  },
  sentence: ({ squad, to, pace }) => `${orderLabel(squad, "March")} to ${placeLabel(to)}${paceLabel(pace)}`,
  tick: (node) =>
    giveOrder(node, () => {
      const { params, scope } = node;
      const place = params.to(scope);
      const [bearing, width] = [finite(params.bearing?.(scope)), finite(params.width?.(scope))];
      return place && { kind: "move", to: { ...positionOf(place) }, bearing, width };
    }),
});

export const orderAttack = defineGameNode({
  ...ORDER,
  type: "orderAttack",
  title: "Order: Attack",
  icon: "swords",
  help: `Sends a squad at a squad or a unit, round walls and whatever its rule on holding fire. Succeeds when that is dead or routing, and fails if there is no way to it. ${RESULT_HELP}`,
  params: {
    squad: SQUAD,
    target: { kind: "expression", type: "unit", label: "Target", default: "enemySquads.nearest" },
    pace: PACE,
    wait: WAIT,
  },
  sentence: ({ squad, target, pace }) => `${orderLabel(squad, "Attack")} ${placeLabel(target)}${paceLabel(pace)}`,
  tick: (node) =>
    giveOrder(node, () => {
      const target = node.params.target(node.scope);
      return target && { kind: "attack", targetId: target.id };
    }),
});

export const orderHold = defineGameNode({
  ...ORDER,
  type: "orderHold",
  title: "Order: Hold",
  icon: "shield-half",
  help: "Makes a squad stand where it is, and succeeds. Its men fight only those who come within their reach. Fails if the squad is routing or gone.",
  params: { squad: SQUAD },
  sentence: ({ squad }) => orderLabel(squad, "Hold"),
  tick: (node) => giveOrder(node, () => ({ kind: "hold" })),
});

export const orderPatrol = defineGameNode({
  ...ORDER,
  type: "orderPatrol",
  title: "Order: Patrol",
  icon: "scan",
  help: `Sends a squad from one random spot of a zone to the next, fighting whom it meets. It never ends by itself. ${RESULT_HELP}`,
  params: { squad: SQUAD, zone: { kind: "name", of: "zone", label: "Zone" }, pace: PACE, wait: WAIT },
  sentence: ({ squad, zone = "…", pace }) => `${orderLabel(squad, "Patrol")} ${zone}${paceLabel(pace)}`,
  tick: (node) =>
    giveOrder(node, () => {
      const [zone] = featuresNamed(node.run, "zone", node.params.zone);
      return zone ? { kind: "patrol", zoneId: zone.id } : null;
    }),
});

export const orderWithdraw = defineGameNode({
  ...ORDER,
  type: "orderWithdraw",
  title: "Order: Withdraw",
  icon: "log-out",
  help: `Breaks a squad off and marches it back. Succeeds when it has formed up there, facing the way it came. ${RESULT_HELP}`,
  params: {
    squad: SQUAD,
    to: { kind: "expression", type: "place", label: "To", optional: true, placeholder: "where it came from" },
    pace: PACE,
    wait: WAIT,
  },
  sentence: ({ squad, to, pace }) =>
    `${orderLabel(squad, "Withdraw")}${to ? ` to ${placeLabel(to)}` : ""}${paceLabel(pace)}`,
  tick: (node) =>
    giveOrder(node, () => {
      const place = node.params.to?.(node.scope);
      return place === null ? null : { kind: "withdraw", to: place ? { ...positionOf(place) } : null };
    }),
});

export const setRule = defineGameNode({
  ...ORDER,
  type: "setRule",
  title: "Set Standing Rule",
  icon: "scroll-text",
  help: "Gives a rule to a side, to squads or to units, and succeeds. A unit inherits from its squad and that from its side, and the nearest rule wins. Fails if there is nobody.",
  params: {
    rule: {
      kind: "choice",
      label: "Rule",
      options: ["hold fire", "fire at will", "withdraw", "inherit all"],
      default: "hold fire",
    },
    strength: quantity("To withdraw below, in percent", 30),
    units: unitsParam("squad", "For"),
    side: { kind: "name", of: "side", label: "Or for the whole side", optional: true },
  },
  sentence: ({ rule, strength, units, side }) =>
    `${side ?? placeLabel(units)}: ${rule}${rule === "withdraw" ? ` below ${strength}%` : ""}`,
  tick: (node) =>
    tickCommands(node, () => {
      const { params, run, scope } = node;
      const { rule, side = null } = params;
      const firing = rule === "inherit all" ? null : { holdFire: rule === "hold fire" };
      const rules = rule === "withdraw" ? { withdrawAt: params.strength(scope) } : firing;
      const ids = side === null ? unitsOf(run, params.units(scope)).map(({ id }) => id) : [null];
      return ids.map((unitId) => ({ type: "setRules", unitId, side, rules }));
    }),
});
