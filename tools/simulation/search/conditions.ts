import type { AuraInfo, SpellInfo } from "../../../game/catalog.ts";
import { quote } from "../../../runtime/expression/tokens.ts";
import { withClause } from "./clauses.ts";
import type { Profile } from "./profile.ts";
import { type Resource, referenceTo, type Spellbook } from "./spellbook.ts";

/** A resource with a larger maximum is compared in percent. wowsims has percents for mana alone. */
const MAX_COUNTED_RESOURCE = 200;
/** Seconds in which about one more spell can be cast. */
const LAST_CAST = 3;

function resourceIs({ kind, max }: Resource, operator: "<" | ">=", share: number): string {
  return max > MAX_COUNTED_RESOURCE
    ? `player.powerPct(${quote(kind)}) ${operator} ${Math.round(100 * share)}`
    : `player.power(${quote(kind)}) ${operator} ${Math.round(max * share)}`;
}

/** Holds while the resource is being spent more slowly than the fight runs out. */
function resourceLasts({ kind, max }: Resource, seconds: number, factor: number): string {
  return `player.power(${quote(kind)}) > ${Number(((factor * max) / seconds).toPrecision(2))} * fightRemains`;
}

function readAura(book: Spellbook, aura: AuraInfo, member: "" | "Stacks" | "Remains" = ""): string {
  const name = quote(referenceTo(book.catalog.auras, aura));
  if (aura.kind === "buff") return `player.buff${member}(${name})`;
  return `target.debuff${member}(${name}${aura.periodic && member !== "Stacks" ? ", player" : ""})`;
}

/** Conditions that keep up what a spell puts on. */
function upkeepConditions(book: Spellbook, spell: SpellInfo): string[] {
  return book
    .aurasOf(spell)
    .slice(0, 2)
    .flatMap((aura) => {
      const stacks = book.maxStacksOf(aura);
      const building = `${readAura(book, aura, "Stacks")} < ${stacks} || ${readAura(book, aura, "Remains")} < ${LAST_CAST}`;
      return [`!${readAura(book, aura)}`, ...(stacks > 1 && aura.duration !== null ? [building] : [])];
    });
}

/** The conditions with which a new row for a spell is tried. Undefined is none. */
export function conditionsForNewRow({ book }: Profile, spell: SpellInfo, isWide: boolean): (string | undefined)[] {
  const [main] = book.resources;
  const [cost, points] = [book.resourceNamed(spell.cost?.kind), book.resourceNamed(spell.finisher)];
  const conditions = [undefined, ...upkeepConditions(book, spell)];
  if (points)
    return conditions.flatMap((when) =>
      [0.6, 1].map((share) => withClause(when, "&&", resourceIs(points, ">=", share))),
    );
  if (spell.target === "self") return [...conditions, ...(main ? [resourceIs(main, "<", 0.15)] : [])];
  const spending = cost && isWide ? [resourceIs(cost, ">=", 0.6), resourceIs(cost, "<", 0.15)] : [];
  return [...conditions, `fightRemains < ${LAST_CAST}`, ...spending];
}

/** Conditions under which a cheaper rank may be better than the usual one. */
export function conditionsForLowerRank({ book }: Profile, spell: SpellInfo): string[] {
  const cost = book.resourceNamed(spell.cost?.kind);
  return cost ? [resourceIs(cost, "<", 0.25)] : [];
}

/** Clauses that hold a row back. `spell` is the one that it casts, if any. */
export function restrictionsFor(profile: Profile, spell: SpellInfo | undefined, isWide: boolean): string[] {
  const { book, auras, seconds, rows } = profile;
  const cost = book.resourceNamed(spell?.cost?.kind);
  const [main] = book.resources;
  const duration = spell && book.aurasOf(spell)[0]?.duration;
  const clauses = [
    ...(spell ? upkeepConditions(book, spell) : []),
    ...auras.map((aura) => readAura(book, aura)),
    ...(duration ? [`fightRemains > ${Math.ceil(0.7 * duration)}`, `fightRemains < ${Math.ceil(duration) + 2}`] : []),
    ...(cost ? [0.3, 0.6].map((share) => resourceIs(cost, ">=", share)) : []),
    ...(cost && cost.max > MAX_COUNTED_RESOURCE && seconds > 0
      ? [0.5, 1].map((factor) => resourceLasts(cost, seconds, factor))
      : []),
    ...(main && !cost ? [0.2, 0.6].map((share) => resourceIs(main, "<", share)) : []),
  ];
  const cooldowns = rows.flatMap(({ node }) => {
    const other = book.spellOf(node);
    if (other === undefined || other === spell || other.cooldown === 0 || !profile.fires(node)) return [];
    return `spell(${quote(referenceTo(book.catalog.spells, other))})`;
  });
  clauses.push(...cooldowns.map((other) => `${other}.cooldown > 1.5`));
  if (!isWide) return clauses;
  return [
    ...clauses,
    ...auras.map((aura) => `!${readAura(book, aura)}`),
    ...cooldowns.map((other) => `${other}.ready`),
    ...["fightRemains > 5", "fightRemains > 20", "fightRemains < 20"],
    ...book.resources.flatMap((resource) => [resourceIs(resource, ">=", 0.8), resourceIs(resource, "<", 0.8)]),
  ];
}

/** Clauses that let a row fire although its condition does not hold. */
export function exceptionsFor({ book, auras }: Profile): string[] {
  return [
    `fightRemains < ${LAST_CAST}`,
    "fightRemains < 15",
    ...auras.map((aura) => readAura(book, aura)),
    ...book.resources.map((resource) => resourceIs(resource, ">=", 0.9)),
  ];
}
