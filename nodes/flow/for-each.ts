import { defineNode, ONE_CHILD } from "../../runtime/compile/definition.ts";
import { writeSlot } from "../../runtime/engine/program.ts";
import { showValue, type Value } from "../../runtime/expression/value.ts";

export const forEach = defineNode({
  type: "forEach",
  title: "For Each",
  category: "flow",
  icon: "users",
  help: "Tries its child on each item of a list, such as the enemies, with the item in a variable, and stays with one on which the child is running. Succeeds with the first success. Fails if the list is empty or the child fails on all.",
  children: ONE_CHILD,
  params: {
    units: { kind: "expression", type: "list", label: "Among", default: "enemies" },
    as: {
      kind: "variable",
      over: "units",
      holds: "unit",
      label: "Variable",
      default: "unit",
      help: "The child reads the item as vars.NAME.",
    },
    all: { kind: "boolean", label: "Go on after a success", default: false },
    perTick: {
      kind: "count",
      label: "At most this many a tick",
      min: 0,
      default: 0,
      advanced: true,
      help: "It runs until it is through the list. 0 is no limit.",
    },
  },
  sentence: ({ units, as }) => `For each ${as} in ${units}`,
  /** The list as it was at the start. */
  state: () => ({ units: [] as readonly Value[], index: 0, succeeded: false }),
  tick(node) {
    const { params, scope, state, run, child } = node;
    if (!node.running) Object.assign(state, { units: params.units(scope), index: 0, succeeded: false });
    let tries = 0;
    for (let item = state.units[state.index]; item !== undefined; item = state.units[++state.index]) {
      if (!run.isPresent(item) && !child.running) continue;
      if (params.perTick > 0 && tries++ === params.perTick) return node.wait("the next tick");
      writeSlot(scope, params.as, item);
      run.inspect?.({ type: "iterate", item: showValue(item) });
      const status = child.tick();
      if (status === "running" || (status === "success" && !params.all)) return status;
      state.succeeded ||= status === "success";
    }
    if (state.succeeded) return "success";
    const { length } = state.units;
    if (length === 0) return node.fail("the list is empty");
    return node.fail("failed on every unit", node.traced ? `${length} tried` : "");
  },
  afterChild({ params, state, run }, status) {
    if (status === "success" && !params.all) return status;
    if (state.units.slice(state.index + 1).some((item) => run.isPresent(item))) return "running";
    return state.succeeded ? "success" : status;
  },
});
