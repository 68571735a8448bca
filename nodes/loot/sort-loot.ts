import { defineGameNode } from "../../game/define.ts";
import { ANY_CHILDREN } from "../../runtime/compile/definition.ts";
import { fits } from "./bag-space.ts";
import { ROUNDS } from "./giving-up.ts";
import { leave, unsorted, VERDICTS, verdictOn } from "./sorting.ts";
import { holdBack, takeUnderWay, tryToTake } from "./tries.ts";

export const sortLoot = defineGameNode({
  type: "sortLoot",
  title: "Sort Loot",
  category: "loot",
  icon: "list-filter",
  help: "For each item on an opened corpse, tries its children from the top until a Loot Rule decides. It takes what is kept, destroys what is discarded, and leaves what is skipped. What does not fit in the bags waits until there is room. Succeeds at once, or fails if there was nothing to sort. It gives up on a corpse whose items the game will not hand over.",
  children: ANY_CHILDREN,
  optionalChildren: true,
  childPolicy: "first wins",
  needs: "loot",
  params: {
    unit: {
      kind: "expression",
      type: "unit",
      label: "Corpse",
      default: "dead.filter(u => u.opened && u.hasLoot).nearest",
    },
    otherwise: { kind: "choice", label: "If no rule decides", options: VERDICTS, default: "keep" },
    rounds: ROUNDS,
  },
  sentence: ({ otherwise }) => `Sort loot, else ${otherwise}`,
  tick(node) {
    const { params, run } = node;
    const unit = params.unit(node.scope);
    if (unit === null) return node.fail("no opened corpse has anything to sort");
    const items = unsorted(run, unit).filter(({ id }) => takeUnderWay(run, unit, id) === undefined);
    if (items.length === 0) return node.fail(unit.loot === null ? "not opened" : "nothing to sort", unit.name);
    if (holdBack(node, unit) !== null) return "failure";
    for (const item of items) {
      const decided = verdictOn(run, item, (isDecided) => {
        for (const child of node.children) if (!isDecided() && child.tick() === "running") child.halt();
      });
      const verdict = decided ?? params.otherwise;
      if (verdict === "skip" || (verdict === "keep" && !fits(run, item))) leave(run, unit, item, verdict === "keep");
      else tryToTake(node, unit, item.id, verdict === "discard");
    }
    return "success";
  },
});
