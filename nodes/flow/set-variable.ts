import { defineNode, NO_CHILDREN } from "../../runtime/compile/definition.ts";
import { readSlot, writeSlot } from "../../runtime/engine/program.ts";

export const setVariable = defineNode({
  type: "setVariable",
  title: "Set Variable",
  category: "logic",
  icon: "variable",
  help: "Gives a variable a value and succeeds. Expressions read it as vars.NAME. A name that is declared nowhere becomes a variable of the whole graph.",
  children: NO_CHILDREN,
  params: {
    name: { kind: "variable", label: "Variable", from: "value" },
    value: { kind: "expression", label: "Value" },
    goOn: {
      kind: "boolean",
      label: "Then fail, so that a priority goes on past it",
      default: false,
      advanced: true,
    },
  },
  sentence: ({ name = "…", value = "…" }) => `Set ${name} to ${value}`,
  idleFor(node) {
    const { params, scope } = node;
    return params.goOn && Object.is(readSlot(scope, params.name), params.value(scope)) ? node.steadyFor("params") : 0;
  },
  tick(node) {
    const { params, scope } = node;
    writeSlot(scope, params.name, params.value(scope));
    return params.goOn ? node.fail("set, and the list goes on") : "success";
  },
});
