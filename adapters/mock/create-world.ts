import type { Faction } from "../../game/frame.ts";
import { pointOf } from "../../game/geometry.ts";
import { type Inventory, NO_INVENTORY } from "../../game/inventory.ts";
import { findNamed } from "../../runtime/named.ts";
import { Battlefield } from "./army/battlefield.ts";
import { spawnSquad } from "./army/spawn-squad.ts";
import { publishState, updateVisibility } from "./army/update-squads.ts";
import { layArea } from "./combat/areas.ts";
import { triggerProcs } from "./combat/effects.ts";
import { KnownSpell } from "./combat/known-spell.ts";
import { impactOf } from "./combat/modifiers.ts";
import { startAutoAttack } from "./combat/swings.ts";
import { placeUnit } from "./death/respawn.ts";
import { Fighter } from "./fighter.ts";
import { newStack, withItems } from "./items/bags.ts";
import { applyNestedEffect } from "./nested-effects.ts";
import { PLAIN_ATTACK } from "./pack/attack.ts";
import type { ItemType } from "./pack/item.ts";
import { traitsOf } from "./pack/knowledge.ts";
import type { AreaType } from "./pack/pack.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import { PLAIN_SPELL } from "./pack/spell.ts";
import { PLAYER_ID, placedId } from "./read-scenario.ts";
import type { Scenario } from "./scenario.ts";
import { addToWorld, spellbookOf, talentsOf } from "./spawning.ts";
import { World } from "./world.ts";

function inventoryOf({ items }: Rulebook, bags: Scenario["player"]["bags"]): Inventory {
  const itemOf = (id: string | number) => items.get(String(id)) as ItemType;
  const worn = bags.worn.map(itemOf);
  const slots = worn.reduce((sum, { bagSlots }) => sum + bagSlots, bags.slots);
  const empty = { ...NO_INVENTORY, slots, money: bags.money, worn: worn.map((item) => newStack(item, 1)) };
  return bags.items.reduce<Inventory>((inventory, { item, count }) => withItems(inventory, itemOf(item), count), empty);
}

function setUpPlayer(world: World, { talents, bags }: Scenario["player"]): void {
  const { player, rulebook } = world;
  player.kind = "player";
  player.inGroup = true;
  player.traits = [...new Set([...traitsOf(rulebook), ...talentsOf(rulebook, talents)])];
  player.talents = [...new Set([...rulebook.chosen.talents.map(({ id }) => id), ...talents.map(String)])];
  player.inventory = inventoryOf(rulebook, bags);
  player.spells = spellbookOf(world, player);
  player.items = Array.from(
    rulebook.items.keys(),
    (id) => new KnownSpell(world, player, rulebook.uses.get(id) ?? PLAIN_SPELL, rulebook.uses.has(id), id),
  );
  player.abilities = [...player.spells, ...player.items];
}

function pull(world: World): void {
  const { player } = world;
  const target = world.unit(player.targetId) ?? player;
  triggerProcs(player.procs.pull, player, target, impactOf(world, PLAIN_ATTACK, player, target));
  if (world.rulebook.rules.autoAttack && player.swings.length > 0) startAutoAttack(world, player);
}

/** The world at the start of a scenario, with what comes later in its event queue. That start may be before 0 s. */
export function createWorld(rulebook: Rulebook, scenario: Scenario, seed: number, startsAt = 0): World {
  const field = new Battlefield(scenario);
  const named = findNamed(rulebook.units, scenario.player.type ?? "");
  const type = named === undefined || named.name === rulebook.player.name ? rulebook.player : named;
  const player = new Fighter(PLAYER_ID, type.name, field.factions[0] as Faction, type);
  const world = new World(rulebook, scenario, field, player, seed, applyNestedEffect);
  const at = (time: number, act: () => unknown) => (time === 0 ? act() : world.queue.schedule(time, act));
  world.setTime(startsAt);
  player.gcdEndsAt = startsAt;
  setUpPlayer(world, scenario.player);
  player.focusId = scenario.player.focus?.toString() ?? null;
  addToWorld(world, player, scenario.player);
  world.updateZone();
  for (const [index, placement] of scenario.units.entries())
    at(placement.appearsAt, () => placeUnit(world, placement, placedId(index)));
  for (const placement of scenario.squads) at(placement.appearsAt, () => spawnSquad(world, placement));
  for (const squad of field.squads) {
    updateVisibility(world, squad);
    publishState(world, squad);
  }
  // Entering combat gave the player as a target to any unit whose own was not there yet.
  for (const [index, { target }] of scenario.units.entries())
    if (target !== undefined) Object.assign(world.unit(placedId(index)) ?? {}, { targetId: String(target) });
  for (const { type, side, position, appearsAt, duration } of scenario.areas)
    at(appearsAt, () =>
      layArea(world, rulebook.areas.get(String(type)) as AreaType, field.faction(side) as Faction, pointOf(position), {
        seconds: duration,
      }),
    );
  if (startsAt < 0) world.queue.schedule(0, () => pull(world), true);
  else pull(world);
  return world;
}
