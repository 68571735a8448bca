import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { headingTo, positionOf } from "../../runtime/game/geometry.ts";
import { carryOut, MISSING, ordering } from "../orders.ts";

export const face = defineNode({
  type: "face",
  title: "Face",
  category: "combat",
  icon: "compass",
  help: "Turns toward a unit, a point or a heading, and succeeds. Fails if the unit is missing.",
  children: NO_CHILDREN,
  needs: "movement",
  params: {
    toward: { kind: "expression", type: "place", label: "Toward", default: "target" },
    heading: {
      kind: "expression",
      type: "number",
      label: "Or to a heading, in degrees",
      optional: true,
      help: "From +x toward +y. If it is set, it counts instead.",
    },
  },
  sentence: ({ toward, heading }) => `Face ${heading === undefined ? toward : `${heading}°`}`,
  ...ordering,
  tick: (node) =>
    carryOut(node, () => {
      const { params, scope, run } = node;
      const place = params.heading === undefined ? params.toward(scope) : null;
      const heading = place ? headingTo(run.game.frame.player.position, positionOf(place)) : params.heading?.(scope);
      return heading !== undefined && Number.isFinite(heading) ? { type: "face", heading } : node.fail(MISSING);
    }),
});
