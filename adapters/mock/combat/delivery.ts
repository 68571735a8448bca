import { centreDistance, edgeDistance, isUnit, type Place, positionOf } from "../../../game/geometry.ts";
import { recordContact } from "../army/contact.ts";
import { type CastStats, type Fighter, isBystander } from "../fighter.ts";
import type { Effect } from "../pack/effect.ts";
import { SWING } from "../pack/formula/link.ts";
import type { Boost, SpellType } from "../pack/spell.ts";
import { unitsNear } from "../proximity.ts";
import type { World } from "../world.ts";
import { rollTable } from "./attack-table.ts";
import { applyEffects, rollCrit, triggerProcs } from "./effects.ts";
import { engage } from "./health.ts";
import { Impact } from "./impact.ts";
import type { KnownSpell } from "./known-spell.ts";
import { matchupOf } from "./modifiers.ts";

/** A spell that has been released. */
export interface Release {
  spell: KnownSpell;
  caster: Fighter;
  aim: Place;
  castStats: CastStats;
  boost: Boost | undefined;
}

function isHelpful({ target, effects }: SpellType): boolean {
  return target === "friend" || (target !== "enemy" && effects.some(({ type }) => type === "heal"));
}

const hasAmount = ({ effects }: SpellType) => effects.some(({ type }) => type === "damage" || type === "heal");

/** An area spell takes the nearest units first, and does not reach through walls. */
function unitsStruck(world: World, { spell: { type }, caster, aim }: Release): Fighter[] {
  const { radius, maxTargets } = type;
  if (radius === undefined) return isUnit(aim) ? [aim as Fighter] : [];
  const centre = positionOf(aim);
  const helpful = isHelpful(type);
  return unitsNear(world, caster, helpful ? "friends" : "foes", centre, radius)
    .filter((unit) => unit.alive && (helpful || unit === aim || !isBystander(caster, unit)))
    .filter((unit) => edgeDistance(centre, unit) <= radius && world.terrain.isClear(centre, unit.position))
    .sort((a, b) => centreDistance(centre, a.position) - centreDistance(centre, b.position))
    .slice(0, maxTargets);
}

function impactsOf(world: World, release: Release): Impact[] {
  const { spell, caster, castStats, boost } = release;
  return unitsStruck(world, release).map((target, index) => {
    const impact = new Impact(world, spell.type, spell.type.attack, caster, target, castStats);
    impact.matchup = matchupOf(world, spell.type.attack, caster, target);
    impact.defence = impact.matchup;
    impact.scale = boost?.damage ?? 1;
    impact.index = index;
    return impact;
  });
}

/** A spell with a table is decided as it leaves. Returns null for any other, which is decided when it lands. */
export function rollImpacts(world: World, release: Release): Impact[] | null {
  const { type } = release.spell;
  const { table } = type.attack;
  if (table === null) return null;
  const impacts = impactsOf(world, release);
  for (const impact of impacts) if (release.caster.isFoeOf(impact.target)) rollTable(impact, table, hasAmount(type));
  return impacts;
}

function rollPlainly(impact: Impact, { spell, caster, boost }: Release, hostile: boolean): void {
  const chance = caster.type.stats.hit + impact.matchup.hit;
  if (hostile && !impact.world.chance(impact.name, chance, "hit")) impact.outcome = "miss";
  else impact.crit = hasAmount(spell.type) && rollCrit(impact, boost?.crit);
}

/** A finisher with a table keeps its points unless it lands. */
function finishPayment(impact: Impact, { cost, finisher, attack }: SpellType): void {
  const { world, caster, castStats } = impact;
  if (!impact.landed && cost?.refund) world.gainPower(caster, cost.power, (castStats.paid * cost.refund) / 100);
  if (!impact.landed || finisher === undefined) return;
  if (attack.table !== null) caster.gainPower(finisher, -castStats.points);
  triggerProcs("finisher", caster, impact.target, impact);
}

/** Sets off the procs of an attack that has arrived, whether or not it landed. */
export function triggerAttackProcs(impact: Impact, hostile: boolean): void {
  const { caster, target, landed } = impact;
  triggerProcs("attack", caster, target, impact);
  if (landed && impact.attack.tags.has(SWING)) triggerProcs("swing", caster, target, impact);
  if (landed) triggerProcs("hit", caster, target, impact);
  if (impact.crit) triggerProcs("crit", caster, target, impact);
  if (hostile && landed) triggerProcs("struck", target, caster, impact);
  if (hostile) triggerProcs("attacked", target, caster, impact);
}

/** What an area spell leaves on the ground, it leaves once, where it is aimed. */
const isPlaced = ({ type }: Effect) => type === "area" || type === "summon";

function land(world: World, release: Release, rolled: Impact[] | null): void {
  const { caster, castStats } = release;
  const { type } = release.spell;
  let { effects } = type;
  if (type.target === "ground" || type.radius !== undefined) {
    const impact = new Impact(world, type, type.attack, caster, caster, castStats);
    impact.at = positionOf(release.aim);
    applyEffects(effects.filter(isPlaced), impact);
    effects = effects.filter((effect) => !isPlaced(effect));
  }
  let hasLanded = false;
  for (const impact of rolled ?? impactsOf(world, release)) {
    const { target } = impact;
    if (!target.alive) continue;
    const hostile = caster.isFoeOf(target);
    engage(world, caster, target);
    if (hostile) recordContact(world, caster, target);
    if (rolled === null) rollPlainly(impact, release, hostile);
    if (!impact.landed)
      world.onEvent?.({ type: "miss", how: impact.outcome, ...world.eventFields(caster, target, type.name) });
    // What a spell does to its caster, it does once however many it hits.
    applyEffects(hasLanded ? effects.filter(({ to }) => to !== "caster") : effects, impact);
    hasLanded ||= impact.landed;
    if (impact.index === 0) finishPayment(impact, type);
    triggerAttackProcs(impact, hostile);
  }
}

function launch(world: World, release: Release, rolled: Impact[] | null, seconds: number): void {
  const { spell, caster, aim } = release;
  const landing = world.after(seconds, () => {
    spell.inFlight--;
    world.projectiles.splice(world.projectiles.indexOf(projectile), 1);
    land(world, release, rolled);
  });
  const projectile = {
    spellId: spell.type.id,
    from: { ...caster.position },
    to: { ...positionOf(aim) },
    targetId: isUnit(aim) ? aim.id : null,
    launchedAt: world.time,
    landsAt: landing.at,
  };
  spell.inFlight++;
  world.projectiles.push(projectile);
}

/** Lands a spell, at once or after its flight. */
export function deliver(world: World, release: Release, rolled = rollImpacts(world, release)): void {
  const { spell, caster, aim } = release;
  const { speed, nextSwing } = spell.type;
  // The delay of a next-swing attack is that of queueing it.
  const delay = nextSwing === undefined ? spell.type.delay : 0;
  if (rolled !== null) for (const impact of rolled) triggerProcs("roll", caster, impact.target, impact);
  if (speed !== undefined && aim !== caster)
    launch(world, release, rolled, delay + centreDistance(caster.position, positionOf(aim)) / speed);
  else if (delay > 0) world.after(delay, () => land(world, release, rolled));
  else land(world, release, rolled);
}
