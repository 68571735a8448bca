import { builtInZones, type MappedZone } from "../../game/graph/zone-maps.ts";

/** What players leave off the end of a zone's name: "Elwynn" is Elwynn Forest. */
const LANDFORM = / (city|crater|foothills|forest|glades|highlands|isle|marsh|mountains|pass|peninsula|vale|woods)$/i;
/** No name of a zone has more. */
const MOST_WORDS = 8;

/** "12_LochModan" is 12, loch and modan. */
function wordsOf(text: string): string[] {
  const spaced = text.replace(/['’]/g, "").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];
}

/** Zones' names ignore letter case, punctuation and a leading "The". */
export const zoneKey = (name: string) => wordsOf(name.replace(/^\s*the[\s_]+/i, "")).join("");

/** The zones of the user's table, and the built-in ones that it lacks. */
export function knownZones(table: readonly MappedZone[] = []): MappedZone[] {
  const listed = new Set(table.map(({ name }) => zoneKey(name)));
  return [...table, ...builtInZones().filter(({ name }) => !listed.has(zoneKey(name)))];
}

/** There are several for the name of a zone that has several maps. */
export function zonesNamed(written: string, zones: readonly MappedZone[]): MappedZone[] {
  const key = zoneKey(written);
  return zones.filter(({ id, name }) => zoneKey(id) === key || zoneKey(name) === key);
}

/** The name that comes first in the text, and of those that start there the longest. */
function firstNameIn(text: string, names: ReadonlyMap<string, string>): string | undefined {
  const words = wordsOf(text);
  for (let start = 0; start < words.length; start++) {
    for (let length = MOST_WORDS; length > 0; length--) {
      const name = names.get(words.slice(start, start + length).join(""));
      if (name !== undefined) return name;
    }
  }
  return undefined;
}

/** The zone that a file, or else its folder, is named after. It is a guess, for the user to confirm. */
export function suggestZone(path: string, zones: readonly MappedZone[]): string | undefined {
  const [file = "", folder = ""] = path.split(/[\\/]/).reverse();
  const whole = new Map(zones.map(({ name }) => [zoneKey(name), name]));
  const shortened = new Map(zones.map(({ name }) => [zoneKey(name.replace(LANDFORM, "")), name]));
  return (
    firstNameIn(file, whole) ??
    firstNameIn(folder, whole) ??
    firstNameIn(file, shortened) ??
    firstNameIn(folder, shortened)
  );
}
