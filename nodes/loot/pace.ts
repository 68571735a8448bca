import { defineGameNode } from "../../game/define.ts";
import { MISSING } from "../../game/orders.ts";
import { ONE_CHILD } from "../../runtime/compile/definition.ts";
import { roundTime } from "../../runtime/time.ts";
import { rounded } from "../../runtime/wording.ts";
import { failGivenUp, givesUp } from "./giving-up.ts";

interface Tries {
  count: number;
  nextAt: number;
}

export const pace = defineGameNode({
  type: "pace",
  title: "Pace per Unit",
  category: "loot",
  icon: "calendar-clock",
  help: "Spaces out tries, with a schedule for each unit. If the unit's turn has come, it runs its child and then succeeds, however the child ends. If not, it fails, so that a For Each goes on to the next unit. It also fails for a corpse that loot has given up on. A unit's schedule goes when the unit dies or is gone.",
  children: ONE_CHILD,
  needs: "units",
  params: {
    unit: { kind: "expression", type: "unit", label: "Unit", default: "target" },
    waits: {
      kind: "expression",
      type: "number[]",
      label: "Seconds after each try",
      default: "[0, 0.02, 0.4]",
      help: "The least wait after the first try, after the second, and so on, and then from the start. 0 is the next tick.",
    },
  },
  sentence: ({ waits }) => `Pace tries: ${waits}`,
  state: () => ({ byUnit: new Map<string, Tries>() }),
  subscription: (_, topic) => (topic === "unit.gone" || topic === "death" ? "all" : null),
  onEvent({ state }, event) {
    if (event.type === "gone" || event.type === "death") state.byUnit.delete(event.targetId ?? "");
  },
  tick(node) {
    const { params, scope, run } = node;
    if (!node.running) {
      const unit = params.unit(scope);
      if (unit === null || run.game.unit(unit.id) === null) return node.fail(MISSING);
      if (givesUp(run, unit)) return failGivenUp(node, unit);
      const { count, nextAt } = node.state.byUnit.get(unit.id) ?? { count: 0, nextAt: run.time };
      if (nextAt > run.time)
        return node.fail("resting", node.traced ? `${unit.name}, ${rounded(nextAt - run.time)} s left` : "");
      const waits = params.waits(scope);
      node.state.byUnit.set(unit.id, {
        count: count + 1,
        nextAt: roundTime(run.time + (waits[count % waits.length] || 0)),
      });
    }
    return node.child.tick() === "running" ? "running" : "success";
  },
  afterChild: () => "success",
});
