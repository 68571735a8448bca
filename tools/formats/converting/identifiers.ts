import { nameError } from "../../../runtime/compile/declarations.ts";
import { nameKey } from "../../../runtime/names.ts";

const MAX_LENGTH = 60;

/** Returns each foreign name one of its own that expressions can use, as like it as can be. */
export class Identifiers {
  private readonly given = new Map<string, string>();
  private readonly counts = new Map<string, number>();
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set(Array.from(reserved, nameKey));
  }

  for(key: string, preferred = key): string {
    const known = this.given.get(key);
    if (known !== undefined) return known;
    const plain = preferred
      .slice(0, MAX_LENGTH)
      .replace(/[^\p{L}\p{N}_]+/gu, "_")
      .replace(/^(?=\p{N})/u, "_");
    const stem = nameKey(plain) === "" || plain in Object.prototype ? `${plain}name` : plain;
    let name = stem;
    let count = this.counts.get(nameKey(stem)) ?? 1;
    while (nameError(name, this.taken)) name = `${stem}_${++count}`;
    this.counts.set(nameKey(stem), count);
    this.taken.add(nameKey(name));
    this.given.set(key, name);
    return name;
  }
}

/** A name as SimulationCraft spells it: Winter's Chill is winters_chill. */
export const tokenOf = (name: string) =>
  name
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_")
    .replace(/[^\p{L}\p{N}_]/gu, "");

/** The name of a tree cannot be one that every object has. */
export const treeNameOf = (name: string) => (name in Object.prototype ? `${name}_tree` : name);
