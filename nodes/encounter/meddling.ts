import { defineGameNode } from "../../game/define.ts";
import { MISSING } from "../../game/orders.ts";
import { DIRECTING, direct, menAmong, spotFor, whom } from "./directing.ts";
import { placeWords } from "./spawn.ts";

const ACTION = { ...DIRECTING, category: "director" } as const;
const FATE = "Succeeds if it did so to any, and fails if there is nobody or the game refuses.";

export const remove = defineGameNode({
  ...ACTION,
  type: "remove",
  title: "Remove",
  icon: "user-round-minus",
  help: `Takes units out of the world, with no death and no corpse. ${FATE}`,
  needs: "remove",
  params: { units: whom("dead") },
  sentence: ({ units }) => `Remove ${placeWords(units)}`,
  tick: (node) =>
    direct(node, () => menAmong(node, node.params.units).map(({ id }) => ({ type: "remove", unitId: id }))),
});

export const teleport = defineGameNode({
  ...ACTION,
  type: "teleport",
  title: "Teleport",
  icon: "locate-fixed",
  help: `Puts units in a zone, or close around a place. ${FATE}`,
  needs: "teleport",
  params: { units: whom("player"), to: { kind: "expression", type: "place", label: "To" } },
  sentence: ({ units, to }) => `Teleport ${placeWords(units)} to ${placeWords(to)}`,
  tick: (node) =>
    direct(node, () => {
      const place = node.params.to(node.scope);
      if (place === null) return node.fail(MISSING);
      const units = menAmong(node, node.params.units);
      return units.map(({ id }, index) => ({ type: "teleport", unitId: id, to: spotFor(node.run, place, index) }));
    }),
});

const changeHealth = (type: "damage" | "heal", title: string, icon: string, help: string) =>
  defineGameNode({
    ...ACTION,
    type,
    title,
    icon,
    help: `${help} ${FATE}`,
    needs: type,
    params: {
      units: whom("player"),
      amount: { kind: "expression", type: "number", label: "Amount, to each", min: 0, default: 100 },
      name: { kind: "text", label: "What the log calls it", default: title, advanced: true },
    },
    sentence: ({ units, amount }) => `${title} ${placeWords(units)} by ${amount}`,
    tick: (node) =>
      direct(node, () => {
        const { params, scope } = node;
        const amount = Math.min(params.amount(scope), Number.MAX_SAFE_INTEGER);
        return menAmong(node, params.units).map(({ id }) => ({ type, unitId: id, amount, name: params.name }));
      }),
  });

export const damage = changeHealth("damage", "Damage", "flame", "Hurts living units. In the mock it counts as magic.");
export const heal = changeHealth("heal", "Heal", "heart-pulse", "Heals living units.");

export const applyAura = defineGameNode({
  ...ACTION,
  type: "applyAura",
  title: "Apply Aura",
  icon: "wand-sparkles",
  help: `Puts an aura on living units. ${FATE}`,
  needs: "applyAura",
  params: { aura: { kind: "aura", label: "Aura" }, units: whom("player") },
  sentence: ({ aura = "…", units }) => `Put ${aura} on ${placeWords(units)}`,
  tick: (node) =>
    direct(node, () =>
      menAmong(node, node.params.units).map(({ id }) => ({
        type: "applyAura",
        unitId: id,
        auraId: node.params.aura.id,
      })),
    ),
});
