import { defineGameNode } from "../../game/define.ts";
import type { Order } from "../../game/game.ts";
import { ANY_CHILDREN } from "../../runtime/compile/definition.ts";
import { fits, leave, unsorted, VERDICTS, verdictOn } from "./sorting.ts";

export const sortLoot = defineGameNode({
  type: "sortLoot",
  title: "Sort Loot",
  category: "loot",
  icon: "list-filter",
  help: "For each item on an opened corpse, tries its children from the top until a Loot Rule decides. It takes what is kept, destroys what is discarded, and leaves what is skipped. What does not fit in the bags waits until there is room. Succeeds at once, or fails if there was nothing to sort.",
  children: ANY_CHILDREN,
  optionalChildren: true,
  childPolicy: "first wins",
  needs: "loot",
  params: {
    unit: { kind: "expression", type: "unit", label: "Corpse", default: "dead.first(u => u.opened && u.hasLoot)" },
    otherwise: { kind: "choice", label: "If no rule decides", options: VERDICTS, default: "keep" },
  },
  sentence: ({ otherwise }) => `Sort loot, else ${otherwise}`,
  /** The takes that were sent, by corpse and item, so that none is sent again before its answer. */
  state: () => ({ taking: new Map<string, Map<string, Order>>() }),
  onEvent({ state }, event) {
    if (event.type === "gone") state.taking.delete(event.sourceId);
  },
  tick(node) {
    const { params, run, state } = node;
    const unit = params.unit(node.scope);
    if (unit === null) return node.fail("no opened corpse has anything to sort");
    const taking = state.taking.get(unit.id) ?? new Map<string, Order>();
    state.taking.set(unit.id, taking);
    const items = unsorted(run, unit).filter(({ id }) => taking.get(id)?.state !== "running");
    for (const item of items) {
      const decided = verdictOn(run, item, (isDecided) => {
        for (const child of node.children) if (!isDecided() && child.tick() === "running") child.halt();
      });
      const verdict = decided ?? params.otherwise;
      const discard = verdict === "discard";
      if (verdict === "skip" || (verdict === "keep" && !fits(run, item))) leave(run, unit, item, verdict === "keep");
      else taking.set(item.id, run.send({ type: "takeLoot", unitId: unit.id, itemId: item.id, discard }, node.key));
    }
    return items.length > 0 ? "success" : node.fail(unit.loot === null ? "not opened" : "nothing to sort", unit.name);
  },
});
