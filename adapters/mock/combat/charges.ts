import { cancel } from "../event-queue.ts";
import type { Fighter } from "../fighter.ts";
import type { World } from "../world.ts";
import type { KnownSpell } from "./known-spell.ts";

/** Charges come back one at a time. */
function recharge(world: World, spell: KnownSpell, seconds = spell.rechargeTime): void {
  cancel(spell.recharge);
  spell.recharge = world.after(seconds, () => {
    spell.charges++;
    if (spell.charges < spell.maxCharges) recharge(world, spell);
  });
  spell.rechargesAt = spell.recharge.at;
}

export function spendCharge(world: World, caster: Fighter, spell: KnownSpell): void {
  const { rechargeTime, type } = spell;
  if (rechargeTime === 0) return;
  if (spell.charges === spell.maxCharges) recharge(world, spell);
  spell.charges--;
  if (type.sharedCooldown === undefined) return;
  for (const other of caster.abilities) {
    if (other === spell || other.type.sharedCooldown !== type.sharedCooldown) continue;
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
export function grantCharge(spell: KnownSpell): void {
  spell.charges = Math.min(spell.maxCharges, spell.charges + 1);
  if (spell.charges === spell.maxCharges) cancel(spell.recharge);
}
