import type { Graph, GraphNode } from "../../../runtime/graph/graph.ts";
import { type NodeLocation, nodesOfGraph } from "../../../runtime/graph/walk.ts";
import { withValueAt } from "../../../runtime/graph/with-value.ts";
import { own } from "../../../runtime/names.ts";
import type { Variant } from "../job.ts";
import { withChildren, withNode } from "./mutation.ts";

/** All that differs between two graphs in one node, named expression or control. */
export interface Edit {
  kind: "add" | "remove" | "node" | "expression" | "control";
  /** The node's id, or the name of the expression or the control. */
  name: string;
  /** The row has another place among its siblings. */
  isMove: boolean;
}

export const locationsIn = (graph: Graph) => new Map(nodesOfGraph(graph).map((place) => [place.node.id, place]));

const siblingsOf = ({ parent }: NodeLocation) => parent?.node.children ?? [];
const idsAbove = (place: NodeLocation) =>
  siblingsOf(place)
    .slice(0, place.index)
    .map(({ id }) => id);
const fieldsOf = ({ when, params }: GraphNode) => JSON.stringify([when, params]);

export function controlValue({ graph, settings }: Variant, name: string): unknown {
  const control = graph.controls?.find((one) => one.name === name);
  return own(settings, name) ?? (control && "default" in control ? control.default : undefined);
}

/** What some mutations have come to, however many touched one thing. `moved` has the ids of the rows they moved. */
export function editsBetween(before: Variant, after: Variant, moved: ReadonlySet<string | null>): Edit[] {
  const [was, is] = [locationsIn(before.graph), locationsIn(after.graph)];
  const sharedAbove = (place: NodeLocation) =>
    JSON.stringify(
      idsAbove(place)
        .filter((id) => was.has(id) && is.has(id))
        .sort(),
    );
  const edit = (kind: Edit["kind"], name: string, isMove = false): Edit => ({ kind, name, isMove });
  return [
    ...[...was].flatMap(([id, old]) => {
      const updated = is.get(id);
      if (updated === undefined) return old.parent && is.has(old.parent.node.id) ? edit("remove", id) : [];
      const isMove = moved.has(id) && sharedAbove(old) !== sharedAbove(updated);
      return isMove || fieldsOf(old.node) !== fieldsOf(updated.node) ? edit("node", id, isMove) : [];
    }),
    ...[...is.keys()].filter((id) => !was.has(id)).map((id) => edit("add", id)),
    ...Object.entries(before.graph.expressions ?? {})
      .filter(([name, { body }]) => own(after.graph.expressions, name)?.body !== body)
      .map(([name]) => edit("expression", name)),
    ...(before.graph.controls ?? [])
      .filter(({ name }) => controlValue(before, name) !== controlValue(after, name))
      .map(({ name }) => edit("control", name)),
  ];
}

function withControlOf({ graph, settings }: Variant, source: Variant, name: string): Variant {
  const index = (graph.controls ?? []).findIndex((control) => control.name === name);
  return {
    graph: withValueAt(graph, ["controls", index], source.graph.controls?.[index]),
    settings: Object.fromEntries(Object.entries(settings).filter(([key]) => key !== name)),
  };
}

/**
 * The original with some of the edits that lead to `target`. Any choice of them can be made, and all of them give
 * `target`. A row goes below the nearest row that is above it in `target` and is not still to be moved.
 */
export function withEdits(original: Variant, target: Variant, all: readonly Edit[], chosen: readonly Edit[]): Variant {
  const wanted = locationsIn(target.graph);
  const order = [...wanted.keys()];
  const unsettled = new Set(all.filter((edit) => edit.isMove && !chosen.includes(edit)).map(({ name }) => name));

  const apply = (variant: Variant, { kind, name, isMove }: Edit): Variant => {
    if (kind === "control") return withControlOf(variant, target, name);
    if (kind === "expression")
      return { ...variant, graph: withValueAt(variant.graph, ["expressions", name], target.graph.expressions?.[name]) };
    const places = locationsIn(variant.graph);
    const [old, goal] = [places.get(name), wanted.get(name)];
    const node = goal && (old?.node.children ? { ...goal.node, children: old.node.children } : goal.node);
    if (old && node && !isMove) return withNode(variant, old, node);
    const parent = places.get((goal ?? old)?.parent?.node.id ?? "") as NodeLocation;
    const others = (parent.node.children ?? []).filter(({ id }) => id !== name);
    if (!goal || !node) return withChildren(variant, parent, others);
    const anchor = idsAbove(goal).findLast((id) => places.has(id) && !unsettled.has(id));
    return withChildren(variant, parent, others.toSpliced(others.findIndex(({ id }) => id === anchor) + 1, 0, node));
  };
  // From the top down, so that each row's anchor is in its place already.
  return chosen.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name)).reduce(apply, original);
}
