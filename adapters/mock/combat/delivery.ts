import type { Projectile } from "../../../game/frame.ts";
import { centreDistance, edgeDistance, isUnit, type Place, positionOf } from "../../../game/geometry.ts";
import { recordContact } from "../army/contact.ts";
import { type CastStats, type Fighter, isBystander } from "../fighter.ts";
import { type Effect, raisesDead } from "../pack/effect.ts";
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
  /** A spell with a table is decided as it leaves. Null for any other, which is decided when it lands. */
  rolled: Impact[] | null;
}

function isHelpful({ target, effects }: SpellType): boolean {
  return target === "friend" || (target !== "enemy" && effects.some(({ type }) => type === "heal"));
}

function hasAmount({ effects }: SpellType): boolean {
  for (const { type } of effects) if (type === "damage" || type === "heal") return true;
  return false;
}

/** An area spell takes the nearest units first, and does not reach through walls. */
function unitsStruck(world: World, { spell: { type }, caster, aim }: Release, radius: number): Fighter[] {
  const centre = positionOf(aim);
  const raises = raisesDead(type);
  const helpful = raises || isHelpful(type);
  return unitsNear(world, caster, helpful ? "friends" : "foes", centre, radius)
    .filter((unit) => unit.alive !== raises && (helpful || unit === aim || !isBystander(caster, unit)))
    .filter((unit) => edgeDistance(centre, unit) <= radius && world.terrain.isClear(centre, unit.position))
    .sort((a, b) => centreDistance(centre, a.position) - centreDistance(centre, b.position))
    .slice(0, type.maxTargets);
}

function impactOn(
  world: World,
  { spell: { type }, caster, castStats, boost }: Release,
  target: Fighter,
  index: number,
) {
  const impact = Impact.take(world, type, type.attack, caster, target, castStats);
  impact.matchup = impact.defence = matchupOf(world, type.attack, caster, target);
  if (boost) impact.scale = boost.damage ?? 1;
  impact.index = index;
  return impact;
}

function areaImpactsOf(world: World, release: Release, radius: number): Impact[] {
  return unitsStruck(world, release, radius).map((target, index) => impactOn(world, release, target, index));
}

function impactsOf(world: World, release: Release): Impact[] {
  const { radius } = release.spell.type;
  if (radius !== undefined) return areaImpactsOf(world, release, radius);
  return isUnit(release.aim) ? [impactOn(world, release, release.aim as Fighter, 0)] : [];
}

export function rollImpacts(world: World, release: Release): void {
  const { type } = release.spell;
  const { table } = type.attack;
  if (table === null) return;
  release.rolled = impactsOf(world, release);
  for (const impact of release.rolled)
    if (release.caster.isFoeOf(impact.target)) rollTable(impact, table, hasAmount(type));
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
  triggerProcs(caster.procs.finisher, caster, impact.target, impact);
}

/** Sets off the procs of an attack that has arrived, whether or not it landed. */
export function triggerAttackProcs(impact: Impact, hostile: boolean): void {
  const { caster, target, landed } = impact;
  triggerProcs(caster.procs.attack, caster, target, impact);
  if (landed && caster.procs.swing.length > 0 && impact.attack.tags.has(SWING))
    triggerProcs(caster.procs.swing, caster, target, impact);
  if (landed) triggerProcs(caster.procs.hit, caster, target, impact);
  if (impact.crit) triggerProcs(caster.procs.crit, caster, target, impact);
  if (hostile && landed) triggerProcs(target.procs.struck, target, caster, impact);
  if (hostile) triggerProcs(target.procs.attacked, target, caster, impact);
}

/** What an area spell leaves on the ground, it leaves once, where it is aimed. */
const isPlaced = ({ type }: Effect) => type === "area" || type === "summon";

function land(world: World, release: Release): void {
  const { caster, castStats, rolled } = release;
  const { type } = release.spell;
  let { effects } = type;
  if (type.target === "ground" || type.radius !== undefined) {
    const impact = Impact.take(world, type, type.attack, caster, caster, castStats);
    impact.at = positionOf(release.aim);
    applyEffects(effects.filter(isPlaced), impact);
    effects = effects.filter((effect) => !isPlaced(effect));
  }
  let hasLanded = false;
  for (const impact of rolled ?? impactsOf(world, release)) {
    const { target } = impact;
    if (!target.alive && !raisesDead(type)) continue;
    const hostile = caster.isFoeOf(target);
    engage(world, caster, target);
    if (hostile) recordContact(world, caster, target);
    if (rolled === null) rollPlainly(impact, release, hostile);
    if (!impact.landed) world.emitMiss(impact.outcome, caster, target, type.name);
    // What a spell does to its caster, it does once however many it hits.
    applyEffects(hasLanded ? effects.filter(({ to }) => to !== "caster") : effects, impact);
    hasLanded ||= impact.landed;
    if (impact.index === 0) finishPayment(impact, type);
    triggerAttackProcs(impact, hostile);
    impact.release();
  }
}

const fixedPositionOf = (aim: Place) => (isUnit(aim) ? (aim as Fighter).fixedPosition() : { ...aim });

function launch(world: World, release: Release, seconds: number): void {
  const { spell, caster, aim } = release;
  const { projectiles } = world;
  const landing = world.after(seconds, () => {
    spell.inFlight--;
    for (let at = projectiles.indexOf(projectile) + 1; at < projectiles.length; at++)
      projectiles[at - 1] = projectiles[at] as Projectile;
    projectiles.pop();
    land(world, release);
  });
  const projectile = {
    spellId: spell.type.id,
    from: caster.fixedPosition(),
    to: fixedPositionOf(aim),
    targetId: isUnit(aim) ? aim.id : null,
    launchedAt: world.time,
    landsAt: landing.at,
  };
  spell.inFlight++;
  projectiles.push(projectile);
}

function landLater(world: World, release: Release, seconds: number): void {
  world.after(seconds, () => land(world, release));
}

/** Lands a spell that has made its rolls, at once or after its flight. */
export function send(world: World, release: Release): void {
  const { spell, caster, aim, rolled } = release;
  const { speed, nextSwing } = spell.type;
  // The delay of a next-swing attack is that of queueing it.
  const delay = nextSwing === undefined ? spell.type.delay : 0;
  if (rolled !== null) for (const impact of rolled) triggerProcs(caster.procs.roll, caster, impact.target, impact);
  if (speed !== undefined && aim !== caster)
    launch(world, release, delay + centreDistance(caster.position, positionOf(aim)) / speed);
  else if (delay > 0) landLater(world, release, delay);
  else land(world, release);
}

/** Rolls and lands a spell that costs nothing, as a swing, a proc or a channel's tick does. */
export function deliver(
  world: World,
  spell: KnownSpell,
  caster: Fighter,
  aim: Place,
  castStats: CastStats,
  boost?: Boost,
) {
  const release: Release = { spell, caster, aim, castStats, boost, rolled: null };
  rollImpacts(world, release);
  send(world, release);
}
