import type { Hand } from "../../../../game/frame.ts";
import { centreDistance, isFacing } from "../../../../game/geometry.ts";
import { cooldownOf } from "../../../../game/refusal.ts";
import { roundTime, secondsUntil } from "../../../../runtime/time.ts";
import type { Impact } from "../../combat/impact.ts";
import { timeToNextEvent } from "../../combat/time-to-next-event.ts";
import type { Fighter } from "../../fighter.ts";
import type { Timing } from "./fields.ts";

export type ArgumentKind = "aura" | "spell" | "power" | "tag";

interface FormulaName<Read> {
  timing: Timing;
  help: string;
  /** The names in quotes that it takes. It is handed their ids. */
  takes?: readonly ArgumentKind[];
  reads?: "clock" | "value";
  /** As in `FormulaTerm`. */
  isOfStats?: true;
  read: Read;
}

export type ImpactName = FormulaName<(impact: Impact, id: string) => number | boolean>;
export type UnitName = FormulaName<(unit: Fighter, id: string, impact: Impact, other: string) => number | boolean>;

const cached = (help: string, read: ImpactName["read"]): ImpactName => ({ timing: "cached", help, read });
const ofAttack = (help: string, read: ImpactName["read"]): ImpactName => ({ ...cached(help, read), isOfStats: true });
const live = (help: string, read: ImpactName["read"]): ImpactName => ({ timing: "live", help, read });
const clock = (help: string, read: ImpactName["read"]): ImpactName => ({ ...live(help, read), reads: "clock" });

/** In a proc, it tells of the attack that set the proc off. */
const outcome = (help: string, read: (attack: Impact) => number | boolean) =>
  live(help, (impact) => read(impact.cause ?? impact));

function weaponDamage({ weapon }: Impact, end: 0 | 1): number {
  const damage = weapon?.damage ?? 0;
  return typeof damage === "number" ? damage : damage[end];
}

/** The names that tell of the spell, hit or aura at hand. */
export const IMPACT_NAMES: Record<string, ImpactName> = {
  is: {
    ...ofAttack(
      "Whether the spell has this name, school, table, hand or tag, or its weapon has this tag.",
      (impact, tag) => impact.is(tag),
    ),
    takes: ["tag"],
  },
  "weapon.min": ofAttack("The least damage of the weapon in the spell's hand.", (impact) => weaponDamage(impact, 0)),
  "weapon.max": ofAttack("Its most damage.", (impact) => weaponDamage(impact, 1)),
  "weapon.speed": ofAttack("Its seconds between swings, without haste.", ({ weapon }) => weapon?.every ?? 0),
  "spell.cost": ofAttack("The spell's cost without modifiers.", ({ attack }) => attack.cost),
  "spell.hit": cached("In a table: what modifiers add to the spell's chance to hit.", ({ matchup }) => matchup.hit),
  "spell.crit": cached("In a table: what they add to its chance to crit.", ({ matchup }) => matchup.crit),
  "spell.power": live("What the spell's coefficient multiplies.", ({ matchup }) => matchup.power),
  "spell.multiplier": live(
    "All that the caster multiplies the spell's damage by.",
    ({ matchup, castStats }) => matchup.factor * castStats.stats.damage,
  ),
  "spell.paid": live("What was paid for this cast.", ({ castStats }) => castStats.paid),
  "spell.castTime": live("The seconds that this cast took.", ({ castStats }) => castStats.castTime),
  points: live("The points of a finisher.", ({ castStats }) => castStats.points),
  value: live("The value of the effect that cast this spell.", ({ castStats }) => castStats.value),
  targetIndex: outcome("0 for the first unit that an area spell hits, 1 for the next.", ({ index }) => index),
  "outcome.hit": outcome("Whether the attack landed.", ({ landed }) => landed),
  "outcome.crit": outcome("Whether it was a critical hit.", ({ crit }) => crit),
  "outcome.dodged": outcome(
    "Whether it was dodged or parried.",
    (attack) => !attack.landed && attack.outcome !== "miss",
  ),
  "outcome.damage": outcome("The damage that it dealt.", ({ damage }) => damage),
  "outcome.plainDamage": outcome("What it would have dealt as a plain hit.", ({ plainDamage }) => plainDamage),
  "aura.stacks": cached("The stacks or charges of the aura that the formula is in.", ({ aura }) => aura?.stacks ?? 0),
  "aura.value": {
    ...cached("The value of the effect that put it on.", ({ aura }) => aura?.castStats.value ?? 0),
    reads: "value",
  },
  "aura.ticks": live("How often it has ticked, this tick included.", ({ aura }) => aura?.ticks ?? 0),
  "aura.nextTick": live("Seconds until its next tick is due, even if it ends first.", ({ aura, world }) =>
    secondsUntil(aura?.nextTickAt ?? 0, world.time),
  ),
  "aura.age": live("Seconds since it was gained.", ({ aura, world }) => roundTime(world.time - (aura?.appliedAt ?? 0))),
  enemies: live(
    "How many foes are alive.",
    ({ world, caster }) => world.units.filter((unit) => unit.alive && caster.isFoeOf(unit)).length,
  ),
  distance: live("Yards between the centres of caster and target.", ({ caster, target }) =>
    centreDistance(caster.position, target.position),
  ),
  behind: live(
    "Whether the target has its back to the caster.",
    ({ caster, target }) => !isFacing(target, caster.position),
  ),
  timeToNextEvent: live(
    "Seconds until the player is free or regenerates, a missile lands, or another aura on the target ticks.",
    timeToNextEvent,
  ),
  time: clock("Seconds since the pull.", ({ world }) => world.time),
  fightRemains: clock("Seconds until the fight ends.", ({ world }) => secondsUntil(world.endsAt, world.time)),
};

