import type { Point } from "../../../game/frame.ts";
import type { ActiveAura, CastStats, Fighter } from "../fighter.ts";
import type { Attack } from "../pack/attack.ts";
import type { World } from "../world.ts";
import { Matchup } from "./matchup.ts";

export type Outcome = "hit" | "miss" | "dodge" | "parry" | "glance" | "block";

export const NEUTRAL_MATCHUP = new Matchup();

/** One spell hit, aura tick or proc, about to take effect. It is also all that a formula can read. */
export class Impact {
  outcome: Outcome = "hit";
  crit = false;
  /** Multiplies amounts: a boost, an aura's stacks, or the share of a partial tick. */
  scale = 1;
  /** The caster's side of it. For a tick, that may date from the cast. */
  matchup = NEUTRAL_MATCHUP;
  /** The target's side of it. */
  defence = NEUTRAL_MATCHUP;
  /** The aura whose tick, proc or modifier this is. */
  aura: ActiveAura | null = null;
  /** What set a proc off. Its formulas can read that, but its own damage takes none of that attack's modifiers. */
  cause: Impact | null = null;
  /** The target's place among those of an area spell. */
  index = 0;
  damage = 0;
  /** The damage of a plain hit, whatever the outcome was. */
  plainDamage = 0;
  /** Where an area or a summon goes, if not at the unit. */
  at: Point | null = null;
  /** What a knockback is away from, if not the caster. */
  from: Point | null = null;
  name = "";
  school = "";

  private constructor(
    readonly world: World,
    public attack: Attack,
    public caster: Fighter,
    public target: Fighter,
    public castStats: CastStats,
  ) {}

  /** One that has been released, or else a new one. A fight has thousands, and only a few at a time. */
  static take(
    world: World,
    source: { name: string; school: string },
    attack: Attack,
    caster: Fighter,
    target: Fighter,
    castStats: CastStats,
  ): Impact {
    const impact = world.impacts.pop() ?? new Impact(world, attack, caster, target, castStats);
    impact.name = source.name;
    impact.school = source.school;
    impact.attack = attack;
    impact.caster = caster;
    impact.target = target;
    impact.castStats = castStats;
    return impact;
  }

  /** Nothing may use it afterwards. It is no mistake to leave this out. */
  release(): void {
    this.outcome = "hit";
    this.crit = false;
    this.scale = 1;
    this.matchup = this.defence = NEUTRAL_MATCHUP;
    this.aura = this.cause = this.at = this.from = null;
    this.index = this.damage = this.plainDamage = 0;
    this.world.impacts.push(this);
  }

  get landed(): boolean {
    return this.outcome === "hit" || this.outcome === "glance" || this.outcome === "block";
  }

  get weapon() {
    return this.attack.hand === null ? undefined : this.caster.weapon(this.attack.hand);
  }

  is(tag: string): boolean {
    return this.attack.tags.has(tag) || this.weapon?.tags.includes(tag) === true;
  }

  /** Whether the attack has one of the tags, if any are given. */
  hasAny(tags: readonly string[] | undefined): boolean {
    if (tags === undefined) return true;
    for (const tag of tags) if (this.is(tag)) return true;
    return false;
  }
}
