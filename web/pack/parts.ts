import { SECTIONS } from "../../adapters/mock/pack/names.ts";
import { packSchema } from "../../adapters/mock/pack/pack.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import type { Edited } from "../edits/change.ts";
import { freeName } from "../edits/ids.ts";
import { listAt, packOf, setAt } from "../edits/stage.ts";
import { renamePart, renamePower } from "../edits/stage-renaming.ts";
import type { FormRules } from "../forms/form.ts";
import { shapeOf } from "../forms/shape.ts";

export const PACK_SHAPE = shapeOf(packSchema);

const hit = { type: "damage", amount: 100 };

/** The lists that get a page for each of their members, and what a new one starts as. */
export const PARTS = {
  spells: { title: "Spells", noun: "spell", start: { effects: [hit] } },
  auras: { title: "Auras", noun: "aura", start: { duration: 10 } },
  items: { title: "Items", noun: "item", start: {} },
  units: { title: "Units", noun: "unit", start: { melee: { damage: [40, 60] } } },
  areas: { title: "Ground effects", noun: "ground effect", start: { duration: 10 } },
  talents: { title: "Talents", noun: "talent", start: {} },
};
export type Section = keyof typeof PARTS;

export const isSection = (key: unknown): key is Section => typeof key === "string" && Object.hasOwn(PARTS, key);

const renames = Object.entries(SECTIONS).map(([kind, section]) => [
  `pack.${section}.*.name`,
  ((graph, [, , index], to) => renamePart(graph, kind as keyof typeof SECTIONS, Number(index), to)) satisfies Rename,
]);
type Rename = NonNullable<FormRules["renames"]>[string];

export const PACK_RULES: FormRules = {
  hidden: { pack: Object.keys(PARTS) },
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
  },
  renames: {
    ...Object.fromEntries(renames),
    "pack.units.*.powers.*": (graph, path, to) => renamePower(graph, String(path.at(-1)), to),
  },
};

/** Adds a new member, or a copy of one. The player learns a new spell, if it has a list of those it knows. */
export function addPart(graph: Graph, section: Section, copied?: Record<string, unknown>): Edited {
  const pack = packOf(graph);
  const parts = listAt(pack, [section]);
  const { id: _id, ...start }: Record<string, unknown> = copied ?? PARTS[section].start;
  const isTaken = (name: string) => parts.some((part) => String(part.name).toLowerCase() === name.toLowerCase());
  const name = freeName(copied ? `${copied.name} copy` : `New ${PARTS[section].noun}`, isTaken);
  const added = setAt(graph, ["pack", section, parts.length], { ...start, name });
  const units = listAt(pack, ["units"]);
  const player = units.findIndex((unit) => unit.name === pack.player);
  const known = units[player]?.spells;
  return section === "spells" && Array.isArray(known)
    ? setAt(added.graph, ["pack", "units", player, "spells", known.length], name)
    : added;
}

/** Removes a member. A spell also leaves the lists of those that units know. Any other use of it becomes a problem. */
export function removePart(graph: Graph, section: Section, index: number): Edited {
  const pack = packOf(graph);
  const { name } = listAt(pack, [section])[index] ?? {};
  const units = listAt(pack, ["units"]).map((unit) =>
    Array.isArray(unit.spells) ? { ...unit, spells: unit.spells.filter((spell) => spell !== name) } : unit,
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
