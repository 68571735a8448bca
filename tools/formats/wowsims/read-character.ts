import * as z from "zod";
import { isRecord, own } from "../../../runtime/names.ts";
import { InputError, type Path } from "../../../runtime/problem.ts";
import { counted } from "../../../runtime/wording.ts";
import { omitEmpty } from "../converting/import-context.ts";
import { type Character, type ClassPack, WEAPON_HANDS, WOWSIMS_RULES } from "./class-pack.ts";
import { type Database, databaseSchema, withEntries } from "./database.ts";
import { FACTS, humanize, type SettingTypes, specsOf } from "./facts.ts";
import { equipmentSchema, type Gear, gearOf } from "./gear.ts";
import { type Fields, fieldsOf } from "./ids.ts";
import { keptOfPlayer } from "./kept-player.ts";
import { flag, integer, listOf, message, numberIn, numbers, oneOf, stringField } from "./schemas.ts";
import { describeSetting, isDefault, optionKeyOf, optionsFor, type Setting, settingsSchema } from "./settings.ts";
import type { Source } from "./source.ts";
import { addStats, HARMLESS_STATS, PSEUDO_STATS, roundFloat, STATS } from "./stats.ts";
import { mainTreeOf, ranksOfTalentString } from "./talent-string.ts";

const playerSchema = message({
  race: oneOf("Race"),
  talentsString: stringField,
  equipment: equipmentSchema,
  database: databaseSchema,
  bonusStats: message({ stats: numbers, pseudoStats: numbers }),
  profession1: oneOf("Profession"),
  profession2: oneOf("Profession"),
  reactionTimeMs: numberIn(),
  channelClipDelayMs: integer(),
  enableItemSwap: flag,
  cooldowns: message({ cooldowns: listOf(message({ timings: numbers })) }),
});
type Player = z.infer<typeof playerSchema>;

/** In the order of the warrior's trees. */
const STANCES = ["WarriorStanceBattle", "WarriorStanceBerserker", "WarriorStanceDefensive"];

export interface ReadPlayer {
  character: Character;
  /** With the player's own items. */
  database: Database;
  /** In seconds. */
  reactionTime: number;
  kept: Record<string, string>;
}

/** The options that a character comes to have. */
class Choices {
  readonly ranks = new Map<string, number>();

  constructor(private readonly pack: ClassPack) {}

  /** Takes the first that the pack has. Gives whether there was one. */
  choose(candidates: readonly { id: string; rank: number }[]): boolean {
    for (const { id, rank } of candidates) {
      const option = this.pack.options.find((one) => one.id === id);
      if (option === undefined) continue;
      const highest = Math.max(this.ranks.get(option.name) ?? 0, Math.min(rank, option.maxRank));
      if (highest > 0) this.ranks.set(option.name, highest);
      return true;
    }
    return false;
  }
}

function readTalents(source: Source, pack: ClassPack, text: string, path: Path): Record<string, number> {
  try {
    const ranks = ranksOfTalentString(pack.talents, text);
    for (const { name, notModelled } of pack.talents)
      if (notModelled && ranks[name]) source.leaveOut(path, `The talent ${name}`);
    return ranks;
  } catch (thrown) {
    if (thrown instanceof InputError) source.refuse(path, thrown.message);
    throw thrown;
  }
}

/** Returns the settings that the pack has no option for, by their part of the file. */
function readSettings(source: Source, choices: Choices, spec: string | undefined, mainTree: number) {
  const unmodelled: Record<string, Fields> = {};
  const { layout } = source;
  const at = layout.player ?? [];
  const settings = { ...FACTS.settings, options: own(FACTS.specs, spec ?? "") ?? {} };
  const paths: Record<keyof typeof settings, Path | undefined> = {
    options: [...at, spec ?? "", "options"],
    raidBuffs: layout.raidBuffs,
    partyBuffs: layout.partyBuffs,
    buffs: [...at, "buffs"],
    debuffs: layout.debuffs,
    player: at,
    consumes: [...at, "consumes"],
    miscConsumes: [...at, "consumes", "miscConsumes"],
    petMiscConsumes: [...at, "consumes", "petMiscConsumes"],
  };
  for (const [part, types] of Object.entries<SettingTypes>(settings)) {
    const path = own(paths, part);
    if (path === undefined) continue;
    for (const [key, given] of Object.entries(source.read(settingsSchema(types), path))) {
      const type = own(types, key) ?? "";
      const value = key === "stance" && isDefault(type, given) ? STANCES[mainTree] : given;
      if (isRecord(value) || Array.isArray(value) || (part === "player" && type === "")) continue;
      const optionKey = optionKeyOf(part, key);
      const isChosen = type !== "" && choices.choose(optionsFor(optionKey, type, value as Setting));
      if (isChosen || isDefault(type, value)) continue;
      source.leaveOut([...path, key], describeSetting(optionKey, value));
      if (type !== "") unmodelled[part] = { ...unmodelled[part], [key]: value };
    }
  }
  return unmodelled;
}

