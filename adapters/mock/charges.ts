import { cancel } from "./agenda.ts";
import type { KnownSpell } from "./fighter.ts";
import type { World } from "./world.ts";

/** Charges come back one at a time. */
function recharge(world: World, spell: KnownSpell): void {
  spell.recharge = world.after(spell.rechargeTime, () => {
    spell.charges++;
    if (spell.charges < spell.maxCharges) recharge(world, spell);
  });
  spell.rechargesAt = spell.recharge.at;
}

export function spendCharge(world: World, spell: KnownSpell): void {
  if (spell.rechargeTime === 0) return;
  if (spell.charges === spell.maxCharges) recharge(world, spell);
  spell.charges--;
}

/** Gives one charge at once. The one under way keeps its progress. */
export function grantCharge(spell: KnownSpell): void {
  spell.charges = Math.min(spell.maxCharges, spell.charges + 1);
  if (spell.charges === spell.maxCharges) cancel(spell.recharge);
}
