import type { Catalog } from "../../game/catalog.ts";
import type { GraphNode } from "../../runtime/graph/graph.ts";
import { isLowerRank, sortByAvailability } from "../checking/availability.ts";

export interface PaletteItem {
  id: string;
  title: string;
  help: string;
  group?: string;
  template: Omit<GraphNode, "id">;
}

const TESTS = { number: " > 0", boolean: "", text: " != ''" };

const item = (title: string, help: string, type: string, params: Record<string, string>) => ({
  id: `${type} ${title}`,
  title,
  help: help || "From the game.",
  template: { type, params },
});

/** Ready-made nodes for what a live game has declared. */
export function itemsOfGame(catalog: Catalog): PaletteItem[] {
  const { actions, conditions, unitFields } = catalog;
  return [
    ...actions.map(({ name, help }) => item(`Do ${name}`, help, "action", { name })),
    ...conditions.map(({ name, help }) => item(`Ask ${name}`, help, "condition", { name })),
    ...unitFields.map(({ name, help, type }) =>
      item(`Check ${name}`, help, "check", { condition: `target.${name}${TESTS[type]}` }),
    ),
    ...spellsAndItemsOf(catalog),
  ];
}

export function spellsAndItemsOf({ spells, items }: Catalog, withLowerRanks = true): PaletteItem[] {
  const offered = sortByAvailability(spells).filter((spell) => withLowerRanks || !isLowerRank(spell));
  return [
    ...offered.map(({ name, help }) => item(`Cast ${name}`, help, "cast", { spell: name })),
    ...items.flatMap(({ name, help, use }) => (use ? item(`Use ${name}`, help, "useItem", { item: name }) : [])),
  ];
}
