import type { RunSetup } from "../../debugger/recording/record.ts";
import { type Castable, EMPTY_CATALOG } from "../../game/catalog.ts";
import { LIVE_CAPABILITIES } from "../../game/game.ts";
import { namedAs } from "../../runtime/named.ts";
import type { Hello } from "./protocol/hello.ts";

/** What a game declared in its hello. */
export type GameDescription = Omit<RunSetup, "seed" | "duration">;

function castableOf(given: Castable): Castable {
  const { school, target, range, gcd, channel, whileCasting, whileMoving, whileControlled, outOfCombat } = given;
  const { resurrects } = given;
  return { school, target, range, gcd, channel, whileCasting, whileMoving, whileControlled, outOfCombat, resurrects };
}

export function describeGame(hello: Hello): GameDescription {
  const { actions, conditions, unitFields, meleeRange } = hello;
  const spells = hello.spells.map((spell, index) => {
    const { id, name = id, help, cost, finisher = null, cooldown, classes = null, interrupt, defensive } = spell;
    const price = cost ? { kind: cost.power, amount: cost.amount } : null;
    return {
      index,
      id,
      name,
      help,
      ...castableOf(spell),
      cost: price,
      finisher,
      cooldown,
      classes,
      leaves: [],
      interrupt,
      defensive,
    };
  });
  const items = hello.items.map((item, index) => {
    const { id, name = id, help, quality, value, stack, quest, slot = null, usable } = item;
    return { index, id, name, help, quality, value, stack, quest, slot, use: usable ? castableOf(item) : null };
  });
  return {
    capabilities: LIVE_CAPABILITIES.filter((known) => known === "units" || hello.capabilities.includes(known)),
    catalog: {
      ...EMPTY_CATALOG,
      spells,
      auras: hello.auras.map(({ id, name = id, help, kind, duration = null }) => ({ id, name, help, kind, duration })),
      items,
      powers: namedAs([...hello.powers, ...hello.spells.flatMap(({ cost }) => cost?.power ?? [])]),
      talents: namedAs(hello.talents),
      tags: namedAs(hello.tags),
      unitTypes: namedAs(hello.unitTypes),
      zones: namedAs(hello.zones.map(({ name }) => name)),
      actions,
      conditions,
      unitFields,
      meleeRange,
    },
    terrain: hello.terrain ?? null,
    zones: hello.zones,
  };
}

/** The keys of the hello for which a run that began with one cannot go on with the other. The map may change. */
export function changesIn(before: GameDescription, after: GameDescription): string[] {
  const [old, fresh] = [before, after].map(
    ({ capabilities, catalog }): Record<string, unknown> => ({ capabilities, ...catalog, zones: null }),
  );
  return Object.keys(old ?? {}).filter((key) => JSON.stringify(old?.[key]) !== JSON.stringify(fresh?.[key]));
}
