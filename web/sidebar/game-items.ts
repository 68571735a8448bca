import type { Catalog } from "../../runtime/game/catalog.ts";
import type { NodeTemplate } from "../commands/node-choices.ts";

export interface PaletteItem {
  id: string;
  title: string;
  help: string;
  template: NodeTemplate;
}

const TESTS = { number: " > 0", boolean: "", text: " != ''" };

/** Ready-made nodes for what a live game has declared. */
export function itemsOfGame({ actions, conditions, unitFields, spells, items }: Catalog): PaletteItem[] {
  const item = (title: string, help: string, type: string, params: Record<string, string>) => ({
    id: `${type} ${title}`,
    title,
    help: help || "From the game.",
    template: { type, params },
  });
  return [
    ...actions.map(({ name, help }) => item(`Do ${name}`, help, "action", { name })),
    ...conditions.map(({ name, help }) => item(`Ask ${name}`, help, "condition", { name })),
    ...unitFields.map(({ name, help, type }) =>
      item(`Check ${name}`, help, "check", { condition: `target.${name}${TESTS[type]}` }),
    ),
    ...spells.map(({ name, help }) => item(`Cast ${name}`, help, "cast", { spell: name })),
    ...items.flatMap(({ name, help, use }) => (use ? item(`Use ${name}`, help, "useItem", { item: name }) : [])),
  ];
}
