import type { Faction, Point } from "../../game/frame.ts";
import { pointAlong, pointOf, wrapHeading } from "../../game/geometry.ts";
import { findNamed } from "../../runtime/named.ts";
import type { Squad } from "./army/squad.ts";
import { auraTypeOf, giveAura, maintainAura } from "./combat/effects.ts";
import { dismiss, engage, noteDeath } from "./combat/health.ts";
import { KnownSpell } from "./combat/known-spell.ts";
import { impactOf } from "./combat/modifiers.ts";
import { fillPowers, startRegeneration } from "./combat/powers.ts";
import { refreshStats } from "./combat/stats.ts";
import { createSwings } from "./combat/swings.ts";
import { Fighter } from "./fighter.ts";
import { scheduleHealthByTime } from "./health-by-time.ts";
import { rollLoot } from "./items/loot.ts";
import { PLAIN_ATTACK } from "./pack/attack.ts";
import type { AuraType } from "./pack/aura.ts";
import { evaluate } from "./pack/formula/fields.ts";
import { isListed, knows } from "./pack/knowledge.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import type { SpellType } from "./pack/spell.ts";
import { plainUnitType } from "./pack/unit.ts";
import { placementOf, type Scenario, type UnitPlacement } from "./scenario.ts";
import type { World } from "./world.ts";

/** Yards from its owner at which a pet or a totem appears. */
const BESIDE = 2;

type Placement = Omit<Scenario["player"], "bags">;

export const talentsOf = ({ talents }: Rulebook, ids: readonly (string | number)[]) =>
  ids.flatMap((id) => talents.get(String(id)) ?? []);

/** Every spell of the catalog, for a unit that a tree plays. */
export function spellbookOf(world: World, unit: Fighter): KnownSpell[] {
  const { rulebook } = world;
  const isUsed = ({ family }: SpellType) => unit.tree !== null && unit.type.uses.includes(family);
  const key = `${unit.type.name} ${unit.tree !== null} ${JSON.stringify(unit.talents)} ${unit === world.player}`;
  const spellbook =
    rulebook.spellbooks.get(key) ??
    [...rulebook.spells.values()]
      .filter(({ triggered }) => !triggered)
      .map((spell) => ({
        spell,
        known: knows(rulebook, unit.traits, spell, isListed(unit.type, spell) || isUsed(spell)),
      }));
  rulebook.spellbooks.set(key, spellbook);
  return spellbook.map(({ spell, known }) => new KnownSpell(world, unit, spell, known));
}

const isPlayersPet = ({ player }: World, unit: Fighter) => unit.kind === "pet" && unit.ownerId === player.id;

/** The buffs of the character's options are kept up on whom they are for, and their debuffs on every enemy. */
function maintainOptions(world: World, unit: Fighter): void {
  const { player, rulebook } = world;
  for (const option of rulebook.chosen.options) {
    const isForIt = unit === player ? option.for !== "pet" : option.for !== "player" && isPlayersPet(world, unit);
    for (const type of option.maintains.map((id) => auraTypeOf(world, id))) {
      if (type.kind === "debuff" ? unit.side === "enemy" && !unit.isThing : isForIt)
        maintainAura(world, type.kind === "debuff" ? player : unit, unit, type);
    }
  }
}

/** The auras that a unit has for as long as it lives. */
export function giveLastingAuras(world: World, unit: Fighter): void {
  const { items, chosen } = world.rulebook;
  const traits = isPlayersPet(world, unit)
    ? chosen.options.filter((option) => option.for !== "player")
    : unit.traits.filter((trait) => !("for" in trait && trait.for === "pet"));
  for (const { passive } of traits) if (doesAnything(passive)) maintainAura(world, unit, unit, passive);
  const sources = [unit.type, ...traits, ...unit.inventory.worn.map(({ itemId }) => items.get(itemId))];
  for (const id of sources.flatMap((source) => source?.auras ?? [])) giveAura(world, unit, unit, id);
  maintainOptions(world, unit);
}

const doesAnything = ({ affectsStats, tick, procs }: AuraType) =>
  affectsStats || tick !== undefined || procs.length > 0;

const difficultyOf = ({ rulebook, place }: World, { side }: Fighter) =>
  side === "enemy" ? rulebook.difficulties.find(({ name }) => name === place.difficulty) : undefined;

