import { defineGameNode } from "../../game/define.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { anchorOf, colourParam, newDrawing, nextKey, SECONDS, show } from "./marks.ts";

const SHAPE_NODE = { category: "overlay", children: NO_CHILDREN, needs: "units", state: newDrawing } as const;
/** Long enough to last from one tick to the next, so a shape goes soon after its node stops being ticked. */
const BRIEFLY = { ...SECONDS, default: 0.25 } as const;

export const drawCircle = defineGameNode({
  ...SHAPE_NODE,
  type: "drawCircle",
  title: "Draw Circle",
  icon: "circle-dashed",
  help: "Draws a circle around a unit or a point on the world view, and succeeds. Fails if the unit is missing.",
  params: {
    at: { kind: "expression", type: "place", label: "Around", default: "player" },
    radius: { kind: "expression", type: "number", label: "Radius, in yards", min: 0, default: 8 },
    seconds: BRIEFLY,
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
    seconds: BRIEFLY,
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
