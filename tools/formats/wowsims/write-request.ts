import type { Graph } from "../../../runtime/graph/graph.ts";
import { findNamed } from "../../../runtime/named.ts";
import { own } from "../../../runtime/names.ts";
import { capitalised } from "../../../runtime/wording.ts";
import { omitEmpty } from "../converting/import-context.ts";
import { type Character, type ClassPack, type Option, WOWSIMS_RULES } from "./class-pack.ts";
import { enumName, FACTS, type SettingTypes } from "./facts.ts";
import type { Gear } from "./gear.ts";
import { type Fields, fieldsOf } from "./ids.ts";
import { keptSpec, keptValue } from "./kept.ts";
import { EXECUTE_PHASES } from "./read-encounter.ts";
import { optionKeyOf, settingFor } from "./settings.ts";
import { amountsOf, PSEUDO_STATS, roundFloat, STATS } from "./stats.ts";
import { talentStringOf } from "./talent-string.ts";
import { writeGear } from "./write-gear.ts";

export interface Target {
  level: number;
  stats: Readonly<Record<string, number>>;
  tags: readonly string[];
  /** The percent of the fight that is left when its health has fallen to `hp` percent. */
  timeLeftAt(hp: number): number;
}

/** A graph's character and scenario, as far as wowsims has them. */
export interface Fight {
  pack: ClassPack;
  character: Character;
  duration: number;
  vary: number;
  /** In yards, between the centres of the player and the first target. */
  distance: number;
  isInFront: boolean;
  targets: readonly Target[];
  /** The parts of the pack and the scenario that wowsims has no place for. */
  unsupported: readonly string[];
}

const SIM_OPTIONS = { iterations: 3000, randomSeed: 1 };
const ENGINEERING = "Engineering";

type Ranks = Map<Option, number>;
type ReportLoss = (text: string) => void;

/** Takes an option out of those that have yet to be written, and gives its rank. */
function take(ranks: Ranks, id: string): number {
  const [option, rank = 0] = [...ranks].find(([one]) => one.id === id) ?? [];
  if (option) ranks.delete(option);
  return rank;
}

function takeSettings(ranks: Ranks, spec: string, unmodelled: Fields) {
  const types = { options: own(FACTS.specs, spec) ?? {}, ...FACTS.settings };
  const entries = Object.entries<SettingTypes>(types).map(([part, keys]) => {
    const settings = { ...fieldsOf(unmodelled[part]) };
    for (const [key, type] of Object.entries(keys)) {
      const option = [...ranks].find(
        ([one, rank]) => settingFor(optionKeyOf(part, key), type, one, rank) !== undefined,
      )?.[0];
      if (option) settings[key] = settingFor(optionKeyOf(part, key), type, option, take(ranks, option.id));
    }
    return [part, settings];
  });
  return Object.fromEntries(entries) as Record<keyof typeof types, Fields>;
}

function takeGearEffects(ranks: Ranks, { effects }: Gear, { options }: ClassPack, reportLoss: ReportLoss): void {
  const chosen = new Map(ranks);
  for (const { ids, rank } of effects) {
    const option = ids.map((id) => options.find((one) => one.id === id)).find(Boolean);
    if (option === undefined) continue;
    ranks.delete(option);
    if ((chosen.get(option) ?? 0) !== Math.min(rank, option.maxRank))
      reportLoss(`${option.name} goes by the gear that is worn, not by its setting here.`);
  }
}

function bonusStatsOf(
  { character, pack }: Fight,
  gear: Gear,
  bonusDps: readonly number[],
  reportLoss: ReportLoss,
): Fields {
  const bonus = new Map(
    pack.stats.map((name) => [name, roundFloat((own(character.stats, name) ?? 0) - (gear.stats.get(name) ?? 0))]),
  );
  for (const [name, amount] of bonus)
    if (amount && !STATS.includes(name) && !PSEUDO_STATS.includes(name)) reportLoss(`wowsims has no stat ${name}.`);
  const pseudoStats = amountsOf(PSEUDO_STATS, bonus).map((amount, index) => bonusDps[index] ?? amount);
  return { stats: amountsOf(STATS, bonus), ...(pseudoStats.some(Boolean) && { pseudoStats }) };
}

function professionsOf(kept: Fields, isEngineer: boolean): Fields {
  const others = [kept.profession1, kept.profession2].filter((name) => name !== undefined && name !== ENGINEERING);
  const [profession1, profession2] = [...(isEngineer ? [ENGINEERING] : []), ...others];
  return { profession1, profession2 };
}

function encounterOf({ duration, vary, targets }: Fight): Fields {
  const proportions = EXECUTE_PHASES.map((hp) => [
    `executeProportion${hp}`,
    roundFloat((targets[0]?.timeLeftAt(hp) ?? hp) / 100),
  ]);
  return {
    duration,
    durationVariation: vary,
    ...Object.fromEntries(proportions),
    targets: targets.map(({ level, stats, tags }) => ({
      level,
      ...omitEmpty({ mobType: tags.map((tag) => enumName("MobType", `MobType${capitalised(tag)}`)).find(Boolean) }),
      stats: amountsOf(STATS, new Map(Object.entries(stats))),
      tankIndex: -1,
    })),
  };
}

/** A request for wowsims' command line: a rotation with the character and the encounter. */
export function writeRequest(graph: Graph, fight: Fight, rotation: Fields, reportLoss: ReportLoss): Fields {
  const { pack, character } = fight;
  const ranks: Ranks = new Map();
  for (const [name, rank] of Object.entries(character.options ?? {})) {
    const option = findNamed(pack.options, name);
    if (option && rank > 0) ranks.set(option, rank);
  }
  if (!take(ranks, WOWSIMS_RULES))
    reportLoss("This character plays by the game's rules. Where wowsims departs from them, its results differ.");
  const hasShield = [...ranks.keys()].some(({ id }) => id === "shield");
  const { equipment, database, gear, bonusDps } = writeGear(character, hasShield, graph);
  takeGearEffects(ranks, gear, pack, reportLoss);
  const spec = keptSpec(graph, pack.className);
  const kept = fieldsOf(keptValue(graph, "player"));
  const professions = professionsOf(kept, take(ranks, `profession:${ENGINEERING}`) > 0);
  const settings = takeSettings(ranks, spec, fieldsOf(keptValue(graph, "settings")));
  const { options, buffs, partyBuffs, raidBuffs, debuffs, consumes, miscConsumes, petMiscConsumes } = settings;
  for (const { name } of ranks.keys())
    reportLoss(`The option ${name} is left out: it is no setting of wowsims', and no item that is worn gives it.`);

  const player = {
    name: "Player",
    ...omitEmpty({
      race: enumName("Race", `Race${character.race?.split(" ").map(capitalised).join("")}`),
      class: `Class${capitalised(pack.className)}`,
      talentsString: talentStringOf(pack.talents, character.talents ?? {}),
      ...kept,
      ...professions,
      ...settings.player,
      distanceFromTarget: roundFloat(fight.distance),
      inFrontOfTarget: fight.isInFront,
      equipment,
      database,
      bonusStats: bonusStatsOf(fight, gear, bonusDps, reportLoss),
      buffs,
      consumes: omitEmpty({ ...consumes, miscConsumes, petMiscConsumes }),
    }),
    [spec]: { options },
    rotation,
  };
  const raid = omitEmpty({ parties: [omitEmpty({ players: [player], buffs: partyBuffs })], buffs: raidBuffs, debuffs });
  return { raid, encounter: encounterOf(fight), simOptions: SIM_OPTIONS };
}
