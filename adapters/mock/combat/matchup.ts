/** What modifiers and its table make of one attack on one target. It never changes once it is worked out. */
export class Matchup {
  /** What a coefficient multiplies. */
  power = 0;
  baseFactor = 1;
  factor = 1;
  /** What modifiers add, in percent. */
  hit = 0;
  crit = 0;
  critDamage = 0;
  takenPower = 0;
  takenFactor = 1;
  /** The table's chances, in percent. */
  miss = 0;
  dodge = 0;
  parry = 0;
  glance = 0;
  block = 0;
  critChance = 0;
  blocked = 0;
  /** The share of the damage that armour lets through. */
  passed = 1;
  resistChances: readonly number[] = [];
}
