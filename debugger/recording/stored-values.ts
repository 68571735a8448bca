import type { Game } from "../../game/game.ts";
import { elementTypeOf, type Value, type ValueType } from "../../runtime/expression/value.ts";
import type { StoredValue } from "./record.ts";

export function storeValue(value: Value, type: ValueType): StoredValue {
  if (typeof value === "number" && !Number.isFinite(value)) return { kind: "number", id: String(value) };
  if (typeof value !== "object" || value === null) return value;
  if ("id" in value) return { kind: elementTypeOf(type) as "unit" | "spell" | "aura" | "item", id: value.id };
  return "x" in value ? { ...value } : value.map((item) => storeValue(item, type));
}

export function restoreValue(stored: StoredValue, game: Game): Value {
  if (Array.isArray(stored)) return stored.map((item) => restoreValue(item, game)).filter((item) => item !== null);
  if (typeof stored !== "object" || stored === null || !("kind" in stored)) return stored;
  if (stored.kind === "number") return Number(stored.id);
  if (stored.kind === "unit") return game.unit(stored.id);
  return game.catalog[`${stored.kind}s`].find(({ id }) => id === stored.id) ?? null;
}
