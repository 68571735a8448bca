import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { writeSlot } from "../../runtime/engine/program.ts";
import { least } from "./list-entries.ts";

export const pick = defineNode({
  type: "pick",
  title: "Pick",
  category: "logic",
  icon: "user-round-search",
  help: "Puts the item of a list, such as a unit, with the lowest or highest measure in a variable, and succeeds. If there is none, the variable is missing and it fails.",
  children: NO_CHILDREN,
  params: {
    units: { kind: "expression", type: "list", label: "Among", default: "fullGroup" },
    best: {
      kind: "choice",
      label: "The one with the",
      options: ["lowest", "highest", "first"],
      default: "lowest",
      help: "“first” takes no measure.",
    },
    by: { kind: "expression", type: "score", over: "units", label: "Measure", default: "u => u.hp" },
    as: {
      kind: "variable",
      over: "units",
      holds: "unit",
      label: "Variable",
      default: "unit",
      help: "Later nodes read the item as vars.NAME.",
    },
  },
  sentence: ({ as, best, by = "", units }) =>
    best === "first"
      ? `Pick ${as}: first of ${units}`
      : `Pick ${as}: ${best} ${by.replace(/^(\w+) => \1\.(\w+)$/, "$2")} of ${units}`,
  tick(node) {
    const { params, scope } = node;
    const units = params.units(scope);
    const by = params.by(scope);
    const unit =
      params.best === "first" ? (units[0] ?? null) : least(units, params.best === "lowest" ? by : (one) => -by(one));
    writeSlot(scope, params.as, unit);
    return unit === null ? node.fail(units.length === 0 ? "the list is empty" : "no unit has that measure") : "success";
  },
});
