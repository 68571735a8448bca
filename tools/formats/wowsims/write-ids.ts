import type { AuraInfo, Catalog } from "../../../game/catalog.ts";
import { findNamed, type Named } from "../../../runtime/named.ts";
import { UnsupportedError } from "../converting/unsupported.ts";
import { type Fields, TAGGED } from "./ids.ts";

/** A stand-in has its id in its name, alone or in brackets at the end. */
const idOf = ({ id, name, unbound }: Named) => (unbound ? (/\((\d+(?:\/-?\d+)?)\)$/.exec(name)?.[1] ?? name) : id);

function actionId(one: Named, key: "spellId" | "itemId"): Fields {
  const [, item, bare, tag] = /^(item:)?(\d{1,9}|OtherAction\w+)(?:\/(-?\d+))?$/.exec(idOf(one)) ?? [];
  if (one.name.toLowerCase() === "potion") return taggedId("potion");
  if (bare === undefined) throw new UnsupportedError(`${one.name}, which has no id of the game's`);
  const id = bare.startsWith("Other") ? { otherId: bare } : { [item ? "itemId" : key]: Number(bare) };
  return { ...id, ...(tag !== undefined && { tag: Number(tag) }) };
}

function found<T extends Named>(list: readonly T[], name: unknown): T {
  const one = findNamed(list, String(name));
  if (one === undefined) throw new UnsupportedError(`"${name}", which the game does not have`);
  return one;
}

export function taggedId(tag: unknown): Fields {
  const otherId = Object.keys(TAGGED).find((id) => TAGGED[id] === tag);
  if (otherId === undefined) throw new UnsupportedError(`a spell with the tag ${tag}`);
  return { otherId };
}

/** wowsims queues a next-swing spell by a spell of its own, which has the tag 1. */
export function spellIdOf({ spells }: Catalog, name: unknown): Fields {
  const spell = found(spells, name);
  return { ...(spell.nextSwing && { tag: 1 }), ...actionId(spell, "spellId") };
}

export const itemIdOf = ({ items }: Catalog, name: unknown) => actionId(found(items, name), "itemId");
export const talentIdOf = ({ talents }: Catalog, name: unknown) => actionId(found(talents, name), "spellId");

export function auraOf({ auras }: Catalog, name: unknown): { id: Fields; info: AuraInfo } {
  const info = found(auras, name);
  return { id: actionId(info, "spellId"), info };
}

/** `unit` is an expression with no spaces. Undefined for the usual one. */
export function unitReference(unit: string, fallback?: "player" | "target"): Fields | undefined {
  if (unit === fallback) return undefined;
  const index = /^enemies\[(\d+)\]$/.exec(unit)?.[1];
  if (index !== undefined) return { type: "Target", index: Number(index) };
  if (unit === "pet") return { type: "Pet", owner: { type: "Self" } };
  if (unit === "player" || unit === "target") return { type: unit === "player" ? "Self" : "CurrentTarget" };
  throw new UnsupportedError(`the unit ${unit}`);
}
