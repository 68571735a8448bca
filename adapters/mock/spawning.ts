import { findNamed } from "../../runtime/game/catalog.ts";
import type { Faction, Point } from "../../runtime/game/frame.ts";
import { pointAlong, pointOf, wrapHeading } from "../../runtime/game/geometry.ts";
import { exactly } from "../../runtime/time.ts";
import type { Squad } from "./army/squad.ts";
import { learn } from "./combat/charges.ts";
import { giveAura } from "./combat/effects.ts";
import { dismiss, engage } from "./combat/health.ts";
import { refreshStats } from "./combat/stats.ts";
import { arm } from "./combat/swings.ts";
import { Fighter, type KnownSpell } from "./fighter.ts";
import { leaveCorpse, stock } from "./goods/loot.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import type { SpellType } from "./pack/spell.ts";
import { plainUnitType } from "./pack/unit.ts";
import { placementOf, type Scenario, type UnitPlacement } from "./scenario.ts";
import type { World } from "./world.ts";

/** Yards from its owner at which a pet or a totem appears. */
const BESIDE = 2;

function startRegeneration(world: World, unit: Fighter): void {
  for (const power of unit.powers) {
    const regen = unit.type.powers[power.kind]?.regen;
    if (regen === undefined) continue;
    const tick = () => {
      const rested = exactly(world.time - power.spentAt) >= regen.restedAfter ? regen.rested : 0;
      if (unit.alive) unit.gainPower(power.kind, (regen.amount + rested) * (regen.hasted ? unit.stats.haste : 1));
      if (world.unit(unit.id) !== null) world.after(regen.every, tick);
    };
    world.after(regen.every, tick);
  }
}

/** A spell that some talent grants is known with such a talent, and never without. */
function knows({ talents }: Rulebook, unit: Fighter, spell: SpellType, listed: boolean): boolean {
  const grants = [...talents.values()].filter(({ spells }) => spells.includes(spell.id));
  return grants.length === 0 ? listed : grants.some(({ id }) => unit.talents.includes(id));
}

/** Every spell of the pack, for a unit that a tree plays. */
export function spellbookOf(rulebook: Rulebook, unit: Fighter): KnownSpell[] {
  const { spells, uses } = unit.type;
  const isListed = (id: string) => (spells?.includes(id) ?? true) || (unit.tree !== null && uses.includes(id));
  return Array.from(rulebook.spells.values(), (spell) =>
    learn(spell, knows(rulebook, unit, spell, isListed(spell.id))),
  );
}

/** The auras that a unit has for as long as it lives. */
export function giveLastingAuras(world: World, unit: Fighter): void {
  const { talents, items } = world.rulebook;
  const sources = [
    unit.type,
    ...unit.talents.map((id) => talents.get(id)),
    ...unit.inventory.worn.map(({ itemId }) => items.get(itemId)),
  ];
  for (const id of sources.flatMap((source) => source?.auras ?? [])) giveAura(world, unit, unit, id);
}

/** Brings a unit whose talents and spells are set into the world. */
export function enter(world: World, unit: Fighter, placement: Omit<Scenario["player"], "bags">): void {
  const { catalog, difficulties } = world.rulebook;
  const hardness = unit.side === "enemy" ? difficulties.find(({ name }) => name === world.place.difficulty) : undefined;
  unit.position = world.terrain.standAt(pointOf(placement.position)) ?? pointOf(placement.position);
  unit.home = { ...unit.position };
  unit.heading = wrapHeading(placement.heading);
  unit.level = placement.level ?? unit.level;
  unit.targetId = placement.target?.toString() ?? null;
  unit.might = hardness?.damage ?? 1;
  // Health alone gives a creature its size, but leaves the player wounded.
  const { health = placement.healthMax ?? unit.healthMax } = placement;
  const size = unit === world.player ? Math.max(unit.healthMax, health) : health || unit.healthMax;
  unit.healthMax = (placement.healthMax ?? size) * (hardness?.health ?? 1);
  unit.health = health * (hardness?.health ?? 1);
  for (const [kind, value] of Object.entries(placement.powers)) {
    const power = unit.power(findNamed(catalog.powers, kind)?.id ?? kind);
    if (power) power.value = Math.min(value, power.max);
  }
  arm(world, unit);
  world.add(unit);
  refreshStats(world, unit);
  startRegeneration(world, unit);
  if (!unit.alive) {
    leaveCorpse(world, unit);
    return;
  }
  if (unit.isThing) stock(world, unit);
  giveLastingAuras(world, unit);
  for (const aura of placement.auras) giveAura(world, world.player, unit, aura);
  if (unit.type.pet !== undefined && unit.ownerId === null) summon(world, unit, unit.type.pet, unit.position);
}

export function spawn(
  world: World,
  placement: UnitPlacement,
  { id = world.newId("unit"), owner, troop }: { id?: string; owner?: Fighter; troop?: Squad } = {},
): Fighter {
  const { rulebook } = world;
  const type = findNamed(rulebook.units, placement.type ?? placement.name) ?? plainUnitType(placement.name);
  const unit = new Fighter(id, placement.name, world.field.faction(placement.side) as Faction, type);
  const { vendor } = type;
  if (owner && unit.kind === "creature") unit.kind = "pet";
  unit.ownerId = owner?.id ?? null;
  unit.troop = troop ?? null;
  unit.squadId = troop?.unit.id;
  unit.tree = placement.tree?.toString() ?? null;
  unit.rules = placement.rules;
  unit.passive = placement.passive;
  unit.claimed = placement.claimed;
  unit.patrol = placement.patrol.map(pointOf);
  unit.inGroup = placement.group && unit.side === "friend" && !vendor && /creature|player/.test(unit.kind);
  unit.talents = placement.talents.map(String);
  unit.offers =
    vendor?.sells.map(String).map((itemId) => ({
      itemId,
      price: (rulebook.items.get(itemId)?.value ?? 0) * vendor.markup,
    })) ?? null;
  if (unit.tree !== null) unit.spells = spellbookOf(rulebook, unit);
  unit.habits = Array.from(new Set(type.uses), (spellId) => {
    const spell = rulebook.spells.get(String(spellId)) as SpellType;
    unit.spells[spell.index] ??= learn(spell, knows(rulebook, unit, spell, true));
    return unit.spells[spell.index] as Fighter["spells"][number];
  });
  unit.repertoire = unit.tree === null ? unit.habits : unit.spells.filter(({ known }) => known);
  enter(world, unit, placement);
  if (placement.combat && !unit.isThing) engage(world, world.player, unit);
  return unit;
}

export function summon(world: World, owner: Fighter, type: string | number, at: Point, seconds?: number): void {
  const name = String(type);
  for (const old of [...world.units, ...world.things]) {
    if (old.ownerId === owner.id && old.name === name && old.kind !== "trigger") dismiss(world, old);
  }
  const beside = pointAlong(at, owner.heading + 90, BESIDE);
  const { x, y, z } = at === owner.position && world.terrain.canStep(at, beside) ? beside : at;
  const placement = placementOf({ name, side: owner.faction.name, position: [x, y, z], heading: owner.heading });
  const unit = spawn(world, placement, { owner });
  if (seconds !== undefined) world.after(seconds, () => dismiss(world, unit));
}
