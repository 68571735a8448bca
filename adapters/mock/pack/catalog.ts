import { type Castable, type Catalog, EMPTY_CATALOG, type Named } from "../../../runtime/game/catalog.ts";
import type { AuraType } from "./aura.ts";
import type { ItemType } from "./item.ts";
import type { Pack, TalentType } from "./pack.ts";
import type { SpellType } from "./spell.ts";

interface Linked {
  spells: Map<string, SpellType>;
  auras: Map<string, AuraType>;
  items: Map<string, ItemType>;
  talents: Map<string, TalentType>;
  named: Record<"power" | "unit", readonly Named[]>;
}

function castableOf(cast: NonNullable<ItemType["use"]>): Castable {
  const { school, target, range, gcd, whileCasting, whileMoving, whileControlled, outOfCombat } = cast;
  const channel = cast.channel !== undefined;
  return { school, target, range, gcd, channel, whileCasting, whileMoving, whileControlled, outOfCombat };
}

/** A class can have a spell if one of its units lists it. Nothing is said of a spell that no unit with a class lists. */
function classesBySpell({ units }: Pack): Map<string | number, Set<string>> {
  const classes = new Map<string | number, Set<string>>();
  for (const unit of units.filter((one) => one.class !== "")) {
    for (const id of [...(unit.spells ?? []), ...unit.uses])
      classes.set(id, (classes.get(id) ?? new Set()).add(unit.class));
  }
  return classes;
}

const idAndName = ({ id, name }: Named) => ({ id, name });

/** What a graph is told of a pack. */
export function catalogOf(pack: Pack, { spells, auras, items, talents, named }: Linked): Catalog {
  const classes = classesBySpell(pack);
  const tags = new Set([...pack.units.flatMap((unit) => unit.tags), ...pack.lists.map(({ tag }) => tag)]);
  return {
    ...EMPTY_CATALOG,
    spells: Array.from(spells.values(), (spell) => {
      const { index, id, name, help, cost, finisher, cooldown, defensive, effects } = spell;
      const known = classes.get(id);
      return {
        index,
        id,
        name,
        help,
        ...castableOf(spell),
        cost: cost ? { kind: String(cost.power), amount: cost.amount } : null,
        finisher: finisher === undefined ? null : String(finisher),
        cooldown,
        classes: known ? [...known] : null,
        leaves: effects.flatMap((effect) =>
          effect.type === "aura" && spell.castTime > 0 ? (auras.get(String(effect.aura))?.name ?? []) : [],
        ),
        interrupt: effects.some(({ type }) => type === "interrupt"),
        defensive,
      };
    }),
    auras: Array.from(auras.values(), ({ id, name, help, kind, duration = null }) => ({
      id,
      name,
      help,
      kind,
      duration,
    })),
    items: Array.from(items.values(), ({ id, name, help, quality, value, stack, quest, slot = null, use }, index) => {
      return { index, id, name, help, quality, value, stack, quest, slot, use: use ? castableOf(use) : null };
    }),
    powers: named.power,
    talents: Array.from(talents.values(), idAndName),
    tags: Array.from(tags, (name) => ({ id: name, name })),
    unitNames: named.unit.map(idAndName),
    unitTypes: named.unit.map(idAndName),
    classes: [...new Set(pack.units.flatMap((unit) => unit.class || []))],
    lists: pack.lists,
    tracked: pack.tracked,
    meleeRange: pack.rules.meleeRange,
    queueWindow: pack.rules.queueWindow,
  };
}
