import { defineGameNode } from "../../game/define.ts";
import type { Command } from "../../game/game.ts";
import { headingTo } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { limits } from "../../runtime/limits.ts";
import { roundTime } from "../../runtime/time.ts";
import { advanced, quantity } from "../shorthand.ts";
import {
  ARMY_COMMAND,
  type CommandsState,
  DIRECTOR_COMMAND,
  sendAll,
  spawnPointFor,
  statusOfAll,
  throwUnitLimit,
  tickCommands,
} from "./commands.ts";

const UNIT = { kind: "name", of: "unitType", label: "Unit" } as const;
const SIDE = { kind: "name", of: "side", label: "Side", default: "enemy" } as const;
const AT = {
  kind: "expression",
  type: "place",
  label: "At",
  help: "A point or a unit, or place('NAME') for a zone or a spawn point.",
} as const;
const TREE = { kind: "tree", optional: true, needs: "armies" } as const;

/** "place('Gate')" reads better as "Gate". */
export const placeLabel = (at = "…") => at.replace(/^(?:place|squad)\(['"]([^'"]*)['"]\)$/, "$1");

export const spawn = defineGameNode({
  children: NO_CHILDREN,
  type: "spawn",
  title: "Spawn",
  category: "director",
  icon: "user-round-plus",
  help: `Brings in units, spread over a zone or close around a place, in one wave or several. Runs until the last wave, then succeeds. Fails if the game refuses a whole wave. Past ${limits.units} units it stops the run.`,
  needs: "spawn",
  params: {
    unit: UNIT,
    count: quantity("How many", 1),
    at: AT,
    side: SIDE,
    combat: { kind: "boolean", label: "They start in combat with the player", default: false },
    waves: advanced(quantity("Waves", 1)),
    every: advanced(quantity("Seconds between waves", 10)),
    tree: { ...TREE, label: "Each runs the tree", advanced: true },
    name: {
      kind: "name",
      of: "unitName",
      gives: true,
      label: "Name, if not that of their type",
      optional: true,
      advanced: true,
    },
  },
  sentence: ({ unit = "…", count, at, waves }) =>
    `Spawn ${waves === "1" ? "" : `${waves} waves of `}${count === "1" ? "" : `${count} × `}${unit} at ${placeLabel(at)}`,
  state: (): CommandsState & { wavesLeft: number; dueAt: number } => ({ orders: [], wavesLeft: 0, dueAt: 0 }),
  halt: (node) => DIRECTOR_COMMAND.halt(node),
  outcome: (node) => (node.state.wavesLeft === 0 ? DIRECTOR_COMMAND.outcome(node) : null),
  tick(node) {
    const { params, scope, run, state } = node;
    if (!node.running)
      Object.assign(state, { orders: [], wavesLeft: Math.floor(params.waves(scope)), dueAt: run.time });
    if (state.wavesLeft > 0 && run.time >= state.dueAt) {
      const { unit: unitType, name = unitType, side, combat, tree } = params;
      const [place, count] = [params.at(scope), Math.floor(params.count(scope))];
      if (place === null) return node.fail(MISSING);
      if (run.game.frame.units.length - 1 + count > limits.units) throwUnitLimit();
      const one = (_: unknown, index: number): Command => {
        return { type: "spawn", unitType, name, side, combat, tree, at: spawnPointFor(run, place, index) };
      };
      sendAll(node, Array.from({ length: count }, one));
      Object.assign(state, { wavesLeft: state.wavesLeft - 1, dueAt: roundTime(state.dueAt + params.every(scope)) });
    }
    const status = statusOfAll(node);
    if (status !== "success" || state.wavesLeft === 0) return status;
    return node.wait("the next wave", node.traced ? `${roundTime(state.dueAt - run.time)} s left` : "");
  },
});

export const spawnSquad = defineGameNode({
  ...ARMY_COMMAND,
  type: "spawnSquad",
  title: "Spawn Squad",
  icon: "users-round",
  help: "Brings in a squad, in its ranks, and succeeds. Fails if the place is missing or inside a wall.",
  params: {
    name: { kind: "name", of: "squad", gives: true, label: "Name" },
    unit: UNIT,
    men: { ...quantity("Men", 8), min: 1 },
    at: AT,
    side: SIDE,
    heading: {
      kind: "expression",
      type: "number",
      label: "Heading, in degrees",
      optional: true,
      placeholder: "toward the player",
      advanced: true,
    },
    tree: { ...TREE, label: "The squad runs the tree" },
    unitTree: { ...TREE, label: "Each man runs the tree", advanced: true },
  },
  sentence: ({ name = "…", men, unit = "…", at }) => `Spawn ${name}: ${men} × ${unit} at ${placeLabel(at)}`,
  tick: (node) =>
    tickCommands(node, () => {
      const { params, scope, run } = node;
      const { unit: unitType, name, side, tree, unitTree } = params;
      const place = params.at(scope);
      if (place === null) return node.fail(MISSING);
      const at = spawnPointFor(run, place, 0);
      const wanted = params.heading?.(scope) ?? Number.NaN;
      const heading = Number.isFinite(wanted) ? wanted : headingTo(at, run.game.frame.player.position);
      return [
        { type: "spawnSquad", unitType, name, side, at, heading, men: Math.floor(params.men(scope)), tree, unitTree },
      ];
    }),
});
