import type { Catalog } from "../../../game/catalog.ts";
import type { Graph } from "../../../runtime/graph/graph.ts";
import { type Imported, omitEmpty } from "../converting/import-context.ts";
import { compareFindings } from "../converting/report.ts";
import { classOfSpells, fitsClass, presetForSpells, spellsCastIn } from "./choose-class.ts";
import { byWowsimsRules, type Character, type ClassPack } from "./class-pack.ts";
import { type Database, NO_DATABASE } from "./database.ts";
import { enumName } from "./facts.ts";
import { fieldsOf, itemsOf, TOOL, textOf } from "./ids.ts";
import type { Layout } from "./layout.ts";
import type { Vocabulary } from "./names.ts";
import { readPlayer } from "./read-character.ts";
import { readEncounter } from "./read-encounter.ts";
import { readRotation } from "./read-rotation.ts";
import { Source } from "./source.ts";

export interface WowsimsOptions {
  /** The classes that can be played. With none, only the rotation is read. */
  classPacks?: readonly ClassPack[];
  database?: Database;
  /** Set to read only the rotation, for a character that there is already. The catalog must be that character's. */
  onto?: { className: string | undefined };
}

/** What starts each entry of a character's `notModelled` that comes from its rotation. */
export const OF_ROTATION = "In the rotation: ";

/** Who plays a rotation, and against what. */
interface ImportSetup {
  vocabulary: Vocabulary;
  pack?: { base: string; character: Character };
  scenario?: Graph["scenario"];
  kept?: Record<string, string>;
}

/** Empty if the file does not say. */
const classNameOf = (given: unknown) =>
  textOf(enumName("Class", given) ?? given)
    .toLowerCase()
    .replace(/^class(unknown)?/, "");

function withDefaultCharacter(source: Source, pack: ClassPack, spells: Set<string>, plain: Vocabulary): ImportSetup {
  const preset = presetForSpells(spells, pack);
  const character = byWowsimsRules(pack, preset.character);
  const message = `The spells are a ${pack.className}'s. The file has no character, so the default "${preset.name}" plays it.`;
  source.report(source.layout.rotation, "approximate", `${message} Enter your own stats and talents for your own DPS.`);
  return {
    vocabulary: { ...plain, catalog: pack.catalogFor(character), className: pack.className },
    pack: { base: pack.name, character },
    scenario: pack.scenarioAt(preset.distance),
  };
}

function withOwnCharacter(source: Source, pack: ClassPack, plain: Vocabulary): ImportSetup {
  const { character, database, reactionTime, kept } = readPlayer(source, pack, plain.database);
  const { encounter, player = [] } = source.layout;
  source.report(player, "converted", `The character: ${[character.race, pack.className].filter(Boolean).join(" ")}.`);
  return {
    vocabulary: { catalog: pack.catalogFor(character), database, className: pack.className, reactionTime },
    pack: { base: pack.name, character },
    scenario: source.at(encounter) ? readEncounter(source) : pack.scenarioAt(pack.presets[0]?.distance ?? 5),
    kept,
  };
}

function setupOf(
  source: Source,
  catalog: Catalog,
  { classPacks = [], database = NO_DATABASE, onto }: WowsimsOptions,
): ImportSetup {
  const { player, rotation } = source.layout;
  const plain = { catalog, database, reactionTime: 0 };
  const spells = spellsCastIn(source.at(rotation));
  const className = classNameOf(fieldsOf(source.at(player)).class);
  const pack = className
    ? classPacks.find((one) => one.className === className)
    : classOfSpells(spells, classPacks, catalog);
  if (onto) {
    if (player)
      source.report(player, "converted", "Only the rotation is read. The character and the fight stay as they are.");
    if (pack && pack.className !== onto.className)
      source.report(rotation, "needs you", `This is a rotation for a ${pack.className}, and the character is none.`);
    return { vocabulary: { ...plain, className: onto.className } };
  }
  if (pack && !className) return withDefaultCharacter(source, pack, spells, plain);
  if (pack && fitsClass(pack, spells)) return withOwnCharacter(source, pack, plain);
  const cause = className ? `No built-in pack has the spells of this ${className}, so only` : "Only";
  if (player)
    source.report(player, "approximate", `${cause} the rotation is read. The pack and the scenario say who fights.`);
  return { vocabulary: plain };
}

/** For the types Auto and Simple, the site plays a list of its own making. A request has that list, and an export does not. */
function requireList(source: Source): void {
  const { player, rotation } = source.layout;
  const { type, priorityList, prepullActions } = fieldsOf(source.at(rotation));
  const advice = "In wowsims, set the rotation's type to APL, choose a preset if the list is empty, and export again.";
  const [, made] = /^Type(Auto|Simple)$/.exec(textOf(type)) ?? [];
  if (player && itemsOf(priorityList).length + itemsOf(prepullActions).length === 0) {
    source.report(rotation, "needs you", `The file has no list of actions. ${advice}`);
  } else if (made && player?.[0] === "player") {
    source.report(
      [...rotation, "type"],
      "needs you",
      `The rotation's type is ${made}, so wowsims does not play these rows. ${advice}`,
    );
    source.notModelled.add(`${OF_ROTATION}what wowsims plays for the type ${made}`);
  }
}

/** Reads a wowsims rotation, settings export or request. `value` is the JSON of `text`. */
export function importWowsims(
  { text, value, layout }: { text: string; value: unknown; layout: Layout },
  name: string,
  catalog: Catalog,
  options: WowsimsOptions,
): Imported {
  const source = new Source(text, value, layout);
  const { vocabulary, pack, scenario, kept } = setupOf(source, catalog, options);
  requireList(source);
  const { graph, findings, operands, notModelled: ofRotation } = readRotation(source, name, vocabulary);
  const notModelled = [...source.notModelled, ...ofRotation.map((words) => OF_ROTATION + words)];
  return {
    graph: omitEmpty({
      ...graph,
      scenario,
      pack: pack && { ...pack, character: omitEmpty({ ...pack.character, notModelled }) },
      kept: omitEmpty({ [TOOL]: { ...graph.kept?.[TOOL], ...kept } }),
    }),
    findings: [...source.findings(), ...findings].sort(compareFindings),
    operands,
    notModelled,
  };
}
