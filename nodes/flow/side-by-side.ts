import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";

export const sideBySide = defineNode({
  type: "sideBySide",
  title: "Side by Side",
  category: "flow",
  icon: "rows-3",
  help: "Ticks every child on every tick, whatever each gives, and never ends. It is the parent for triggers that have nothing to do with one another.",
  children: ANY_CHILDREN,
  childPolicy: "together",
  never: "failure",
  sentence: () => "All of these, side by side",
  tick({ children }) {
    for (const child of children) child.tick();
    return "running";
  },
});
