import { prepareMock } from "../../adapters/mock/prepare.ts";
import { titleOf } from "../../game/compile/sentence.ts";
import { library } from "../../nodes/index.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import type { NodeLocation } from "../../runtime/graph/walk.ts";
import { isRecord, own } from "../../runtime/names.ts";
import { canonical } from "../formats/fingerprint.ts";
import { contentOf, matchNodes, type NodeMatching } from "./matching.ts";

export type ChangeKind = "added" | "removed" | "moved" | "changed";

/** One value, as it was and as it is. A side is left out where there is none. */
export interface Detail {
  field: string;
  before?: string;
  after?: string;
}

export interface Change {
  kind: ChangeKind;
  /** The node's title, or the place of something else, such as pack › spells › Frostbolt. */
  what: string;
  /** For a node. Those of a removed one are the older graph's. */
  tree?: string;
  nodeId?: string;
  details: Detail[];
}

export interface GraphDiff {
  changes: Change[];
  matching: NodeMatching;
  titleOf(node: GraphNode): string;
}

/** A list whose items have names of their own is compared by those. */
function keyed(value: unknown): Record<string, unknown> | undefined {
  if (isRecord(value)) return value;
  if (!Array.isArray(value) || !value.every(isRecord)) return undefined;
  const names = value.map((item) => item.name ?? item.id);
  const areOwn = names.every((name) => typeof name === "string") && new Set(names).size === names.length;
  return Object.fromEntries(value.map((item, index) => [areOwn ? names[index] : `#${index + 1}`, item]));
}

function detailsOf(before: unknown, after: unknown, path: string[] = []): (Detail & { path: string[] })[] {
  if (canonical(before) === canonical(after)) return [];
  const isSection = path.length < 2 && Array.isArray(before) === Array.isArray(after ?? before);
  const [older, newer] = [before, after].map((side) =>
    side === undefined && isSection && path.length < 2 ? {} : keyed(side),
  );
  const inner = older && newer ? [...new Set([...Object.keys(older), ...Object.keys(newer)])] : [];
  const details = inner.flatMap((key) => detailsOf(own(older, key), own(newer, key), [...path, key]));
  const shown = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value));
  if (details.length > 0) return details;
  const [was, is] =
    older && newer && inner.length > 0
      ? [older, newer].map((side) => Object.keys(side).join(", "))
      : [shown(before), shown(after)];
  return [{ path, field: path.at(-1) ?? "", before: was, after: is }];
}

/** All of a graph but its nodes. */
function withoutNodes({ trees, ...graph }: Graph) {
  const rests = Object.entries(trees).map(([name, { root: _root, loose: _loose, borrowed: _borrowed, ...rest }]) => [
    name,
    rest,
  ]);
  return { ...graph, trees: Object.fromEntries(rests) };
}

export function diffGraphs(older: Graph, newer: Graph): GraphDiff {
  const matching = matchNodes(older, newer);
  const { before, after, matches, moved } = matching;
  const [was, is] = [older, newer].map((graph) => prepareMock(graph, { library }).catalog);
  const olderNodes = new Set(before.map(({ node }) => node));
  const title = (node: GraphNode) =>
    titleOf(node, library, (olderNodes.has(node) ? was : is) as NonNullable<typeof was>);
  const placeOf = ({ parent, index, loose, tree }: NodeLocation) =>
    parent ? `row ${index + 1} of “${title(parent.node)}” in ${tree}` : `${loose ? "loose in" : "the root of"} ${tree}`;
  const change = (kind: ChangeKind, { node, tree }: NodeLocation, details: Detail[]): Change => ({
    kind,
    what: title(node),
    tree,
    nodeId: node.id,
    details,
  });
  const whole = (placed: NodeLocation, side: "before" | "after"): Detail[] => [
    { field: "place", [side]: placeOf(placed) },
    ...(placed.node.when ? [{ field: "when", [side]: placed.node.when }] : []),
  ];

  const ofNodes = after.flatMap((placed) => {
    const match = matches.get(placed);
    if (match === undefined) return [change("added", placed, whole(placed, "after"))];
    const details = detailsOf(JSON.parse(contentOf(match)), JSON.parse(contentOf(placed))).map(
      ({ path: _path, ...detail }) => detail,
    );
    return [
      ...(moved.has(placed)
        ? [change("moved", placed, [{ field: "place", before: placeOf(match), after: placeOf(placed) }])]
        : []),
      ...(details.length > 0 ? [change("changed", placed, details)] : []),
    ];
  });
  const removed = before
    .filter((placed) => !matches.has(placed))
    .map((placed) => change("removed", placed, whole(placed, "before")));
  const others = detailsOf(withoutNodes(older), withoutNodes(newer)).map(({ path, ...detail }): Change => {
    const kind = detail.before === undefined ? "added" : detail.after === undefined ? "removed" : "changed";
    return {
      kind,
      what: path.join(" › ").replace(/^foreign\b/, "unbound names"),
      details: (detail.before ?? detail.after) === "{}" ? [] : [{ ...detail, field: "value" }],
    };
  });
  return { changes: [...ofNodes, ...removed, ...others], matching, titleOf: title };
}

const SIGNS: Record<ChangeKind, string> = { added: "+", removed: "-", moved: ">", changed: "~" };
const MAX_SHOWN_LENGTH = 2000;

export function changeLines({ kind, what, nodeId, details }: Change): string[] {
  const cut = (text = "(none)") => (text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text);
  const lines = details.map(({ field, before, after }) =>
    kind === "added" || kind === "removed"
      ? `    ${field}: ${cut(before ?? after)}`
      : `    ${field}: ${cut(before)} → ${cut(after)}`,
  );
  return [`${SIGNS[kind]} ${kind}: ${what}${nodeId === undefined ? "" : ` (node "${nodeId}")`}`, ...lines];
}
