import { didYouMean, nameKey } from "../names.ts";
import { capitalised } from "../wording.ts";
import { describeType, type ValueType } from "./value.ts";
import type { Vocabulary } from "./vocabulary.ts";

export const NOT_KNOWN = "is not a known name";

/** Says that a name is not known, and what may have been meant. */
export function unknownEntry(names: Vocabulary, on: ValueType | undefined, name: string): string {
  const suggestion = didYouMean(name, names.names(on));
  const hint = names.environment.hintFor?.(on, name, (owner) => names.find(owner, name) !== undefined);
  if (on !== undefined) return hint ?? `${capitalised(describeType(on))} has no "${name}".${suggestion}`;
  if (names.isGroup(name)) {
    const first = [...names.names(undefined)].find((other) => nameKey(other).startsWith(`${nameKey(name)}.`));
    return `"${name}" needs a dot and a name after it${first ? `, as in ${first}` : ""}.`;
  }
  if (name === "settings") return "The graph has no controls. Add a toggle, a slider or a choice to read it here.";
  if (names.has(`settings.${name}`)) return `"${name}" is a control. Write settings.${name}.`;
  if (names.has(`vars.${name}`)) return `"${name}" is a variable. Write vars.${name}.`;
  return hint ?? `"${name}" ${NOT_KNOWN}.${suggestion}`;
}
