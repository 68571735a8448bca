import { defineNode, NO_CHILDREN } from "../../../runtime/compile/definition.ts";
import { causingEvents } from "./chain.ts";
import { SWITCHED } from "./trigger.ts";

export const setTrigger = defineNode({
  type: "setTrigger",
  title: "Set Trigger",
  category: "events",
  icon: "toggle-right",
  help: "Cancels the triggers of a name, or switches them on afresh, and succeeds. A branch that has begun under one goes on to its end.",
  children: NO_CHILDREN,
  never: "failure",
  params: {
    name: { kind: "name", of: "trigger", label: "Trigger" },
    to: { kind: "choice", label: "Switch it", options: ["off", "on"], default: "off" },
    everywhere: { kind: "boolean", label: "In the trees of all units and squads too", default: false, advanced: true },
  },
  sentence: ({ name = "…", to }) => `Switch ${name} ${to}`,
  tick({ params: { name, to, everywhere }, run }) {
    causingEvents(run, () => run.signal(SWITCHED[to], name, { everywhere, quiet: true }));
    return "success";
  },
});
