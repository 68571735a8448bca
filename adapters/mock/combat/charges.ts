import { Timer } from "../event-queue.ts";
import type { Fighter } from "../fighter.ts";
import type { World } from "../world.ts";
import type { KnownSpell } from "./known-spell.ts";

/** Charges come back one at a time. */
function rechargeTimer(world: World, spell: KnownSpell): Timer {
  return new Timer(() => {
    if (++spell.charges < spell.maxCharges) recharge(world, spell);
  });
}

function sharersOf({ abilities }: Fighter, spell: KnownSpell): KnownSpell[] {
  return abilities.filter((other) => other !== spell && other.type.sharedCooldown === spell.type.sharedCooldown);
}

function recharge(world: World, spell: KnownSpell, seconds = spell.rechargeTime): void {
  spell.recharge ??= rechargeTimer(world, spell);
  world.queue.set(spell.recharge, world.time + seconds);
  spell.rechargesAt = spell.recharge.at;
}

export function spendCharge(world: World, caster: Fighter, spell: KnownSpell): void {
  const { rechargeTime, type } = spell;
  if (rechargeTime === 0) return;
  if (spell.charges === spell.maxCharges) recharge(world, spell);
  spell.charges--;
  if (type.sharedCooldown === undefined) return;
  spell.sharers ??= sharersOf(caster, spell);
  for (const other of spell.sharers) {
    if (other.charges > 0 || other.rechargesAt < world.time + rechargeTime) recharge(world, other, rechargeTime);
    other.charges = 0;
  }
}

export function restartCooldown(world: World, spell: KnownSpell): void {
  if (spell.rechargeTime === 0) return;
  spell.charges = 0;
  recharge(world, spell);
}

/** Returns one charge at once. The one under way keeps its progress. */
export function grantCharge(world: World, spell: KnownSpell): void {
  spell.charges = Math.min(spell.maxCharges, spell.charges + 1);
  if (spell.charges === spell.maxCharges) world.queue.cancel(spell.recharge);
}
