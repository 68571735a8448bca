import type { SpellState } from "../../../game/frame.ts";
import { roundTime } from "../../../runtime/time.ts";
import type { Timer } from "../event-queue.ts";
import type { Fighter } from "../fighter.ts";
import { holds, readsClock } from "../pack/formula/fields.ts";
import type { Boost, SpellType } from "../pack/spell.ts";
import type { World } from "../world.ts";
import type { Impact } from "./impact.ts";
import { castingChanges, factorOf, impactOf } from "./modifiers.ts";
import type { StatEntry } from "./stat-cache.ts";

/** The first of a spell's boosts whose aura is there. */
export function activeBoost({ boosts }: SpellType, caster: Fighter, target: Fighter | null): Boost | undefined {
  for (const boost of boosts) if ((boost.on === "caster" ? caster : target)?.aura(boost.aura)) return boost;
  return undefined;
}

/** One unit's state of a spell, or of the use of an item. What auras change of it is worked out when it is asked for. */
export class KnownSpell implements SpellState {
  charges: number;
  readonly maxCharges: number;
  rechargesAt = 0;
  recharge: Timer | null = null;
  /** Its owner's other spells that go on cooldown with it. */
  sharers: readonly KnownSpell[] | null = null;
  inFlight = 0;
  casts = 0;
  private pricedWith: StatEntry | null | undefined = undefined;
  private lastPrice = 0;
  private asked: Impact | null = null;

  constructor(
    private readonly world: World,
    private readonly caster: Fighter,
    readonly type: SpellType,
    readonly known: boolean,
    /** Set for the use of an item. */
    readonly itemId: string | null = null,
  ) {
    this.charges = type.charges;
    this.maxCharges = type.charges;
  }

  private get changes() {
    return castingChanges(this.world, this.type.attack, this.caster);
  }

  get castTime(): number {
    const { type, caster } = this;
    if (type.castTime === 0) return 0;
    const { castTime, castTimePercent } = this.changes;
    const seconds = Math.max(0, type.castTime + castTime) * factorOf(castTimePercent);
    const { castHaste, rangedHaste } = caster.stats;
    const haste = type.hastedBy === "cast" ? castHaste : type.hastedBy === "ranged" ? rangedHaste : 1;
    return roundTime((seconds * (activeBoost(type, caster, null)?.castTime ?? 1)) / haste);
  }

  get rechargeTime(): number {
    return this.type.cooldown === 0 ? 0 : Math.max(0, this.type.cooldown + this.changes.cooldown);
  }

  get gcdSeconds(): number {
    return Math.max(0, (this.type.gcdSeconds ?? this.caster.gcdMax) + this.changes.gcd);
  }

  /** Left out where it can never differ from the catalog's. */
  get cost(): number | undefined {
    const { cost } = this.type;
    if (cost === undefined || !this.world.rulebook.hasSpellModifiers) return undefined;
    if (this.caster.statEntry !== this.pricedWith) {
      const { changes } = this;
      this.pricedWith = this.caster.statEntry;
      this.lastPrice = roundTime(Math.max(0, cost.amount + changes.costPoints) * factorOf(changes.cost));
    }
    return this.lastPrice;
  }

  get price(): number {
    return this.cost ?? this.type.cost?.amount ?? 0;
  }

  get isAffordable(): boolean {
    const { cost } = this.type;
    return cost === undefined || (this.caster.power(cost.power)?.value ?? 0) >= this.price;
  }

  get unmet(): string | undefined {
    const { type, caster } = this;
    if (type.uses !== undefined && this.casts >= type.uses) return "there is none left";
    if (type.nextSwing !== undefined && caster.queued !== null) return `${caster.queued.spell.type.name} is queued`;
    if (type.requires.length === 0) return undefined;
    const impact = this.impact();
    for (const { that, why } of type.requires) if (!holds(that, impact)) return why;
    return undefined;
  }

  get wanted(): boolean | undefined {
    const { autocast } = this.type;
    return autocast && this.known && holds(autocast.if, this.impact());
  }

  get changesWithTime(): boolean {
    const { requires, autocast } = this.type;
    let result = readsClock(autocast?.if);
    for (const { that } of requires) result ||= readsClock(that);
    return result && requires.every(({ that }) => readsClock(that) || holds(that, this.impact()));
  }

  /** Conditions are asked far more often than stats or the target change. */
  private impact(): Impact {
    const { world, caster, asked } = this;
    const target = world.unit(caster.targetId) ?? caster;
    if (asked?.target === target && asked.castStats.values === caster.statValues) return asked;
    asked?.release();
    this.asked = impactOf(world, this.type.attack, caster, target);
    return this.asked;
  }
}
