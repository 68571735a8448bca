import { produce } from "immer";
import { readableName } from "../../game/compile/stand-ins.ts";
import type { ForeignList } from "../../game/graph/foreign.ts";
import { library } from "../../nodes/index.ts";
import type { Unbound } from "../../runtime/expression/environment.ts";
import type { Graph, GraphNode } from "../../runtime/graph/graph.ts";
import { nodesOfGraph } from "../../runtime/graph/walk.ts";
import { catalogKey } from "../../runtime/named.ts";
import type { Path } from "../../runtime/problem.ts";
import { applyRecipe, type EditResult, setOrClear } from "./change.ts";
import { listAt, scenarioOf, setAt, valueAt } from "./pack-and-scenario.ts";
import { packOf } from "./pack-base.ts";
import { renameUses } from "./pack-renaming.ts";

/** The foreign names that a pack can have, and what it calls each kind. */
export const PACK_KINDS = {
  spells: "spell",
  buffs: "aura",
  debuffs: "aura",
  items: "item",
  powers: "power",
  talents: "talent",
  units: "unitName",
} as const;
export type PackKind = keyof typeof PACK_KINDS;

const NODE_TYPES: Partial<Record<Unbound["kind"], string>> = {
  actions: "action",
  conditions: "condition",
  nodes: "unbound",
};

function withoutForeign(graph: Graph, kind: ForeignList, name: string): Graph {
  return produce(graph, (draft) => {
    const foreign = { ...graph.foreign };
    setOrClear(
      foreign,
      kind,
      foreign[kind]?.filter((other) => other !== name),
    );
    setOrClear(draft, "foreign", foreign);
  });
}

/** Every use of the foreign name becomes a use of something that the game has. A spell takes its aura along. */
export function bindToKnown(graph: Graph, kind: PackKind, name: string, known: string): EditResult {
  const bound = withoutForeign(renameUses(graph, PACK_KINDS[kind], name, known), kind, name);
  const ofAura = (["buffs", "debuffs"] as const).find((list) => bound.foreign?.[list]?.includes(name));
  const hasAura = listAt(packOf(graph), ["auras"]).some((aura) => aura.name === known);
  return kind === "spells" && ofAura && hasAura ? bindToKnown(bound, ofAura, name, known) : { graph: bound };
}

const STARTS = {
  spells: ["spells", { effects: [{ type: "damage", amount: 100 }] }],
  buffs: ["auras", { duration: 10 }],
  debuffs: ["auras", { kind: "debuff", duration: 10 }],
  items: ["items", { use: { cooldown: 60 } }],
  talents: ["talents", {}],
  units: ["units", { kind: "pet" }],
} as const;

function appended(graph: Graph, path: Path, list: unknown, item: unknown): Graph {
  return setAt(graph, [...path, Array.isArray(list) ? list.length : 0], item).graph;
}

/** Adds it to the pack under its own name. With `isHad`, the player has that talent. Returns where to fill it in. */
export function createInPack(graph: Graph, kind: PackKind, name: string, isHad = true): EditResult & { place: Path } {
  const pack = packOf(graph);
  const title = catalogKey(readableName(name)) === catalogKey(name) ? readableName(name) : name;
  const units = listAt(pack, ["units"]);
  const player = [
    "pack",
    "units",
    Math.max(
      0,
      units.findIndex((unit) => unit.name === pack.player),
    ),
  ] as const;
  let edited = withoutForeign(graph, kind, name);
  if (kind === "powers") return { ...setAt(edited, [...player, "powers", name], { max: 100 }), place: player };
  const [section, start] = STARTS[kind];
  const place = ["pack", section, listAt(pack, [section]).length];
  edited = setAt(edited, place, { ...start, name: title }).graph;
  const known = units[player[2]]?.spells;
  const ofPlayer = (...path: string[]) =>
    [["scenario", "player", ...path], valueAt(scenarioOf(graph), ["player", ...path])] as const;
  if (kind === "spells" && Array.isArray(known)) edited = appended(edited, [...player, "spells"], known, title);
  if (kind === "talents" && isHad) edited = appended(edited, ...ofPlayer("talents"), title);
  if (kind === "items") edited = appended(edited, ...ofPlayer("bags", "items"), { item: title });
  return { graph: edited, place };
}

export function bindOperand(graph: Graph, expression: string, body: string): EditResult {
  return setAt(graph, ["expressions", expression, "body"], body);
}

/** The nodes that are a foreign action, condition or node, or that cast a foreign spell or use a foreign item. */
export function nodesNamed(graph: Graph, { kind, name }: Pick<Unbound, "kind" | "name">): GraphNode[] {
  const [type, param] =
    kind === "spells" ? ["cast", "spell"] : kind === "items" ? ["useItem", "item"] : [NODE_TYPES[kind], "name"];
  return nodesOfGraph(graph).flatMap(({ node }) => (node.type === type && node.params?.[param] === name ? node : []));
}

export function disableNamed(graph: Graph, unbound: Unbound): EditResult {
  return applyRecipe(graph, (draft) => {
    for (const node of nodesNamed(draft, unbound)) node.disabled = true;
  });
}

/** Why the nodes of a name cannot all become that type, if so. */
export function replacementError(graph: Graph, unbound: Unbound, type: string): string | undefined {
  const { min = 0, max = 0 } = library.nodes.get(type)?.children ?? {};
  const counts = nodesNamed(graph, unbound).map(({ children = [] }) => children.length);
  return counts.some((count) => count < min || count > max) ? "It cannot have that many children." : undefined;
}

/** Each keeps its name as a label, and its old settings in its note. */
export function replaceNamed(
  graph: Graph,
  unbound: Unbound,
  type: string,
  params: Record<string, unknown> = {},
): EditResult {
  const replaced = produce(graph, (draft) => {
    for (const node of nodesNamed(draft, unbound)) {
      const { name: _name, ...settings } = node.params ?? {};
      const said = Object.entries(settings)
        .map(([key, value]) => `${key}="${value}"`)
        .join(" ");
      node.type = type;
      if (type !== "cast" && library.nodes.get(type)?.title !== unbound.name) node.label ??= unbound.name;
      setOrClear(node, "note", [node.note, said].filter(Boolean).join("\n"));
      setOrClear(node, "params", { ...params });
    }
  });
  const { kind, name } = unbound;
  return { graph: kind === "actions" || kind === "conditions" ? withoutForeign(replaced, kind, name) : replaced };
}
