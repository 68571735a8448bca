import * as z from "zod";
import { type Character, character, preset } from "../../adapters/mock/pack/character.ts";
import { withIds } from "../../adapters/mock/pack/names.ts";
import { option, race, talent } from "../../adapters/mock/pack/trait.ts";
import type { Graph } from "../../runtime/graph/graph.ts";
import { findNamed, type Named } from "../../runtime/named.ts";
import { own } from "../../runtime/names.ts";
import { memoizeLast } from "../document/memoize.ts";
import { listAt, valueAt } from "../edits/pack-and-scenario.ts";
import { packOf } from "../edits/pack-base.ts";
import { titleOf } from "../forms/shape.ts";

const NAMED = { id: true, name: true, help: true } as const;
const talentRow = z.object(talent.shape).pick({ ...NAMED, maxRank: true, tree: true, notModelled: true });
const optionRow = z.object(option.shape).pick({ ...NAMED, maxRank: true, group: true, slot: true });
const raceRow = z.object(race.shape).pick({ ...NAMED, classes: true });
const statRow = z.object({ name: z.string(), help: z.string().default(""), group: z.string() });

export type TalentRow = z.infer<typeof talentRow> & Named;
export type OptionRow = z.infer<typeof optionRow> & Named;
export type StatRow = z.infer<typeof statRow>;

/** What a pack offers a character, and what this one has. It is read from the text, so a mistake elsewhere leaves it. */
export interface CharacterSheet {
  className: string;
  presets: z.infer<typeof preset>[];
  races: Named[];
  talents: TalentRow[];
  options: OptionRow[];
  stats: StatRow[];
  /** Undefined if it has the wrong shape. */
  character: Character | undefined;
}

/** Null for a pack that has no character. */
export const sheetOf = memoizeLast((written: Graph["pack"]): CharacterSheet | null => {
  const pack = packOf({ pack: written });
  const rows = <T>(list: string, schema: z.ZodType<T>) =>
    listAt(pack, [list]).flatMap((one) => schema.safeParse(one).data ?? []);
  const given = pack.character ?? valueAt(pack, ["presets", 0, "character"]);
  if (given === undefined) return null;
  const className = String(listAt(pack, ["units"]).find(({ name }) => name === pack.player)?.class ?? "");
  return {
    className,
    presets: rows("presets", preset),
    races: withIds(rows("races", raceRow)).filter(({ classes }) => classes?.includes(className) ?? true),
    talents: withIds(rows("talents", talentRow)),
    options: withIds(rows("options", optionRow)),
    stats: rows("stats", statRow),
    character: character.safeParse(given).data,
  };
});

/** A character names a talent or an option by its name or by its id. */
export function ranksById(list: readonly Named[], chosen: Record<string, number>): Map<string, number> {
  return new Map(Object.entries(chosen).map(([name, rank]) => [findNamed(list, name)?.id ?? name, rank]));
}

const STAT_TITLES = { mp5: "Mana per 5 s" };

export const statTitle = ({ name }: Pick<StatRow, "name">) =>
  own(STAT_TITLES, name) ?? titleOf(name).replace("Two handed", "Two-handed");
export const isPercent = ({ help }: StatRow) => help.startsWith("In percent");

/** The props of a page, once the character has been parsed. */
export interface CharacterProps {
  sheet: CharacterSheet;
  character: Character;
}
