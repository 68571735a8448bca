import { ANY_CHILDREN, defineNode } from "../../runtime/compile/definition.ts";
import { sameValue } from "../../runtime/expression/value.ts";
import { haltPrevious, sameStatus } from "./after-child.ts";

export const switchOn = defineNode({
  type: "switch",
  title: "Switch",
  category: "flow",
  icon: "signpost",
  help: "On every tick, runs the first child whose case equals the value, or else the first child with no case, and halts any other. Gives that child's status. Fails when there is none.",
  children: ANY_CHILDREN,
  branchKey: {
    key: "case",
    label: "Case",
    help: "Runs when the switch's value equals this. Leave it empty for the default.",
    type: { sameAs: "value" },
  },
  params: { value: { kind: "expression", label: "Value", type: "scalar", placeholder: "enemies.count" } },
  sentence: ({ value = "…" }) => `Switch on ${value}`,
  tick(node) {
    const { children, scope } = node;
    const value = node.params.value(scope);
    let chosen = children.findIndex(
      ({ compiled: { branchValue } }) => branchValue !== null && sameValue(branchValue(scope), value),
    );
    if (chosen < 0) chosen = children.findIndex(({ compiled: { branchValue } }) => branchValue === null);
    const status = children[chosen]?.tick() ?? node.fail("no case matches");
    if (node.cursor !== chosen) haltPrevious(node, children[node.cursor], status);
    node.cursor = Math.max(chosen, 0);
    return status;
  },
  afterChild: sameStatus,
});
