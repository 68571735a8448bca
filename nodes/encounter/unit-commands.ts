import { defineGameNode } from "../../game/define.ts";
import { MISSING } from "../../game/orders.ts";
import { quantity } from "../shorthand.ts";
import { DIRECTOR_COMMAND, expandUnits, spawnPointFor, tickCommands, unitsParam } from "./commands.ts";
import { placeLabel } from "./spawn.ts";

const RESULT_HELP = "Succeeds if it did so to any, and fails if there is nobody or the game refuses.";

export const remove = defineGameNode({
  ...DIRECTOR_COMMAND,
  type: "remove",
  title: "Remove",
  icon: "user-round-minus",
  help: `Takes units out of the world, with no death and no corpse. ${RESULT_HELP}`,
  needs: "remove",
  params: { units: unitsParam("dead") },
  sentence: ({ units }) => `Remove ${placeLabel(units)}`,
  tick: (node) =>
    tickCommands(node, () => expandUnits(node, node.params.units).map(({ id }) => ({ type: "remove", unitId: id }))),
});

export const teleport = defineGameNode({
  ...DIRECTOR_COMMAND,
  type: "teleport",
  title: "Teleport",
  icon: "locate-fixed",
  help: `Puts units in a zone, or close around a place. ${RESULT_HELP}`,
  needs: "teleport",
  params: { units: unitsParam("player"), to: { kind: "expression", type: "place", label: "To" } },
  sentence: ({ units, to }) => `Teleport ${placeLabel(units)} to ${placeLabel(to)}`,
  tick: (node) =>
    tickCommands(node, () => {
      const place = node.params.to(node.scope);
      if (place === null) return node.fail(MISSING);
      const units = expandUnits(node, node.params.units);
      return units.map(({ id }, index) => ({
        type: "teleport",
        unitId: id,
        to: spawnPointFor(node.run, place, index),
      }));
    }),
});

const changeHealth = (type: "damage" | "heal", title: string, icon: string, help: string) =>
  defineGameNode({
    ...DIRECTOR_COMMAND,
    type,
    title,
    icon,
    help: `${help} ${RESULT_HELP}`,
    needs: type,
    params: {
      units: unitsParam("player"),
      amount: quantity("Amount, to each", 100),
      name: { kind: "text", label: "What the log calls it", default: title, advanced: true },
    },
    sentence: ({ units, amount }) => `${title} ${placeLabel(units)} by ${amount}`,
    tick: (node) =>
      tickCommands(node, () => {
        const { params, scope } = node;
        const amount = Math.min(params.amount(scope), Number.MAX_SAFE_INTEGER);
        return expandUnits(node, params.units).map(({ id }) => ({ type, unitId: id, amount, name: params.name }));
      }),
  });

export const damage = changeHealth("damage", "Damage", "flame", "Hurts living units. In the mock it counts as magic.");
export const heal = changeHealth("heal", "Heal", "heart-pulse", "Heals living units.");

export const applyAura = defineGameNode({
  ...DIRECTOR_COMMAND,
  type: "applyAura",
  title: "Apply Aura",
  icon: "wand-sparkles",
  help: `Puts an aura on living units. ${RESULT_HELP}`,
  needs: "applyAura",
  params: { aura: { kind: "aura", label: "Aura" }, units: unitsParam("player") },
  sentence: ({ aura = "…", units }) => `Put ${aura} on ${placeLabel(units)}`,
  tick: (node) =>
    tickCommands(node, () => {
      const { units, aura } = node.params;
      return expandUnits(node, units).map(({ id }) => ({ type: "applyAura", unitId: id, auraId: aura.id }));
    }),
});