/** Whose names are read. With none of these in front, they are the caster's. */
export const UNITS: Record<string, (impact: Impact) => Fighter | null> = {
  target: ({ target }) => target,
  pet: ({ caster }) => caster.pet,
  owner: ({ caster, world }) => world.unit(caster.ownerId),
};

/** The names that tell of a unit. Each gives 0 if there is no such unit. */
export const UNIT_NAMES: Record<string, UnitName> = {
  exists: { timing: "cached", help: "Whether there is such a unit.", read: () => true },
  level: { timing: "cached", isOfStats: true, help: "Its level.", read: ({ level }) => level },
  is: {
    timing: "cached",
    isOfStats: true,
    takes: ["tag"],
    help: "Whether it has this tag, or is this unit of the pack.",
    read: ({ tags, type }, tag) => type.name === tag || tags.includes(tag),
  },
  wields: {
    timing: "cached",
    isOfStats: true,
    takes: ["tag", "tag"],
    help: "Whether the weapon in this hand has this tag. Any weapon has the tag of its hand.",
    read: (unit, hand, _impact, tag) => {
      const weapon = unit.weapon(hand as Hand);
      return weapon !== undefined && (tag === hand || weapon.tags.includes(tag));
    },
  },
  has: {
    timing: "cached",
    takes: ["aura"],
    help: "Whether it has the aura, of any rank.",
    read: (unit, id) => unit.auraOfFamily(id) !== undefined,
  },
  stacks: {
    timing: "cached",
    takes: ["aura"],
    help: "The aura's stacks or charges, or 0.",
    read: (unit, id) => unit.auraOfFamily(id)?.stacks ?? 0,
  },
  auraValue: {
    reads: "value",
    timing: "cached",
    takes: ["aura"],
    help: "The value of the effect that put the aura on, or 0.",
    read: (unit, id) => unit.auraOfFamily(id)?.castStats.value ?? 0,
  },
  remains: {
    timing: "live",
    reads: "clock",
    takes: ["aura"],
    help: "Seconds left of the aura, or 0.",
    read: (unit, id, { world }) => {
      const aura = unit.auraOfFamily(id);
      return aura === undefined ? 0 : secondsUntil(aura.endsAt ?? Number.POSITIVE_INFINITY, world.time);
    },
  },
  cooldown: {
    timing: "live",
    reads: "clock",
    takes: ["spell"],
    help: "Seconds until the spell is off cooldown, or 0.",
    read: ({ spells }, id, { world }) => cooldownOf(spells[world.rulebook.spells.get(id)?.index ?? -1], world.time),
  },
  gcdRemains: {
    timing: "live",
    reads: "clock",
    help: "Seconds until its global cooldown is over, or 0.",
    read: ({ gcdEndsAt }, _id, { world }) => secondsUntil(gcdEndsAt, world.time),
  },
  power: {
    timing: "live",
    takes: ["power"],
    help: "How much of the resource it has.",
    read: (unit, id) => unit.power(id)?.value ?? 0,
  },
  powerMax: {
    timing: "live",
    takes: ["power"],
    help: "The most that it can hold.",
    read: (unit, id) => unit.power(id)?.max ?? 0,
  },
  hp: { timing: "live", help: "Its health in percent.", read: ({ health, healthMax }) => (100 * health) / healthMax },
};
