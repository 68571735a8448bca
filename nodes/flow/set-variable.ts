import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { writeSlot } from "../../runtime/engine/program.ts";

export const setVariable = defineNode({
  type: "setVariable",
  title: "Set Variable",
  category: "logic",
  icon: "variable",
  help: "Gives a variable a value and succeeds. Expressions read it as vars.NAME. A name that is declared nowhere becomes a variable of the whole graph.",
  children: NO_CHILDREN,
  never: "failure",
  params: {
    name: { kind: "variable", label: "Variable", from: "value" },
    value: { kind: "expression", label: "Value" },
  },
  sentence: ({ name = "…", value = "…" }) => `Set ${name} to ${value}`,
  restful: true,
  tick({ params, scope }) {
    writeSlot(scope, params.name, params.value(scope));
    return "success";
  },
});
