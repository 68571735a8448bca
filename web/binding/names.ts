import type { GameCompilation } from "../../game/compile/compile.ts";
import { describeUnbound } from "../../game/graph/foreign.ts";
import { expressionsOf } from "../../runtime/compile/expressions.ts";
import type { Unbound } from "../../runtime/expression/environment.ts";
import { partsOf } from "../../runtime/expression/term.ts";
import { isUnbound } from "../../runtime/graph/graph.ts";
import { nameKey } from "../../runtime/names.ts";

export interface ImportedName extends Unbound {
  key: string;
  /** The nodes that use it. */
  uses: string[];
  /** Of an operand that has been bound. */
  body?: string;
}

/** In the order of the list: the parameter, or the type of the term, that names one. */
const USED_AS = {
  spells: "spell",
  nodes: "name",
  actions: "name",
  conditions: "name",
  powers: "text",
  talents: "text",
  buffs: "aura",
  debuffs: "aura",
  items: "item",
  units: "text",
  operands: "entry",
};
const ORDER = Object.keys(USED_AS);

/** The unbound names, the most used of each kind first; then the operands that have been bound. */
export function namesOf(compiled: GameCompilation): ImportedName[] {
  const { graph, unbound, enabled } = compiled;
  const uses = new Map<string, Set<string>>();
  const keyOf = (kind: string, name: unknown) => `${kind} ${nameKey(String(name))}`;
  const note = (kind: string, name: unknown, id: string | undefined) => {
    if (id !== undefined) uses.set(keyOf(kind, name), (uses.get(keyOf(kind, name)) ?? new Set<string>()).add(id));
  };
  for (const { node } of enabled)
    for (const key of ["spell", "item", "aura", "name"]) note(key, node.params?.[key], node.id);
  for (const { term, text, placed } of expressionsOf(compiled))
    for (const { entry, start, end, type } of partsOf(term).filter(({ operands }) => operands.length === 0))
      note(entry ? "entry" : type, entry?.name ?? text.slice(start + 1, end - 1), placed?.node.id);
  const named = (one: Unbound, body?: string): ImportedName => {
    const key = keyOf(USED_AS[one.kind], one.kind === "operands" ? one.path[1] : one.name);
    return { ...one, key: describeUnbound(one), uses: [...(uses.get(key) ?? [])], body };
  };
  const bound = Object.entries(graph.expressions ?? {}).flatMap(([name, one]) =>
    one.foreign === undefined || isUnbound(one)
      ? []
      : named({ kind: "operands", name: one.foreign, path: ["expressions", name] }, one.body),
  );
  const open = unbound.map((one) => named(one));
  return [...open, ...bound].sort(
    (a, b) =>
      ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) || b.uses.length - a.uses.length || a.name.localeCompare(b.name),
  );
}
