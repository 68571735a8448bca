import { findNamed } from "../../runtime/game/catalog.ts";
import { Terrain } from "../../runtime/game/terrain.ts";
import { exactly } from "../../runtime/time.ts";
import { giveAura } from "./effects.ts";
import { Fighter } from "./fighter.ts";
import { engage } from "./health.ts";
import type { Rulebook } from "./pack/rulebook.ts";
import { plainUnitType } from "./pack/unit.ts";
import type { Scenario, UnitPlacement } from "./scenario.ts";
import { refreshStats } from "./stats.ts";
import { World } from "./world.ts";

function startRegeneration(world: World, unit: Fighter): void {
  for (const power of unit.powers) {
    const regen = unit.type.powers[power.kind]?.regen;
    if (regen === undefined) continue;
    const tick = () => {
      const rested = exactly(world.time - power.spentAt) >= regen.restedAfter ? regen.rested : 0;
      if (unit.alive) unit.gainPower(power.kind, (regen.amount + rested) * (regen.hasted ? unit.stats.haste : 1));
      world.after(regen.every, tick);
    };
    world.after(regen.every, tick);
  }
}

function enter(world: World, unit: Fighter, placement: Omit<Scenario["player"], "bags">): void {
  const { catalog } = world.rulebook;
  const [x = 0, y = 0, z = 0] = placement.position;
  unit.position = { x, y, z };
  unit.heading = ((placement.heading % 360) + 360) % 360;
  unit.level = placement.level ?? unit.level;
  // Health alone gives a creature its size, but leaves the player wounded.
  const size =
    unit === world.player ? Math.max(unit.healthMax, placement.health ?? 0) : placement.health || unit.healthMax;
  unit.healthMax = placement.healthMax ?? size;
  unit.health = placement.health ?? unit.healthMax;
  for (const [kind, value] of Object.entries(placement.powers)) {
    const power = unit.power(findNamed(catalog.powers, kind)?.id ?? kind);
    if (power) power.value = Math.min(value, power.max);
  }
  world.add(unit);
  refreshStats(world, unit);
  startRegeneration(world, unit);
  if (!unit.alive) return;
  for (const id of unit.type.auras) giveAura(world, unit, unit, id);
  for (const aura of placement.auras) giveAura(world, world.player, unit, findNamed(catalog.auras, aura)?.id ?? aura);
}

export function spawn(world: World, placement: UnitPlacement): Fighter {
  const type = findNamed(world.rulebook.units, placement.type ?? placement.name) ?? plainUnitType(placement.name);
  const unit = new Fighter(`unit-${world.units.length}`, placement.name, placement.side, type);
  unit.passive = placement.passive;
  enter(world, unit, placement);
  if (placement.combat) engage(world, world.player, unit);
  return unit;
}

export function createWorld(rulebook: Rulebook, scenario: Scenario, seed: number): World {
  const type = findNamed(rulebook.units, scenario.player.type ?? "") ?? rulebook.player;
  const player = new Fighter("player", type.name, "friend", type);
  player.spells = Array.from(rulebook.spells.values(), (spell) => ({
    type: spell,
    known: type.spells?.includes(spell.id) ?? true,
    charges: spell.charges,
    maxCharges: spell.charges,
    rechargesAt: 0,
    rechargeTime: spell.cooldown,
    castTime: spell.castTime,
    inFlight: 0,
    recharge: null,
  }));
  const world = new World(rulebook, new Terrain(scenario.terrain), player, scenario.duration, seed);
  enter(world, player, scenario.player);
  for (const placement of scenario.units) spawn(world, placement);
  player.targetId = scenario.player.target?.toString() ?? null;
  return world;
}
