import { defineGameNode } from "../../game/define.ts";
import { MISSING } from "../../game/orders.ts";
import { quantity } from "../shorthand.ts";
import { anchorOf, colourParam, newDrawCounter, nextKey, OVERLAY_NODE, SECONDS, show } from "./marks.ts";

const SHAPE_NODE = { ...OVERLAY_NODE, state: newDrawCounter } as const;
/** Long enough to last from one tick to the next, so a shape goes soon after its node stops being ticked. */
const SHORT_DURATION = { ...SECONDS, default: 0.25 } as const;

export const drawCircle = defineGameNode({
  ...SHAPE_NODE,
  type: "drawCircle",
  title: "Draw Circle",
  icon: "circle-dashed",
  help: "Draws a circle around a unit or a point on the world view, and succeeds. Fails if the unit is missing.",
  params: {
    at: { kind: "expression", type: "place", label: "Around", default: "player" },
    radius: quantity("Radius, in yards", 8),
    seconds: SHORT_DURATION,
    colour: colourParam("blue"),
  },
  sentence: ({ at, radius }) => `Circle of ${radius} yd at ${at}`,
  tick(node) {
    const place = node.params.at(node.scope);
    if (place === null) return node.fail(MISSING);
    return show(node, nextKey(node), { kind: "circle", at: anchorOf(place), radius: node.params.radius(node.scope) });
  },
});

export const drawLine = defineGameNode({
  ...SHAPE_NODE,
  type: "drawLine",
  title: "Draw Line",
  icon: "slash",
  help: "Draws a line between two units or points on the world view, and succeeds. Fails if one is missing.",
  params: {
    from: { kind: "expression", type: "place", label: "From", default: "player" },
    to: { kind: "expression", type: "place", label: "To", default: "target" },
    seconds: SHORT_DURATION,
    colour: colourParam("blue"),
  },
  sentence: ({ from, to }) => `Line from ${from} to ${to}`,
  tick(node) {
    const from = node.params.from(node.scope);
    const to = node.params.to(node.scope);
    if (from === null || to === null) return node.fail(MISSING);
    return show(node, nextKey(node), { kind: "line", from: anchorOf(from), to: anchorOf(to) });
  },
});
