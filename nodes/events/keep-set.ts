import { defineGameNode } from "../../game/define.ts";
import type { Unit } from "../../game/frame.ts";
import { NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { readSlot, writeSlot } from "../../runtime/engine/program.ts";
import { isInZone, unitsOf } from "../encounter/zones.ts";
import { causingEvents } from "../flow/events/chain.ts";
import { crossings } from "./on-zone.ts";

export const SET_TOPICS = ["set.added", "set.removed", "set.enteredZone", "set.leftZone"] as const;

export const keepSet = defineGameNode({
  type: "keepSet",
  title: "Keep Set",
  category: "events",
  icon: "list-checks",
  help: `Brings a variable up to date with a list, and succeeds. Tick it on every tick, as under Side by Side. For each change it raises one of ${SET_TOPICS.join(", ")}, with the variable as event.name and the unit as event.target. To take a set only once, use Set Variable.`,
  children: NO_CHILDREN,
  needs: "units",
  never: "failure",
  params: {
    as: {
      kind: "variable",
      holds: "unit[]",
      label: "Variable",
      default: "set",
      help: "Expressions read it as vars.NAME.",
    },
    units: { kind: "expression", type: "unit[]", label: "Members", default: "allEnemies" },
    zone: { kind: "name", of: "zone", label: "Tell when one enters or leaves", optional: true },
  },
  sentence: ({ as, units }) => `Keep ${as}: ${units}`,
  state: () => ({ inside: new Set<string>() }),
  tick({ params, scope, run, state }) {
    const { as, zone } = params;
    const before = readSlot(scope, as) as readonly Unit[];
    const units = unitsOf(run, params.units(scope));
    const raise = (topic: (typeof SET_TOPICS)[number], some: readonly Unit[]) => {
      for (const { id } of some)
        causingEvents(run, () => run.signal(topic, as.name, { targetId: id, everywhere: true }));
    };
    if (units.length !== before.length || units.some((unit, index) => unit !== before[index])) {
      const [old, fresh] = [new Set(before), new Set(units)];
      writeSlot(scope, as, [...units]);
      raise(
        "set.removed",
        before.filter((unit) => !fresh.has(unit)),
      );
      raise(
        "set.added",
        units.filter((unit) => !old.has(unit)),
      );
    }
    if (zone === undefined) return "success";
    const { enters, leaves } = crossings(units, state.inside, ({ position }) => isInZone(run, zone, position));
    raise("set.leftZone", leaves);
    raise("set.enteredZone", enters);
    return "success";
  },
});
