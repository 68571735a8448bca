import { defineGameNode } from "../../game/define.ts";
import type { Unit } from "../../game/frame.ts";
import { groundDistance, positionOf } from "../../game/geometry.ts";
import { isInZone, unitsOf } from "../encounter/zones.ts";
import * as trigger from "../flow/events/trigger.ts";

export const ZONE_TOPICS = { enters: "zone.entered", leaves: "zone.left" } as const;

/** Who has come in, and who has gone out, since `inside` was taken. One that has left the list has done neither. */
export function crossings(units: readonly Unit[], inside: Set<string>, isInside: (unit: Unit) => boolean) {
  const before = new Set(inside);
  inside.clear();
  for (const unit of units) if (isInside(unit)) inside.add(unit.id);
  return {
    enters: units.filter(({ id }) => inside.has(id) && !before.has(id)),
    leaves: units.filter(({ id }) => !inside.has(id) && before.has(id)),
  };
}

export const onZone = defineGameNode({
  ...trigger.TRIGGER_NODE,
  needs: "units",
  type: "onZone",
  title: "On Zone",
  icon: "land-plot",
  help: "Runs its child for each unit that enters or leaves a zone, or a circle around a place, and gives the child's status. Otherwise it fails. One that is inside at the first look has entered. The child reads the unit as event.target.",
  params: {
    units: { kind: "expression", type: "units", label: "Who", default: "player" },
    on: { kind: "choice", label: "What it does", options: ["enters", "leaves"], default: "enters" },
    zone: { kind: "name", of: "zone", label: "Zone", optional: true },
    around: { kind: "expression", type: "place", label: "Or a circle around", optional: true, advanced: true },
    radius: { kind: "expression", type: "number", label: "Its radius, in yards", min: 0, default: 10, advanced: true },
    ...trigger.triggerParams(false),
  },
  sentence: ({ units, on, zone, around, radius }) =>
    `When ${units} ${on} ${zone ?? (around ? `${radius} yd around ${around}` : "…")}`,
  check: ({ params = {} }) =>
    Boolean(params.zone) === Boolean(params.around) ? "On Zone needs a zone or a circle, and not both." : undefined,
  state: () => ({ ...trigger.newTrigger(), inside: new Set<string>() }),
  onEvent(node, event) {
    if (trigger.applySwitch(node, event)) node.state.inside.clear();
  },
  pending: (node) => (trigger.isOn(node) ? { dueAt: null, note: "zone" } : null),
  tick(node) {
    const { params, state, run, scope } = node;
    if (trigger.isOn(node)) {
      const { zone: name = "", on } = params;
      const centre = params.around?.(scope);
      const radius = centre ? params.radius(scope) : 0;
      const isInside = ({ position }: Unit) =>
        centre ? groundDistance(positionOf(centre), position) <= radius : isInZone(run, name, position);
      for (const { id } of crossings(unitsOf(run, params.units(scope)), state.inside, isInside)[on])
        trigger.enqueue(node, run.time, {
          type: "signal",
          topic: ZONE_TOPICS[on],
          time: run.time,
          sourceId: id,
          targetId: id,
          name,
        });
    }
    return trigger.isIdle(node)
      ? trigger.failIdle(node, params.on === "enters" ? "nobody has entered" : "nobody has left")
      : trigger.fire(node);
  },
});