function fillHealth(world: World, unit: Fighter, placement: Placement): void {
  const { healthFrom } = unit.type;
  const scale = difficultyOf(world, unit)?.health ?? 1;
  const full = healthFrom ? Math.max(1, evaluate(healthFrom, impactOf(world, PLAIN_ATTACK, unit))) : unit.type.health;
  // Health alone gives a creature its size, but leaves the player wounded.
  const { health = placement.healthMax ?? full } = placement;
  const size = unit === world.player ? Math.max(full, health) : health || full;
  unit.healthMax = (placement.healthMax ?? size) * scale;
  unit.health = health * scale;
}

/** Brings a unit whose talents and spells are set into the world. */
export function addToWorld(world: World, unit: Fighter, placement: Placement): void {
  const { chosen } = world.rulebook;
  unit.position = world.terrain.standAt(pointOf(placement.position)) ?? pointOf(placement.position);
  unit.home = { ...unit.position };
  unit.heading = wrapHeading(placement.heading);
  unit.level = placement.level ?? unit.level;
  if (Object.keys(placement.stats).length > 0) unit.baseStats = { ...unit.baseStats, ...placement.stats };
  unit.targetId = placement.target?.toString() ?? null;
  unit.damageScale = difficultyOf(world, unit)?.damage ?? 1;
  fillHealth(world, unit, placement);
  createSwings(world, unit);
  world.add(unit);
  refreshStats(world, unit);
  fillPowers(world, unit, placement.powers);
  startRegeneration(world, unit);
  if (!unit.alive) {
    noteDeath(world, unit);
    return;
  }
  if (unit.isThing) rollLoot(world, unit);
  giveLastingAuras(world, unit);
  for (const aura of placement.auras) giveAura(world, world.player, unit, aura);
  // Its auras may have raised what it can hold.
  fillHealth(world, unit, placement);
  fillPowers(world, unit, placement.powers);
  const pet = (unit === world.player && chosen.options.find((option) => option.pet)?.pet) || unit.type.pet;
  if (pet !== undefined && unit.ownerId === null) summon(world, unit, pet, unit.position);
}

export function spawn(
  world: World,
  placement: UnitPlacement,
  { id = world.newId("unit"), owner, ownSquad }: { id?: string; owner?: Fighter; ownSquad?: Squad } = {},
): Fighter {
  const { rulebook } = world;
  const type = findNamed(rulebook.units, placement.type ?? placement.name) ?? plainUnitType(placement.name);
  const unit = new Fighter(id, placement.name, world.field.faction(placement.side) as Faction, type);
  const { vendor } = type;
  if (owner && unit.kind === "creature") unit.kind = "pet";
  unit.ownerId = owner?.id ?? null;
  unit.ownSquad = ownSquad ?? null;
  unit.squadId = ownSquad?.unit.id;
  unit.tree = placement.tree?.toString() ?? null;
  unit.rules = placement.rules;
  unit.passive = placement.passive;
  unit.claimed = placement.claimed;
  unit.patrol = placement.patrol.map(pointOf);
  unit.inGroup = placement.group && unit.side === "friend" && !vendor && /creature|player/.test(unit.kind);
  unit.talents = placement.talents.map(String);
  unit.traits = talentsOf(rulebook, placement.talents);
  if (placement.tags.length > 0) unit.tags = [...type.tags, ...placement.tags];
  unit.offers =
    vendor?.sells.map(String).map((itemId) => ({
      itemId,
      price: (rulebook.items.get(itemId)?.value ?? 0) * vendor.markup,
    })) ?? null;
  if (unit.tree !== null) unit.spells = spellbookOf(world, unit);
  unit.autocasts = Array.from(new Set(type.uses), (spellId) => {
    const spell = rulebook.spells.get(String(spellId)) as SpellType;
    unit.spells[spell.index] ??= new KnownSpell(world, unit, spell, knows(rulebook, unit.traits, spell, true));
    return unit.spells[spell.index] as Fighter["spells"][number];
  });
  unit.abilities = unit.tree === null ? unit.autocasts : unit.spells.filter(({ known }) => known);
  addToWorld(world, unit, placement);
  if (placement.lastsTheFight && unit.alive) scheduleHealthByTime(world, unit, placement.healthByTime);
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
  if (unit.kind === "pet") {
    owner.pet = unit;
    refreshStats(world, owner);
  }
  if (seconds !== undefined) world.after(seconds, () => dismiss(world, unit));
}
