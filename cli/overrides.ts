import { withScenarioKeys } from "../adapters/mock/built-ins.ts";
import { controlNamed, settingFrom } from "../runtime/graph/controls.ts";
import type { Graph } from "../runtime/graph/graph.ts";

/** The options that take the place of something in a graph's file. */
export interface Overrides {
  set?: [name: string, value: string][];
  duration?: number;
  vary?: number;
}

export function settingsOf({ controls = [] }: Graph, { set = [] }: Overrides) {
  return Object.fromEntries(
    set.map(([name, text]) => {
      const control = controlNamed(controls, name);
      return [control.name, settingFrom(control, text)];
    }),
  );
}

export function withDuration(graph: Graph, { duration, vary }: Overrides): Graph {
  if ((duration ?? vary) === undefined) return graph;
  return withScenarioKeys(graph, { ...(duration !== undefined && { duration }), ...(vary !== undefined && { vary }) });
}
