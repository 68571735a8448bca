import { centreDistance, edgeDistance, isUnit, type Place, positionOf } from "../../../runtime/game/geometry.ts";
import { makeContact } from "../army/contact.ts";
import { type Fighter, isBystander, type KnownSpell, type Potency } from "../fighter.ts";
import type { Effect } from "../pack/effect.ts";
import type { Boost, SpellType } from "../pack/spell.ts";
import type { World } from "../world.ts";
import { applyEffects, rollCrit, triggerProcs } from "./effects.ts";
import { engage } from "./health.ts";

/** A spell that has left its caster's hands. */
export interface Release {
  spell: KnownSpell;
  caster: Fighter;
  aim: Place;
  potency: Potency;
  boost: Boost | undefined;
}

function isHelpful({ target, effects }: SpellType): boolean {
  return target === "friend" || (target !== "enemy" && effects.some(({ type }) => type === "heal"));
}

/** An area spell takes the nearest units first, and does not reach through walls. */
function unitsStruck(world: World, { spell: { type }, caster, aim }: Release): Fighter[] {
  const { radius, maxTargets } = type;
  if (radius === undefined) return isUnit(aim) ? [aim as Fighter] : [];
  const centre = positionOf(aim);
  const helpful = isHelpful(type);
  return world
    .near(caster, helpful ? "friends" : "foes", centre, radius)
    .filter((unit) => unit.alive && (helpful || unit === aim || !isBystander(caster, unit)))
    .filter((unit) => edgeDistance(centre, unit) <= radius && world.terrain.isClear(centre, unit.position))
    .sort((a, b) => centreDistance(centre, a.position) - centreDistance(centre, b.position))
    .slice(0, maxTargets);
}

/** What an area spell leaves on the ground, it leaves once, where it is aimed. */
const isPlaced = ({ type }: Effect) => type === "area" || type === "summon";

function land(world: World, release: Release): void {
  const { caster, potency, boost } = release;
  const { id, name, school, target: aimedAt, radius } = release.spell.type;
  let { effects } = release.spell.type;
  if (aimedAt === "ground" || radius !== undefined) {
    const impact = { name, school, caster, target: caster, potency, crit: false, scale: 1 };
    applyEffects(world, effects.filter(isPlaced), { ...impact, at: positionOf(release.aim) });
    effects = effects.filter((effect) => !isPlaced(effect));
  }
  let toApply = effects;
  for (const target of unitsStruck(world, release)) {
    if (!target.alive) continue;
    const hostile = caster.isFoeOf(target);
    engage(world, caster, target);
    if (hostile) makeContact(world, caster, target);
    if (hostile && !world.chance(name, caster.type.stats.hit, "hit")) {
      world.onEvent?.({ type: "miss", how: "miss", ...world.about(caster, target, name) });
      continue;
    }
    const hasAmount = effects.some(({ type }) => type === "damage" || type === "heal");
    const crit = hasAmount && rollCrit(world, name, potency, target, boost?.crit);
    applyEffects(world, toApply, { name, school, caster, target, potency, crit, scale: boost?.damage ?? 1 });
    // What a spell does to its caster, it does once however many it hits.
    toApply = effects.filter(({ to }) => to !== "caster");
    triggerProcs(world, "hit", caster, target, id);
    if (crit) triggerProcs(world, "crit", caster, target, id);
    if (hostile) triggerProcs(world, "struck", target, caster, id);
  }
}

/** Lands a spell, at once or after its flight. */
export function deliver(world: World, release: Release): void {
  const { spell, caster, aim } = release;
  const { id, speed } = spell.type;
  if (speed === undefined || aim === caster) {
    land(world, release);
    return;
  }
  const landing = world.after(centreDistance(caster.position, positionOf(aim)) / speed, () => {
    spell.inFlight--;
    world.projectiles.splice(world.projectiles.indexOf(projectile), 1);
    land(world, release);
  });
  const projectile = {
    spellId: id,
    from: { ...caster.position },
    to: { ...positionOf(aim) },
    targetId: isUnit(aim) ? aim.id : null,
    launchedAt: world.time,
    landsAt: landing.at,
  };
  spell.inFlight++;
  world.projectiles.push(projectile);
}
