import { type Castable, type Catalog, EMPTY_CATALOG } from "../../../game/catalog.ts";
import type { Named } from "../../../runtime/named.ts";
import { raisesDead } from "./effect.ts";
import type { ItemType } from "./item.ts";
import { availableTo } from "./knowledge.ts";
import type { Pack } from "./pack.ts";
import type { Rulebook } from "./rulebook.ts";

/** One that strikes around its caster or a spot is cast by the living, and finds the dead for itself. */
const resurrectsOf = (cast: NonNullable<ItemType["use"]>) =>
  ((cast.radius === undefined || cast.target === "friend") && raisesDead(cast)) || undefined;

function castableOf(cast: NonNullable<ItemType["use"]>): Castable {
  const { school, target, range, gcd, whileCasting, whileMoving, whileControlled, outOfCombat } = cast;
  const channel = cast.channel !== undefined;
  const resurrects = resurrectsOf(cast);
  return { school, target, range, gcd, channel, whileCasting, whileMoving, whileControlled, outOfCombat, resurrects };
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

function notModelledOf({ character, chosen }: Pick<Rulebook, "character" | "chosen">): string[] {
  const isListed = (name: string) => character.notModelled.some((text) => text.includes(name));
  const talents = chosen.talents.filter(({ name, notModelled }) => notModelled && !isListed(name));
  return [...talents.map(({ name }) => `the talent ${name}`), ...character.notModelled];
}

const idAndName = ({ id, name }: Named) => ({ id, name });

/** What a graph is told of a pack. Every spell has every key, as does every aura, so that they are quick to read. */
export function catalogOf(pack: Pack, rules: Omit<Rulebook, "catalog">): Catalog {
  const { spells, auras, items, talents, named } = rules;
  const available = pack.character || pack.presets.length > 0 ? availableTo(rules) : null;
  const notModelled = notModelledOf(rules);
  const classes = classesBySpell(pack);
  const tags = new Set([...pack.units.flatMap((unit) => unit.tags), ...pack.lists.map(({ tag }) => tag)]);
  return {
    ...EMPTY_CATALOG,
    spells: [...spells.values()]
      .filter(({ triggered }) => !triggered)
      .map((spell) => {
        const { index, id, name, help, cost, finisher, cooldown, defensive, effects } = spell;
        const known = classes.get(spell.family);
        return {
          index,
          id,
          name,
          help,
          school: spell.school,
          target: spell.target,
          range: spell.range,
          gcd: spell.gcd,
          channel: spell.channel !== undefined || spell.channels !== undefined,
          whileCasting: spell.whileCasting,
          whileMoving: spell.whileMoving,
          whileControlled: spell.whileControlled,
          outOfCombat: spell.outOfCombat,
          resurrects: resurrectsOf(spell),
          cost: cost ? { kind: String(cost.power), amount: cost.amount } : null,
          finisher: finisher === undefined ? null : String(finisher),
          cooldown,
          classes: known ? [...known] : null,
          leaves: effects.flatMap((effect) =>
            effect.type === "aura" && spell.castTime > 0 ? (auras.get(String(effect.aura))?.name ?? []) : [],
          ),
          interrupt: effects.some(({ type }) => type === "interrupt"),
          defensive,
          tags: spell.tags.length > 0 ? spell.tags : undefined,
          speed: spell.speed,
          nextSwing: spell.nextSwing === undefined ? undefined : true,
          autocastPriority: spell.autocast?.priority,
          available: available?.spells.has(spell),
        };
      }),
    auras: [...auras.values()]
      .filter(({ hidden }) => !hidden)
      .map((aura) => {
        const { id, name, help, kind, duration = null, maxStacks, charges } = aura;
        const stacks = maxStacks > 1 || charges !== undefined;
        return {
          id,
          name,
          help,
          kind,
          duration,
          periodic: aura.tick && true,
          tags: aura.tags.length > 0 ? aura.tags : undefined,
          stacks: available ? stacks : undefined,
          available: available?.auras.has(aura),
        };
      }),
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
    ...(notModelled.length > 0 && { notModelled }),
    meleeRange: pack.rules.meleeRange,
    queueWindow: pack.rules.queueWindow,
  };
}
