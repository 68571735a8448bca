import { findNamed } from "../../../runtime/named.ts";
import { roundTime } from "../../../runtime/time.ts";
import { Timer } from "../event-queue.ts";
import type { ActivePower, Fighter } from "../fighter.ts";
import { PLAIN_ATTACK } from "../pack/attack.ts";
import { evaluate } from "../pack/formula/fields.ts";
import type { World } from "../world.ts";
import { removeAura } from "./auras.ts";
import { impactOf } from "./modifiers.ts";

/** `given` has the amounts that the scenario sets, by name. */
export function fillPowers({ rulebook }: World, unit: Fighter, given: Record<string, number>): void {
  for (const power of unit.powers) power.value = Math.min(power.type.start ?? power.max, power.max);
  for (const [kind, value] of Object.entries(given)) {
    const power = unit.power(findNamed(rulebook.catalog.powers, kind)?.id ?? kind);
    if (power) power.value = Math.min(value, power.max);
  }
}

function dropSpentBuffs(world: World, unit: Fighter): void {
  for (const aura of unit.auras) if (aura.endsAt === world.time && !aura.type.tick) removeAura(world, unit, aura);
}

function regenerate(world: World, unit: Fighter, power: ActivePower, regen: NonNullable<ActivePower["type"]["regen"]>) {
  // Read at events, the tree is to find a tick of its own instant already there.
  const isFirst = world.rulebook.rules.decisions === "events";
  const scheduleTick = (seconds: number) => {
    world.queue.set(timer, world.time + seconds, isFirst);
    if (unit === world.player) power.nextTickAt = timer.at;
  };
  const timer = new Timer(() => {
    if (world.rulebook.rules.buffsEndFirst) dropSpentBuffs(world, unit);
    const impact = impactOf(world, PLAIN_ATTACK, unit);
    const rested = roundTime(world.time - power.spentAt) >= regen.restedAfter ? evaluate(regen.rested, impact) : 0;
    const amount = (evaluate(regen.amount, impact) + rested) * (regen.hasted ? unit.stats.haste : 1);
    impact.release();
    if (unit.alive) world.gainPower(unit, power.kind, amount);
    if (unit.alive || world.unit(unit.id) !== null) scheduleTick(regen.every);
  });
  scheduleTick(regen.randomStart ? regen.every * world.random(unit.id, power.kind) : regen.every);
}

export function startRegeneration(world: World, unit: Fighter): void {
  for (const power of unit.powers) if (power.type.regen) regenerate(world, unit, power, power.type.regen);
}
