import { omitEmpty } from "../converting/import-context.ts";
import type { Database } from "./database.ts";
import { FACTS } from "./facts.ts";
import type { Worn } from "./gear.ts";

interface Player {
  spec: string | undefined;
  /** Those that the pack has no option for. */
  settings: object;
  equipment: readonly Worn[];
  profession1: string;
  profession2: string;
  reactionTimeMs: number;
  channelClipDelayMs: number;
}

const isUnknown = (value: unknown) =>
  typeof value === "string" &&
  Object.values(FACTS.enums).some((values) => Object.hasOwn(values, value) && values[value] === 0);

/** As wowsims writes JSON: without the values that are its defaults. */
export function withoutDefaults(fields: object): Record<string, unknown> {
  const trimmed = (list: unknown[]) => list.slice(0, list.findLastIndex(Boolean) + 1);
  const entries = Object.entries(fields).map(([key, value]) => [key, Array.isArray(value) ? trimmed(value) : value]);
  return omitEmpty(Object.fromEntries(entries.filter(([, value]) => value && !isUnknown(value))));
}

/** What a character has no place for and an export needs: the items by id, with their entries of the database. */
export function keptOfPlayer(player: Player, { items, enchants, suffixes }: Database): Record<string, string> {
  const { spec, settings, equipment, profession1, profession2, reactionTimeMs, channelClipDelayMs } = player;
  const entriesOf = <T extends object>(list: ReadonlyMap<number, T>, key: keyof Worn) =>
    [...new Set(equipment.map((worn) => worn[key]))].flatMap((id) => list.get(id) ?? []).map(withoutDefaults);
  const database = omitEmpty({
    items: entriesOf(items, "id"),
    enchants: entriesOf(enchants, "enchant"),
    randomSuffixes: entriesOf(suffixes, "randomSuffix"),
  });
  const parts = omitEmpty({
    spec,
    settings,
    player: withoutDefaults({ profession1, profession2, reactionTimeMs, channelClipDelayMs }),
    equipment: equipment.some(({ id }) => id !== 0) ? { items: equipment.map(withoutDefaults) } : undefined,
    database,
  });
  return Object.fromEntries(Object.entries(parts).map(([key, value]) => [key, JSON.stringify(value)]));
}