function readGear(source: Source, choices: Choices, gear: Gear, path: Path): void {
  for (const { ids, rank, words } of gear.effects)
    if (!choices.choose(ids.map((id) => ({ id, rank }))) && words) source.leaveOut(path, words);
  if (gear.missing.length === 0) return;
  const what = `${counted(gear.missing.length, "piece")} of gear (${gear.missing.slice(0, 3).join(", ")}${gear.missing.length > 3 ? ", …" : ""})`;
  source.notModelled.add(`The stats of ${what}`);
  const advice = "Import again with wowsims' db.json, or enter the stats and weapons of the character.";
  source.report(path, "needs you", `The file does not have the stats of ${what}. ${advice}`);
}

function statsOf(
  source: Source,
  pack: ClassPack,
  gear: Gear,
  { stats, pseudoStats }: Player["bonusStats"],
  path: Path,
) {
  const all = addStats(addStats(new Map(gear.stats), STATS, stats), PSEUDO_STATS, pseudoStats);
  for (const [name, amount] of all)
    if (!pack.stats.includes(name) && !HARMLESS_STATS.includes(name))
      source.leaveOut(path, `${humanize(name)}: ${amount}`);
  return Object.fromEntries(pack.stats.flatMap((name) => (all.get(name) ? [[name, all.get(name) as number]] : [])));
}

function weaponsOf({ weapons }: Gear, { pseudoStats }: Player["bonusStats"]): Character["weapons"] {
  return Object.fromEntries(
    WEAPON_HANDS.flatMap((hand, index) => {
      const weapon = weapons[hand];
      if (weapon === undefined) return [];
      const bonus = (pseudoStats[index] ?? 0) * weapon.every;
      const [min = 0, max = min] = [weapon.damage].flat().map((amount) => Math.max(0, roundFloat(amount + bonus)));
      return [[hand, omitEmpty({ ...weapon, damage: [Math.min(min, max), Math.max(min, max)] })]];
    }),
  );
}

/** Reads the player of a request or of a settings export. What the pack lacks goes to the source's `notModelled`. */
export function readPlayer(source: Source, pack: ClassPack, given: Database): ReadPlayer {
  const { layout } = source;
  const at = layout.player ?? [];
  const player = source.read(playerSchema, at);
  const database = withEntries(given, player.database);
  const gear = gearOf(player.equipment.items, database);
  const talents = readTalents(source, pack, player.talentsString, [...at, "talentsString"]);
  const specs = specsOf(pack.className);
  const spec = specs.find((key) => key in fieldsOf(source.at(at))) ?? specs[0];
  const race = pack.races.find((name) => `Race${name.replaceAll(" ", "")}` === player.race);
  if (race === undefined) source.report([...at, "race"], "needs you", "The character has no race. Choose one.");

  const choices = new Choices(pack);
  choices.choose([{ id: WOWSIMS_RULES, rank: 1 }]);
  for (const name of [player.profession1, player.profession2]) choices.choose([{ id: `profession:${name}`, rank: 1 }]);
  const settings = readSettings(source, choices, spec, mainTreeOf(pack.talents, talents));
  readGear(source, choices, gear, [...at, "equipment"]);
  if (player.enableItemSwap) source.leaveOut([...at, "enableItemSwap"], "Swapping items");
  if (player.cooldowns.cooldowns.some(({ timings }) => timings.length > 0))
    source.leaveOut([...at, "cooldowns"], "Fixed times for cooldowns");
  if (source.read(listOf(z.unknown()), layout.tanks).some((tank) => fieldsOf(tank).type === "Player"))
    source.leaveOut(layout.tanks ?? [], "The boss's attacks on its tank");
  if (layout.others > 0) source.leaveOut(at, counted(layout.others, "other player"));

  const character = omitEmpty({
    race,
    talents,
    options: Object.fromEntries(choices.ranks),
    stats: statsOf(source, pack, gear, player.bonusStats, [...at, "bonusStats"]),
    weapons: weaponsOf(gear, player.bonusStats),
  });
  const delay = player.channelClipDelayMs;
  if (delay > 0 && pack.catalogFor(character).spells.some(({ channel, available }) => channel && available))
    source.leaveOut([...at, "channelClipDelayMs"], `The delay of ${delay} ms after a channel`);
  const kept = keptOfPlayer({ ...player, spec, settings, equipment: player.equipment.items }, database);
  return { character, database, reactionTime: Math.max(0, player.reactionTimeMs) / 1000, kept };
}
