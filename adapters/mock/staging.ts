import { findNamed } from "../../runtime/game/catalog.ts";
import type { Faction } from "../../runtime/game/frame.ts";
import { pointOf } from "../../runtime/game/geometry.ts";
import { type Inventory, NO_INVENTORY } from "../../runtime/game/inventory.ts";
import { grouped } from "../../runtime/wording.ts";
import { Field } from "./army/field.ts";
import { muster } from "./army/muster.ts";
import { lookFor, report } from "./army/review.ts";
import { layArea } from "./combat/areas.ts";
import { learn } from "./combat/charges.ts";
import { deliver } from "./combat/delivery.ts";
import { Fighter } from "./fighter.ts";
import { newStack, withItems } from "./goods/bags.ts";
import type { AuraType } from "./pack/aura.ts";
import type { ItemType } from "./pack/item.ts";
import type { AreaType } from "./pack/pack.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import { type SpellType, spell as spellSchema } from "./pack/spell.ts";
import { PLAYER_ID, placedId } from "./read-scenario.ts";
import type { Scenario } from "./scenario.ts";
import { enter, spawn, spellbookOf, summon } from "./spawning.ts";
import { type Conjure, World } from "./world.ts";

/** Spells that effects cast: inside one another, and in one second. */
const DEEPEST_CHAIN = 100;
const MOST_CHAINED = 20_000;
/** Stands for the use of an item that has none. */
const NO_USE = { ...spellSchema.parse({ name: "none" }), id: "", index: -1 };

function castForFree(world: World, type: SpellType, caster: Fighter, target: Fighter, node: string): void {
  const { chain } = world;
  const second = Math.floor(world.time);
  chain.count = second === chain.second ? chain.count + 1 : 1;
  chain.second = second;
  if (++chain.depth > DEEPEST_CHAIN || chain.count > MOST_CHAINED) {
    const limit = `${DEEPEST_CHAIN} in a row or ${grouped(MOST_CHAINED)} a second`;
    const casts = ({ procs }: AuraType) =>
      procs.some(({ effects }) => effects.some((effect) => effect.type === "cast" && effect.spell === type.id));
    const holder = caster.auras.find((aura) => casts(aura.type))?.type.name;
    const cure = `Give ${holder ? `the proc of ${holder}` : "its proc"} a cooldown.`;
    world.overrun(`${type.name} keeps setting itself off, past the limit of ${limit}. ${cure}`);
  }
  const spell = caster.spells[type.index] ?? learn(type, false);
  deliver(world, {
    spell,
    caster,
    aim: type.target === "self" ? caster : target,
    potency: caster.potency(node),
    boost: undefined,
  });
  chain.depth--;
}

const conjure: Conjure = (world, effect, caster, target, at, node) => {
  const { spells, areas } = world.rulebook;
  if (effect.type === "summon") summon(world, caster, effect.unit, at, effect.seconds);
  else if (effect.type === "area") layArea(world, areas.get(String(effect.area)) as AreaType, caster, at, { node });
  else castForFree(world, spells.get(String(effect.spell)) as SpellType, caster, target, node);
};

function inventoryOf({ items }: Rulebook, bags: Scenario["player"]["bags"]): Inventory {
  const itemOf = (id: string | number) => items.get(String(id)) as ItemType;
  const worn = bags.worn.map(itemOf);
  const slots = worn.reduce((sum, { bagSlots }) => sum + bagSlots, bags.slots);
  const empty = { ...NO_INVENTORY, slots, money: bags.money, worn: worn.map((item) => newStack(item, 1)) };
  return bags.items.reduce<Inventory>((inventory, { item, count }) => withItems(inventory, itemOf(item), count), empty);
}

function playerOf(
  rulebook: Rulebook,
  field: Field,
  { type: typeName = "", talents, bags }: Scenario["player"],
): Fighter {
  const type = findNamed(rulebook.units, typeName) ?? rulebook.player;
  const player = new Fighter(PLAYER_ID, type.name, field.factions[0] as Faction, type);
  player.kind = "player";
  player.inGroup = true;
  player.talents = talents.map(String);
  player.inventory = inventoryOf(rulebook, bags);
  player.spells = spellbookOf(rulebook, player);
  player.items = Array.from(rulebook.items.keys(), (id) =>
    learn(rulebook.uses.get(id) ?? NO_USE, rulebook.uses.has(id), id),
  );
  player.repertoire = [...player.spells, ...player.items];
  return player;
}

/** The world at the start of a scenario, with what comes later on its agenda. */
export function createWorld(rulebook: Rulebook, scenario: Scenario, seed: number): World {
  const field = new Field(scenario);
  const player = playerOf(rulebook, field, scenario.player);
  const world = new World(rulebook, scenario, field, player, seed, conjure);
  const at = (time: number, act: () => unknown) => (time === 0 ? act() : world.agenda.plan(time, act));
  player.focusId = scenario.player.focus?.toString() ?? null;
  enter(world, player, scenario.player);
  world.findZone();
  for (const [index, placement] of scenario.units.entries())
    at(placement.appearsAt, () => spawn(world, placement, { id: placedId(index) }));
  for (const placement of scenario.squads) at(placement.appearsAt, () => muster(world, placement));
  for (const squad of field.squads) {
    lookFor(world, squad);
    report(world, squad);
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
  return world;
}
