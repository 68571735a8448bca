import { produce } from "immer";
import { builtInScenarios, DEFAULT_SCENARIO } from "../../adapters/mock/built-ins.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { isRecord, own } from "../../runtime/names.ts";
import type { Path } from "../../runtime/problem.ts";
import type { EditResult } from "./change.ts";
import { packOf, withoutBase } from "./pack-base.ts";

export type Fields = Record<string, unknown>;

export function scenarioOf({ scenario = DEFAULT_SCENARIO }: Graph): Fields {
  const given = typeof scenario === "string" ? { base: scenario } : scenario;
  const { base, ...rest } = given;
  const builtIn = typeof base === "string" ? own(builtInScenarios, base) : undefined;
  return builtIn ? { ...builtIn, ...rest } : given;
}

/** The graph with its pack and scenario written out. */
export const resolved = (graph: Graph): Graph => ({ ...graph, pack: packOf(graph), scenario: scenarioOf(graph) });

export function valueAt(top: unknown, path: Path): unknown {
  const step = (value: unknown, key: string | number) =>
    Array.isArray(value) ? value[Number(key)] : isRecord(value) ? own(value, String(key)) : undefined;
  return path.reduce(step, top);
}

/** The objects in the list at a path. Anything else in it is given as an empty one, to keep the places. */
export function listAt(top: unknown, path: Path): Fields[] {
  const list = valueAt(top, path);
  return Array.isArray(list) ? list.map((item) => (isRecord(item) ? item : {})) : [];
}

function withValue(holder: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue(valueAt(holder, [key]), rest, value);
  if (typeof key === "number")
    return (Array.isArray(holder) ? holder : []).toSpliced(key, 1, ...(inner === undefined ? [] : [inner]));
  const entries = Object.entries({ ...(isRecord(holder) ? holder : {}), [key]: inner });
  return Object.fromEntries(entries.filter(([, one]) => one !== undefined));
}

/** Sets a value, or with undefined removes it. The graph gets its own copy of what is changed of a built-in. */
export function setAt(graph: Graph, path: Path, value: unknown): EditResult {
  const [section, ...inside] = path;
  if (section === "pack" && inside.length > 0)
    return { graph: { ...graph, pack: withoutBase(graph, withValue(packOf(graph), inside, value) as Fields) } };
  const whole = section === "scenario" ? { ...graph, scenario: scenarioOf(graph) } : graph;
  return { graph: withValue(whole, path, value) as Graph };
}

/** Changes a graph as if its pack and scenario were its own. One that stays as it was stays a built-in. */
export function changeResolved(graph: Graph, recipe: (draft: Graph) => void): Graph {
  const before = resolved(graph);
  const { pack, scenario, ...rest } = produce(before, (draft) => void recipe(draft));
  const changed = {
    ...(pack !== before.pack && { pack: withoutBase(graph, pack as Fields) }),
    ...(scenario !== before.scenario && { scenario }),
  };
  return { ...graph, ...rest, ...changed };
}
