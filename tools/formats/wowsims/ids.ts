import { isRecord, own } from "../../../runtime/names.ts";

export const TOOL = "wowsims";

export type Fields = Record<string, unknown>;

export const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {});
export const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textOf = (value: unknown) =>
  typeof value === "string" || typeof value === "number" ? String(value).trim() : "";

/** The ids that stand for whichever of the player's spells has a tag. */
export const TAGGED: Readonly<Record<string, string>> = {
  OtherActionPotion: "potion",
  OtherActionOffensiveEquip: "offensiveEquip",
  OtherActionDefensiveEquip: "defensiveEquip",
};

export interface ActionId {
  kind: "spell" | "item" | "other";
  /** The number, or the name of an id of another kind. */
  bare: string;
  /** With the tag that tells variants of one id apart, as in 25286/1. */
  tagged: string;
}

/** wowsims has no names, only ids. A rank says nothing that the id does not. */
export function actionIdOf(id: unknown): ActionId | undefined {
  const { spellId, itemId, otherId, tag } = fieldsOf(id);
  const bare = textOf(spellId ?? itemId ?? otherId);
  if (bare === "") return undefined;
  const kind = spellId !== undefined ? "spell" : itemId !== undefined ? "item" : "other";
  return { kind, bare, tagged: textOf(tag) && tag !== 0 ? `${bare}/${textOf(tag)}` : bare };
}

/** As a class pack writes it. */
export const packIdOf = ({ kind, tagged }: ActionId) => (kind === "item" ? `item:${tagged}` : tagged);

/** The expression for a unit, or nothing for one that Bough cannot name. */
export function unitOf(reference: unknown, fallback: "player" | "target"): string | undefined {
  const { type, index = 0 } = fieldsOf(reference);
  if (type === undefined || type === "Unknown") return fallback;
  if (type === "Target") return Number.isInteger(index) ? `enemies[${index}]` : undefined;
  return own({ Self: "player", CurrentTarget: "target", Pet: "pet" }, textOf(type));
}

export const isFriend = (unit: string) => unit === "player" || unit === "pet";
