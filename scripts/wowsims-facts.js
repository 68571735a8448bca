// Writes tools/formats/wowsims/facts.json from a checkout of https://github.com/wowsims/classic and its db.json:
//   node scripts/wowsims-facts.js CHECKOUT DB_JSON
// It takes only ids and names: those of the settings, of a rotation's fields, and of what has an effect in wowsims.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [checkout = ".", databaseFile = "db.json"] = process.argv.slice(2);
const CLASSES = ["druid", "hunter", "mage", "priest", "rogue", "shaman", "warlock", "warrior"];
const SCALARS = new Map(Object.entries({ bool: "boolean", int32: "whole", double: "amount", float: "amount" }));
const MESSAGES = {
  buffs: "IndividualBuffs",
  partyBuffs: "PartyBuffs",
  raidBuffs: "RaidBuffs",
  debuffs: "Debuffs",
  consumes: "Consumes",
  miscConsumes: "MiscConsumes",
  petMiscConsumes: "PetMiscConsumes",
};
const ENUMS = ["Class", "Race", "Profession", "MobType", "ItemType", "WeaponType", "HandType", "RangedWeaponType"];

/** @param {string} name */
const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
/** @param {number[]} numbers */
const sorted = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);

/**
 * Without their comments.
 * @param {string} folder
 * @param {string} ending
 */
function sourcesIn(folder, ending) {
  return readdirSync(join(checkout, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(ending) && !/_test\.go$|\.pb\.go$|(^|\/)_/.test(file))
    .sort()
    .map((file) => readFileSync(join(checkout, folder, file), "utf8").replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, ""));
}

/** The fields of each message and the values of each enum, by dotted name. */
function readProtos() {
  /** @type {Map<string, { isEnum: boolean, members: { key: string, type: string, number: number, isList: boolean }[] }>} */
  const types = new Map();
  /** @type {string[]} */
  const open = [];
  const statement = /(message|enum|oneof)\s+(\w+)\s*\{|\}|(repeated\s+)?(?:([\w.]+)\s+)?(\w+)\s*=\s*(\d+)([^;]*);/g;
  for (const match of sourcesIn("proto", ".proto").join("\n").matchAll(statement)) {
    const [text, kind, name = "", repeated, type = "", key = "", number, rest = ""] = match;
    const scope = open.at(-1) ?? "";
    if (kind === "oneof") open.push(scope);
    else if (kind) {
      open.push(scope ? `${scope}.${name}` : name);
      types.set(open.at(-1) ?? "", { isEnum: kind === "enum", members: [] });
    } else if (text === "}") open.pop();
    else if (!rest.includes("deprecated"))
      types.get(scope)?.members.push({ key, type, number: Number(number), isList: Boolean(repeated) });
  }
  return types;
}

const types = readProtos();
const usedEnums = new Set(ENUMS);
/** @param {string} name */
const membersOf = (name) => types.get(name)?.members.filter(({ isList }) => !isList) ?? [];

/** @type {(type: string, scope: string) => string} */
const resolve = (type, scope) => {
  if (scope === "") return type;
  return types.has(`${scope}.${type}`) ? `${scope}.${type}` : resolve(type, scope.replace(/\.?\w+$/, ""));
};

/** @param {string} message */
function settingsOf(message, wanted = /./) {
  const entries = membersOf(message).flatMap(({ key, type }) => {
    const name = resolve(type, message);
    const isEnum = types.get(name)?.isEnum;
    const kind = key.endsWith("_uptime") ? "fraction" : isEnum ? name : SCALARS.get(type);
    if (kind === undefined || !wanted.test(key)) return [];
    if (isEnum) usedEnums.add(name);
    return [[camelCase(key), kind]];
  });
  return Object.fromEntries(entries);
}

