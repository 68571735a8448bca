import { SECTIONS } from "../../adapters/mock/pack/names.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import type { Path } from "../../runtime/problem.ts";
import type { EditResult } from "../edits/change.ts";
import { freeName } from "../edits/ids.ts";
import { listAt, resolved, setAt, valueAt } from "../edits/pack-and-scenario.ts";
import { baseOf, packOf } from "../edits/pack-base.ts";
import { renamePart, renamePower, renameStatOrFormula } from "../edits/pack-renaming.ts";
import type { FormRules } from "../forms/form.ts";

const hit = { type: "damage", amount: 100 };

/** The lists that get a page for each of their members, and what a new one starts as. */
export const PARTS = {
  spells: { title: "Spells", noun: "spell", start: { effects: [hit] } },
  auras: { title: "Auras", noun: "aura", start: { duration: 10 } },
  items: { title: "Items", noun: "item", start: {} },
  units: { title: "Units", noun: "unit", start: { melee: { damage: [40, 60] } } },
  areas: { title: "Ground effects", noun: "ground effect", start: { duration: 10 } },
  talents: { title: "Talents", noun: "talent", start: {} },
  races: { title: "Races", noun: "race", start: {} },
  options: { title: "Options", noun: "option", start: {} },
  tables: { title: "Attack tables", noun: "attack table", start: {} },
  stats: { title: "Stats", noun: "stat", start: {} },
  presets: { title: "Presets", noun: "preset", start: { character: {} } },
};
export type Section = keyof typeof PARTS;

export const isSection = (key: unknown): key is Section => typeof key === "string" && Object.hasOwn(PARTS, key);

const renames = Object.entries(SECTIONS).map(([kind, section]) => [
  `pack.${section}.*.name`,
  ((graph, [, , index], to) => renamePart(graph, kind as keyof typeof SECTIONS, Number(index), to)) satisfies Rename,
]);
type Rename = NonNullable<FormRules["renames"]>[string];

export const PACK_RULES: FormRules = {
  hidden: { pack: [...Object.keys(PARTS), "base", "character", "formulas"] },
  titles: { to: "Who receives it" },
  common: {
    pack: ["name", "description", "rules"],
    "pack.rules": ["gcd", "critMultiplier"],
    "pack.spells.*": ["help", "castTime", "cooldown", "target", "range", "cost", "effects", "school"],
    "pack.auras.*": ["help", "kind", "duration", "tick", "modifiers"],
    "pack.items.*": ["help", "quality", "value", "stack"],
    "pack.items.*.use": ["target", "cooldown", "effects"],
    "pack.units.*": ["kind", "class", "health", "speed", "powers"],
    "pack.areas.*": ["help", "radius", "duration", "effects"],
    "pack.talents.*": ["help", "auras", "spells"],
    "pack.races.*": ["help", "classes", "stats"],
    "pack.options.*": ["help", "group", "for", "maintains"],
    "pack.tables.*": ["help", "miss", "crit"],
    "pack.stats.*": ["help", "from", "group"],
    "pack.presets.*": ["distance"],
    "effects.*": ["to"],
    "onEnd.*": ["to"],
    "interact.*": ["to"],
  },
  renames: {
    ...Object.fromEntries(renames),
    "pack.units.*.powers.*": (graph, path, to) => renamePower(graph, String(path.at(-1)), to),
    "pack.formulas.*": (graph, path, to) => renameStatOrFormula(graph, String(path.at(-1)), to),
    "pack.stats.*.name": (graph, path, to) => renameStatOrFormula(graph, String(valueAt(resolved(graph), path)), to),
  },
};

/** Adds a new member, or a copy of one. The player learns a new spell, if it has a list of those it knows. */
export function addPart(graph: Graph, section: Section, copied?: Record<string, unknown>): EditResult {
  const pack = packOf(graph);
  const parts = listAt(pack, [section]);
  const { id: _id, ranks, ...start }: Record<string, unknown> = copied ?? PARTS[section].start;
  const isTaken = (name: string) => parts.some((part) => String(part.name).toLowerCase() === name.toLowerCase());
  const wanted = copied ? `${copied.name} copy` : `New ${PARTS[section].noun}`;
  // Formulas write a stat's name as one word.
  const name = freeName(section === "stats" ? `${copied?.name ?? "stat"}` : wanted, isTaken);
  const ownRanks = Array.isArray(ranks) && { ranks: ranks.map((_, index) => `${name}/${index + 1}`) };
  const added = setAt(graph, ["pack", section, parts.length], { ...start, name, ...ownRanks });
  const units = listAt(pack, ["units"]);
  const player = units.findIndex((unit) => unit.name === pack.player);
  const known = units[player]?.spells;
  return section === "spells" && Array.isArray(known)
    ? setAt(added.graph, ["pack", "units", player, "spells", known.length], name)
    : added;
}

/** Removes a member. A spell also leaves the lists of those that units know. Any other use of it becomes a problem. */
export function removePart(graph: Graph, section: Section, index: number): EditResult {
  const pack = packOf(graph);
  const { name } = listAt(pack, [section])[index] ?? {};
  const units = listAt(pack, ["units"]).map((unit) =>
    Array.isArray(unit.spells) && unit.spells.includes(name)
      ? { ...unit, spells: unit.spells.filter((spell) => spell !== name) }
      : unit,
  );
  const forgotten = section === "spells" ? setAt(graph, ["pack", "units"], units).graph : graph;
  return setAt(forgotten, ["pack", section, index], undefined);
}

export const EMPTY_PACK = {
  name: "My pack",
  player: "Hero",
  spells: [],
  units: [{ name: "Hero", health: 3000, powers: { mana: { max: 1000, regen: { every: 2, amount: 40 } } } }],
};

/** Whether a member is the base's, the graph's changed copy of one of the base's, or the graph's alone. */
export function originOf(graph: Graph, section: Section, index: number): "inherited" | "changed" | "own" {
  const inherited = listAt(baseOf(graph), [section])[index];
  if (inherited === undefined) return "own";
  return inherited === listAt(packOf(graph), [section])[index] ? "inherited" : "changed";
}

/** Drops the graph's copy of a member, so that the base's counts again. */
export const revertPart = (graph: Graph, section: Section, index: number): EditResult =>
  setAt(graph, ["pack", section, index], listAt(baseOf(graph), [section])[index]);

/** The path of the page that shows a place in the pack. */
export function pageOf(graph: Graph, [, section, index = 0]: Path): Path {
  if (section === "formulas") return ["pack", section];
  return isSection(section) && listAt(packOf(graph), [section])[Number(index)] ? ["pack", section, index] : ["pack"];
}
