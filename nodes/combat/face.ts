import { defineGameNode } from "../../game/define.ts";
import { headingTo, positionOf, wrapHeading } from "../../game/geometry.ts";
import { MISSING, orderBehaviour, tickOrder } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";

/** Degrees. */
const NEAR_ENOUGH = 5;

export const face = defineGameNode({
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
    skip: { kind: "boolean", label: "Fail if it faces that way already", default: false },
  },
  sentence: ({ toward, heading }) => `Face ${heading === undefined ? toward : `${heading}°`}`,
  warning({ skip }, { node, parent, index }) {
    const isAboveOthers = parent?.node.type === "priority" && index < (parent.node.children?.length ?? 0) - 1;
    if (skip || node.when || !isAboveOthers) return undefined;
    return "This succeeds on every tick, so the rows below never run. Let it fail if it faces that way already.";
  },
  ...orderBehaviour,
  tick: (node) =>
    tickOrder(node, () => {
      const { params, scope, run } = node;
      const place = params.heading === undefined ? params.toward(scope) : null;
      const heading = place ? headingTo(run.game.frame.player.position, positionOf(place)) : params.heading?.(scope);
      if (heading === undefined || !Number.isFinite(heading)) return node.fail(MISSING);
      const turn = wrapHeading(heading - run.game.frame.player.heading);
      return params.skip && Math.min(turn, 360 - turn) < NEAR_ENOUGH
        ? node.fail("facing already")
        : { type: "face", heading };
    }),
});