const settings = {
  ...Object.fromEntries(Object.entries(MESSAGES).map(([key, message]) => [key, settingsOf(message)])),
  player: settingsOf("Player", /^(isb|stormstrike)/),
};
const specs = membersOf("Player").flatMap(({ key, type }) => {
  const options = membersOf(type).find((member) => member.key === "options");
  return options ? [[camelCase(key), settingsOf(resolve(options.type, type))]] : [];
});
const enums = [...usedEnums].map((name) => [
  name,
  Object.fromEntries(membersOf(name).map(({ key, number }) => [key, number])),
]);

/** The numbers that the binary form gives to the fields of a rotation, and to the values of their enums. */
function wireOfRotation() {
  /** @type {{ messages: Record<string, object>, enums: Record<string, object> }} */
  const wire = { messages: {}, enums: {} };
  const names = new Set(["APLRotation"]);
  for (const name of names) {
    const { isEnum, members = [] } = types.get(name) ?? {};
    const entries = members.map(({ key, type, number }) => {
      if (isEnum) return [key, number];
      const resolved = resolve(type, name);
      if (types.has(resolved)) names.add(resolved);
      return [camelCase(key), `${number} ${resolved}`];
    });
    wire[isEnum ? "enums" : "messages"][name] = Object.fromEntries(entries);
  }
  return wire;
}

const sources = sourcesIn("sim", ".go");
const CONSTANT = /^\s*(?:const\s+)?(\w+)\s*(?:int32\s*)?:?=\s*(?:int32\()?(\d+)\)?\s*$/gm;
/** @param {string} text */
const constantsIn = (text) => new Map(Array.from(text.matchAll(CONSTANT), ([, name, id]) => [name, Number(id)]));
const constants = constantsIn(sources.join("\n"));

/** @param {RegExp} call Its first group is an id, or the name of one. */
function idsPassedTo(call) {
  const ids = sources.flatMap((text) => {
    const local = constantsIn(text);
    return [...text.matchAll(call)].flatMap(([, id]) => Number(id) || local.get(id) || constants.get(id) || []);
  });
  return sorted(ids);
}

const sets = sources
  .flatMap((text) => text.split("NewItemSet(core.ItemSet{").slice(1))
  .map((text) => text.slice(0, text.indexOf("\n})")))
  .map((text) => ({
    name: /\bName:\s*"([^"]+)"/.exec(text)?.[1],
    otherName: /AlternativeName:\s*"([^"]+)"/.exec(text)?.[1],
    id: Number(/^\tID:\s*(\d+)/m.exec(text)?.[1]) || undefined,
    pieces: Math.min(...Array.from(text.matchAll(/^\t\t(\d): /gm), ([, count]) => Number(count))),
  }))
  .filter(({ pieces }) => Number.isFinite(pieces));

/** @type {{ spellIcons: { id: number, name: string }[] }} */
const { spellIcons } = JSON.parse(readFileSync(databaseFile, "utf8"));

/** @param {string} className */
function spellsOf(className) {
  const lines = sourcesIn(`sim/${className}`, ".go").flatMap(
    (text) => text.match(/^.*(spell_?id|ActionID|^\s*(\d+: )?\d+,\s*$).*$/gim) ?? [],
  );
  const ids = new Set(lines.flatMap((line) => line.match(/\b\d{2,}\b/g) ?? []).map(Number));
  return Object.fromEntries(spellIcons.filter(({ id, name }) => name && ids.has(id)).map(({ id, name }) => [id, name]));
}

const facts = {
  enums: Object.fromEntries(enums),
  settings,
  specs: Object.fromEntries(specs),
  itemsWithEffects: idsPassedTo(/\.(?:NewItemEffect|NewMobType\w+Effect|NewSimpleStat\w+|CreateWeapon\w+)\(\s*(\w+)/g),
  enchantsWithEffects: idsPassedTo(/\.(?:NewEnchantEffect|AddWeaponEffect)\(\s*(\w+)/g),
  sets,
  spells: Object.fromEntries(CLASSES.map((name) => [name, spellsOf(name)])),
  wire: wireOfRotation(),
};
const lines = Object.entries(facts).map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`);
writeFileSync(new URL("../tools/formats/wowsims/facts.json", import.meta.url), `{\n${lines.join(",\n")}\n}\n`);
