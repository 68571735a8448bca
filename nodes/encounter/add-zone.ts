import { defineGameNode } from "../../game/define.ts";
import { positionOf } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import { quantity } from "../shorthand.ts";
import { ARMY_COMMAND, tickCommands } from "./commands.ts";
import { placeLabel } from "./spawn.ts";

export const addZone = defineGameNode({
  ...ARMY_COMMAND,
  type: "addZone",
  title: "Add Point or Zone",
  icon: "map-pin-plus",
  help: "Names a point or a circle, in place of any zone of that name, and succeeds. Units and new paths go round one that is no-go. Fails if the place is missing.",
  params: {
    name: { kind: "name", of: "zone", gives: true, label: "Name" },
    at: { kind: "expression", type: "place", label: "At" },
    radius: quantity("Radius, in yards", 0),
    noGo: { kind: "boolean", label: "It is a no-go zone", default: false },
  },
  sentence: ({ name = "…", at, noGo, radius }) =>
    `Add the ${noGo === "true" ? "no-go zone" : radius === "0" ? "point" : "zone"} ${name} at ${placeLabel(at)}`,
  tick: (node) =>
    tickCommands(node, () => {
      const { params, scope } = node;
      const place = params.at(scope);
      const at = place && { ...positionOf(place) };
      if (at === null || !Number.isFinite(at.x + at.y + at.z)) return node.fail(MISSING);
      return [
        { type: "addZone", name: params.name, at, radius: Math.min(params.radius(scope), 1e6), noGo: params.noGo },
      ];
    }),
});

export const removeZone = defineGameNode({
  ...ARMY_COMMAND,
  type: "removeZone",
  title: "Remove Point or Zone",
  icon: "map-pin-off",
  help: "Takes a named point or a zone away from triggers, expressions and units, and succeeds. Fails if it is not there.",
  params: { name: { kind: "name", of: "zone", label: "Name" } },
  sentence: ({ name = "…" }) => `Remove the zone ${name}`,
  tick: (node) => tickCommands(node, () => [{ type: "removeZone", name: node.params.name }]),
});
