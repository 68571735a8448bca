import type { GameLibrary } from "../../game/compile/environment.ts";
import { describeType } from "../../runtime/expression/value.ts";
import { nameKey, own } from "../../runtime/names.ts";
import { isSentTopic, type WireFrame } from "./protocol/frame.ts";
import type { Hello } from "./protocol/hello.ts";

// Things that a game may send without being refused, but that are probably mistakes. The probe lists it, and a run logs it.

export function helloWarnings({ unitFields }: Hello, { entries }: GameLibrary): string[] {
  const builtIn = new Set(
    entries.flatMap(({ on, name, aliases = [] }) => (on === "unit" ? [name, ...aliases].map(nameKey) : [])),
  );
  return unitFields
    .filter(({ name }) => builtIn.has(nameKey(name)))
    .map(({ name }) => `The unit field "${name}" hides the built-in name of the same spelling.`);
}

export function eventWarnings({ events }: WireFrame): string[] {
  return events.flatMap(({ type }) =>
    isSentTopic(type) ? [] : `Events of the type "${type}" are not known, and are passed over.`,
  );
}

export function stateWarnings({ units, spells, bags, conditions }: WireFrame, hello: Hello): string[] {
  const used = {
    spells: spells.map(({ id }) => id),
    auras: units.flatMap(({ auras = [] }) => auras.map(({ id }) => id)),
    items: [...(bags?.items ?? []), ...units.flatMap(({ loot = [] }) => loot)].map(({ item }) => item),
    conditions,
    unitFields: units.flatMap((unit) => Object.keys(unit.fields ?? {})),
  };
  const undeclared = Object.entries(used).flatMap(([list, names]) => {
    const declared = new Set(hello[list as keyof typeof used].map((one) => ("id" in one ? one.id : one.name)));
    return [...new Set(names)].flatMap((name) =>
      declared.has(name) ? [] : `A frame has "${name}", which is not among the hello's ${list}.`,
    );
  });
  const mistyped = hello.unitFields.flatMap(({ name, type }) => {
    const values = units.map(({ fields }) => own(fields, name));
    const wrong = values.find((value) => value !== undefined && typeof value !== (type === "text" ? "string" : type));
    return wrong === undefined
      ? []
      : `The unit field "${name}" is declared as ${describeType(type)}, but a frame has ${describeType(typeof wrong === "string" ? "text" : typeof wrong)}.`;
  });
  return [...undeclared, ...mistyped];
}
