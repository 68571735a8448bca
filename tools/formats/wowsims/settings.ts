import * as z from "zod";
import { own } from "../../../runtime/names.ts";
import { capitalised } from "../../../runtime/wording.ts";
import type { Option } from "./class-pack.ts";
import { FACTS, humanize, type SettingTypes } from "./facts.ts";
import { flag, integer, numberIn, oneOf } from "./schemas.ts";

export type Setting = boolean | number | string;

const TRISTATE = "TristateEffect";

/** Every key gets its default. One that wowsims for Classic does not have is passed on as it is. */
export function settingsSchema(types: SettingTypes) {
  const scalars = { boolean: flag, whole: integer(), amount: numberIn(0), fraction: numberIn(0, 1) };
  const shape = Object.entries(types).map(
    ([key, type]) => [key, own<z.ZodType>(scalars, type) ?? oneOf(type)] as const,
  );
  return z.preprocess((value) => value ?? {}, z.looseObject(Object.fromEntries(shape)));
}

/** The ids and ranks that an option for a setting may have, the first that the pack has being the one. */
export function optionsFor(key: string, type: string, value: Setting): { id: string; rank: number }[] {
  if (typeof value === "boolean") return value ? [{ id: key, rank: 1 }] : [];
  if (type === TRISTATE) return [{ id: key, rank: FACTS.enums[type]?.[value] ?? 0 }];
  if (typeof value === "string") return [{ id: `${key}:${value}`, rank: 1 }];
  return [
    { id: key, rank: Math.round(type === "fraction" ? 100 * value : value) },
    { id: `${key}:${value}`, rank: 1 },
  ];
}

/** The other way. Undefined if the option is not for this setting. */
export function settingFor(key: string, type: string, { id }: Option, rank: number): Setting | undefined {
  const values = FACTS.enums[type];
  if (id === key) {
    if (type === TRISTATE) return Object.keys(values ?? {})[Math.min(rank, 2)];
    return own<Setting>({ boolean: true, whole: rank, amount: rank, fraction: rank / 100 }, type);
  }
  const value = id.startsWith(`${key}:`) ? id.slice(key.length + 1) : undefined;
  if (value === undefined) return undefined;
  if (values) return Object.hasOwn(values, value) ? value : undefined;
  return type !== "boolean" && Number.isFinite(Number(value)) ? Number(value) : undefined;
}

export const isDefault = (type: string, value: unknown) => !value || FACTS.enums[type]?.[String(value)] === 0;

/** A pet's consumable has the same key as the player's own. */
export const optionKeyOf = (part: string, key: string) => (part === "petMiscConsumes" ? `pet${capitalised(key)}` : key);

export function describeSetting(key: string, value: unknown): string {
  if (typeof value === "number") return `${humanize(key)}: ${value}`;
  return typeof value === "string" && !value.startsWith(TRISTATE)
    ? `${humanize(key)}: ${humanize(value)}`
    : humanize(key);
}
