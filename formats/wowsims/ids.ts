import { isRecord } from "../../runtime/names.ts";

export type Fields = Record<string, unknown>;

export const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {});
export const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textOf = (value: unknown) =>
  typeof value === "string" || typeof value === "number" ? String(value).trim() : "";

/** wowsims has no names, only ids. A tag tells variants of one id apart, and a rank says nothing that the id does not. */
export function nameOfId(id: unknown): { name: string; isItem: boolean } | undefined {
  const { spellId, itemId, otherId, tag } = fieldsOf(id);
  const isPotion = otherId === "OtherActionPotion";
  const name = isPotion ? "potion" : textOf(spellId ?? itemId ?? otherId);
  if (name === "") return undefined;
  return {
    name: textOf(tag) && tag !== 0 ? `${name}/${textOf(tag)}` : name,
    isItem: isPotion || (spellId === undefined && itemId !== undefined),
  };
}

/** The expression for a unit, or nothing for one that Bough cannot name. */
export function unitOf(reference: unknown, usual: "player" | "target"): string | undefined {
  const { type, index = 0 } = fieldsOf(reference);
  if (type === undefined || type === "Unknown") return usual;
  if (type === "Target") return Number.isInteger(index) ? `enemies[${index}]` : undefined;
  return new Map([
    ["Self", "player"],
    ["CurrentTarget", "target"],
    ["Pet", "pet"],
  ]).get(textOf(type));
}

export const isFriend = (unit: string) => unit === "player" || unit === "pet";
