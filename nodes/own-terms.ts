import type { Catalog } from "../game/catalog.ts";
import type { Unit } from "../game/frame.ts";
import type { GameScope } from "../game/run.ts";
import type { Entry } from "../runtime/expression/entry.ts";
import { missingValue } from "../runtime/expression/value.ts";
import { own } from "../runtime/names.ts";

const TYPES = { number: "number", boolean: "boolean", text: "string" };

/** The conditions and the fields of units that a live game has declared. */
export function entriesOfGame({ conditions, unitFields }: Catalog): Entry[] {
  return [
    ...conditions.map(
      ({ name, help }): Entry => ({
        name: `game.${name}`,
        returns: "boolean",
        help: help || "A condition of the game's own.",
        read: ({ run }: GameScope) => run.game.frame.conditions?.includes(name) ?? false,
      }),
    ),
    ...unitFields.map(
      ({ name, type, help }): Entry => ({
        on: "unit",
        name,
        returns: type,
        help: help || "A field of the game's own.",
        read({ fields }: Unit) {
          const value = own(fields, name);
          return value !== undefined && typeof value === TYPES[type] ? value : missingValue(type);
        },
      }),
    ),
  ];
}
