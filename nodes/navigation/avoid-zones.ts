import { defineGameNode } from "../../game/define.ts";
import { groundDistance, positionOf } from "../../game/geometry.ts";
import { MISSING } from "../../game/orders.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { roundTime } from "../../runtime/time.ts";
import { quantity } from "../shorthand.ts";
import { AVOID_ZONES, addAvoidZone, avoidZonesOf } from "./avoidance.ts";
import { coroutineBehaviour, resume } from "./coroutine.ts";
import { outlineOf } from "./outline.ts";
import { navigationOf } from "./state.ts";

/** In yards: the circles along an outline, and how deep in another a point must be to need none of its own. */
const OUTLINE_RADIUS = 1;
const OVERLAP = 0.2;

export const avoidZone = defineGameNode({
  type: "avoidZone",
  title: "Avoid Zone",
  category: "recovery",
  icon: "circle-slash",
  help: "Marks a circle that later paths keep out of, and succeeds. With no place it marks what the character was last stuck on, and as much of its outline as rays can see; such circles give way if there is no path round them. Fails if there is nothing to mark.",
  children: NO_CHILDREN,
  needs: "paths",
  params: {
    at: { kind: "expression", type: "place", label: "At", optional: true, placeholder: "the last obstacle" },
    radius: quantity("Radius, in yards", 2),
    seconds: {
      kind: "expression",
      type: "number",
      label: "Remember it for, in seconds",
      min: 0,
      optional: true,
      placeholder: "the whole run",
    },
    trace: { kind: "boolean", label: "Mark the obstacle's outline too", default: true },
  },
  sentence: ({ at = "the obstacle", radius }) => `Avoid ${radius} yd around ${at}`,
  ...coroutineBehaviour,
  tick: (node) =>
    resume(node, function* () {
      const { params, scope, run } = node;
      const place = params.at ? params.at(scope) : navigationOf(run).obstacle;
      if (place === null) return node.fail(params.at ? MISSING : "there has been no obstacle");
      const centre = { ...positionOf(place) };
      const kind = { until: params.seconds ? roundTime(run.time + params.seconds(scope)) : null, guessed: !params.at };
      addAvoidZone(run, { ...centre, radius: Math.min(params.radius(scope), 1e6), ...kind });
      for (const point of params.trace && !params.at ? yield* outlineOf(run, centre) : []) {
        const isCovered = avoidZonesOf(run).some((zone) => groundDistance(zone, point) <= zone.radius - OVERLAP);
        if (!isCovered) addAvoidZone(run, { ...point, radius: OUTLINE_RADIUS, ...kind });
      }
      return "success";
    }),
});

export const forgetZones = defineGameNode({
  type: "forgetZones",
  title: "Forget Avoid Zones",
  category: "recovery",
  icon: "eraser",
  help: "Removes the avoid zones that cover a place, or with no place all of them. Succeeds if it removed any, and fails if not.",
  children: NO_CHILDREN,
  needs: "paths",
  params: { at: { kind: "expression", type: "place", label: "At", optional: true, placeholder: "everywhere" } },
  sentence: ({ at }) => (at ? `Forget avoid zones at ${at}` : "Forget all avoid zones"),
  tick(node) {
    const zones = node.run.memory.of(AVOID_ZONES);
    const place = node.params.at?.(node.scope);
    if (place === null) return node.fail(MISSING);
    const { size } = zones;
    for (const [key, zone] of zones)
      if (!place || groundDistance(zone, positionOf(place)) <= zone.radius) zones.delete(key);
    return zones.size < size ? "success" : node.fail("there is none");
  },
});
